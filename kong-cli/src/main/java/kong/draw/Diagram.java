package kong.draw;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A net or a Token Flow Graph as it is to be drawn, before anything has a position. */
public record Diagram(String title, List<Vertex> vertices, List<Edge> edges) {
  /**
   * Something round or square.
   *
   * @param key unique in the diagram, and never shown
   * @param position where the net's author put it, in the units of their editor
   */
  public record Vertex(
      String key, Vertex.Kind kind, String name, long tokens, @Nullable Point position) {
    /** The first two belong to nets and are named outside; the others to graphs, named inside. */
    public enum Kind {
      PLACE,
      TRANSITION,
      NODE,
      CONSTANT
    }

    boolean isNamedInside() {
      return kind == Vertex.Kind.NODE || kind == Vertex.Kind.CONSTANT;
    }
  }

  /** An arrow between two keys. */
  public record Edge(String from, String to, Edge.Kind kind, long weight) {
    /** An arc of a net, or one of the two kinds of arc of a Token Flow Graph. */
    public enum Kind {
      ARC,
      REDUNDANCY,
      AGGLOMERATION
    }
  }

  /** Vertices and edges together: what the cost of a layout depends on. */
  public int size() {
    return vertices.size() + edges.size();
  }

  /** Graphs hang from their roots, and nets read from left to right. */
  boolean flowsDown() {
    return !vertices.isEmpty() && vertices.get(0).isNamedInside();
  }
}
