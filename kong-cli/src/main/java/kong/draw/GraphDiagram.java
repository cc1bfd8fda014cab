package kong.draw;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;

/**
 * Makes the diagram of a Token Flow Graph. It reads the equations as they are written, so that a
 * graph that is not well formed can be drawn too.
 */
public final class GraphDiagram {
  private GraphDiagram() {}

  /** The places of the original net come first, in order, and have the keys they have in it. */
  public static Diagram of(Reduction reduction, DisplayNames names) {
    Map<String, Vertex> vertices = new LinkedHashMap<>();
    for (Net net : List.of(reduction.original(), reduction.residual())) {
      for (int p = 0; p < net.placeCount(); p++) {
        add(vertices, net.placeId(p), names);
      }
    }
    Set<Edge> edges = new LinkedHashSet<>();
    for (int e = 0; e < reduction.equations().size(); e++) {
      Equation equation = reduction.equations().get(e);
      String left = add(vertices, equation.left(), names);
      equation.terms().forEach(term -> add(vertices, term, names));
      String value = (equation.kind() == Equation.Kind.AT_MOST ? "≤ " : "") + equation.constant();
      for (String term : termKeys(equation, e)) {
        vertices.putIfAbsent(term, new Vertex(term, Vertex.Kind.CONSTANT, value, 0, null));
        edges.add(
            equation.kind() == Equation.Kind.AGGLOMERATION
                ? new Edge(left, term, Edge.Kind.AGGLOMERATION, 1)
                : new Edge(term, left, Edge.Kind.REDUNDANCY, 1));
      }
    }
    return new Diagram(
        reduction.original().name(), List.copyOf(vertices.values()), List.copyOf(edges));
  }

  /** The keys of the right-hand side of equation number {@code e}; a constant comes last. */
  public static List<String> termKeys(Equation equation, int e) {
    List<String> keys = new ArrayList<>();
    equation.terms().forEach(term -> keys.add(NetDiagram.placeKey(term)));
    if (equation.hasConstant()) {
      keys.add("k:" + e);
    }
    return keys;
  }

  private static String add(Map<String, Vertex> vertices, String id, DisplayNames names) {
    String key = NetDiagram.placeKey(id);
    vertices.putIfAbsent(key, new Vertex(key, Vertex.Kind.NODE, names.place(id), 0, null));
    return key;
  }
}
