package kong.lesson;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import kong.draw.Diagram;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import kong.draw.Figure;
import kong.draw.GraphDiagram;
import kong.draw.Layout;
import kong.draw.NetDiagram;
import kong.model.Equation;
import kong.model.relation.ConcurrencyRelation;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.jspecify.annotations.Nullable;

/** What the page shows of the Token Flow Graph. A node goes by its position in the diagram. */
final class GraphJson {
  /** Nodes with the same {@code part} are connected. */
  record NodeData(String key, String name, int part, @Nullable String constant) {}

  record EquationData(String kind, String text, int left, int[] terms) {}

  private final Lesson lesson;
  private final List<Vertex> vertices;
  private final ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();

  GraphJson(Lesson lesson) {
    this.lesson = lesson;
    vertices = lesson.graph().vertices();
    vertices.forEach(vertex -> numbers.put(vertex.key(), numbers.size()));
  }

  int nodeOf(String placeId) {
    return numbers.getOrThrow(NetDiagram.placeKey(placeId));
  }

  boolean isWhole() {
    return lesson.graph().size() <= Layout.MOST_ELEMENTS;
  }

  /** As much of the graph as can be laid out, from the first equation on. */
  Figure figure() {
    if (isWhole()) {
      return Layout.of(lesson.graph());
    }
    List<Edge> edges = lesson.graph().edges().stream().limit(Layout.MOST_ELEMENTS / 3).toList();
    Set<String> ends = new HashSet<>();
    edges.forEach(edge -> ends.addAll(List.of(edge.from(), edge.to())));
    List<Vertex> touched = vertices.stream().filter(v -> ends.contains(v.key())).toList();
    return Layout.of(new Diagram("", touched, edges));
  }

  List<NodeData> nodes() {
    int[] leader = IntStream.range(0, vertices.size()).toArray();
    for (Edge edge : lesson.graph().edges()) {
      leader[part(leader, numbers.get(edge.to()))] = part(leader, numbers.get(edge.from()));
    }
    List<NodeData> nodes = new ArrayList<>();
    for (Vertex v : vertices) {
      String constant = v.kind() == Vertex.Kind.CONSTANT ? v.name().replaceAll("\\D", "") : null;
      nodes.add(new NodeData(v.key(), v.name(), part(leader, nodes.size()), constant));
    }
    return nodes;
  }

  /** The representative of a node's set, in a union-find forest. */
  private static int part(int[] leader, int node) {
    int v = node;
    while (leader[v] != v) {
      leader[v] = leader[leader[v]];
      v = leader[v];
    }
    return v;
  }

  List<EquationData> equations() {
    List<EquationData> all = new ArrayList<>();
    for (Equation equation : lesson.reduction().equations()) {
      List<String> keys = GraphDiagram.termKeys(equation, all.size());
      int[] terms = keys.stream().mapToInt(numbers::getOrThrow).toArray();
      String text = lesson.names().equation(equation);
      all.add(new EquationData(tag(equation), text, nodeOf(equation.left()), terms));
    }
    return all;
  }

  static String tag(Equation equation) {
    return equation.kind() == Equation.Kind.AGGLOMERATION ? "A" : "R";
  }

  /** The runs of the paper's algorithm on this graph, which must be well-formed. */
  Map<String, List<List<?>>> algorithm(ConcurrencyRelation residual, boolean safe) {
    TokenFlowGraph graph = TokenFlowGraph.of(lesson.reduction());
    int[] constants = constants();
    IntUnaryOperator node =
        v -> graph.isConstant(v) ? constants[v - graph.firstConstant()] : nodeOf(graph.name(v));
    int[] onPage = IntStream.range(0, graph.size()).map(node).toArray();
    return AlgorithmRecording.runs(graph, onPage, residual, safe);
  }

  int[] constants() {
    return where(v -> v.kind() == Vertex.Kind.CONSTANT);
  }

  int[] where(Predicate<Vertex> test) {
    return IntStream.range(0, vertices.size()).filter(v -> test.test(vertices.get(v))).toArray();
  }
}
