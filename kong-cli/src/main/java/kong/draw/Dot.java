package kong.draw;

import java.util.HashMap;
import java.util.Map;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;

/** Writes a diagram in Graphviz's language, which leaves the layout to Graphviz. */
final class Dot {
  private Dot() {}

  static String of(Diagram diagram) {
    StringBuilder out = new StringBuilder("digraph " + quote(diagram.title()) + " {\n");
    out.append(diagram.flowsDown() ? "" : "  rankdir=LR;\n");
    Map<String, String> ids = new HashMap<>();
    for (Vertex vertex : diagram.vertices()) {
      String id = "n" + ids.size();
      ids.put(vertex.key(), id);
      out.append("  " + id + " [" + attributes(vertex) + "];\n");
    }
    for (Edge edge : diagram.edges()) {
      out.append("  " + ids.get(edge.from()) + " -> " + ids.get(edge.to()));
      out.append(attributes(edge)).append(";\n");
    }
    return out.append("}\n").toString();
  }

  private static String attributes(Vertex vertex) {
    String name = quote(vertex.name());
    long tokens = vertex.tokens();
    UnitTint unit = vertex.unit();
    return switch (vertex.kind()) {
      case PLACE ->
          "shape=circle, xlabel="
              + name
              + ", label="
              + quote(tokens > 2 ? Long.toString(tokens) : "●".repeat((int) tokens))
              + (unit == null ? "" : ", style=filled, fillcolor=" + quote(unit.hex()));
      case TRANSITION ->
          "shape=box, style=filled, fillcolor=black, width=0.12, label=\"\", xlabel=" + name;
      case NODE -> "shape=ellipse, label=" + name;
      case CONSTANT -> "shape=square, label=" + name;
    };
  }

  private static String attributes(Edge edge) {
    return switch (edge.kind()) {
      case ARC -> edge.weight() == 1 ? "" : " [label=" + edge.weight() + "]";
      case REDUNDANCY -> " [arrowhead=dotnormal]";
      case AGGLOMERATION -> " [dir=both, arrowtail=odot]";
    };
  }

  /** Graphviz reads both backslash escapes and HTML entities in a label. */
  private static String quote(String text) {
    return '"'
        + Label.printable(text).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;")
        + '"';
  }
}
