package kong.draw;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A net or a Token Flow Graph as it is to be drawn, before anything has a position. */
public record Diagram(String title, List<Vertex> vertices, List<Edge> edges) {
  /**
   * A place, a transition, or a node of a graph.
   *
   * @param key unique in the diagram, and never shown
   * @param position where the net's author put it, in the units of their editor
   * @param unit the unit of a place, if its net has units
   */
  public record Vertex(
      String key,
      Vertex.Kind kind,
      String name,
      long tokens,
      @Nullable Point position,
      @Nullable UnitTint unit) {
    public Vertex(
        String key, Vertex.Kind kind, String name, long tokens, @Nullable Point position) {
      this(key, kind, name, tokens, position, null);
    }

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

  /** The number of vertices and edges, on which the cost of a layout depends. */
  public int size() {
    return vertices.size() + edges.size();
  }

  /** A graph is drawn from top to bottom, and a net from left to right. */
  boolean flowsDown() {
    return !vertices.isEmpty() && vertices.get(0).isNamedInside();
  }
}
