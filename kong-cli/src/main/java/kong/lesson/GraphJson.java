package kong.lesson;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import kong.draw.Diagram;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import kong.draw.GraphDiagram;
import kong.draw.Layout;
import kong.draw.NetDiagram;
import kong.model.Equation;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/** Writes the Token Flow Graph: its picture, nodes, equations and checks. Nodes go by number. */
final class GraphJson {
  private final JsonGenerator json;
  private final Study study;
  private final List<Vertex> vertices;
  private final ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();

  GraphJson(JsonGenerator json, Study study) {
    this.json = json;
    this.study = study;
    vertices = study.graph().vertices();
    vertices.forEach(vertex -> numbers.put(vertex.key(), numbers.size()));
  }

  int nodeOf(String placeId) {
    return numbers.getOrThrow(NetDiagram.placeKey(placeId));
  }

  void write(FigureJson figures) throws IOException {
    boolean whole = study.graph().size() <= Layout.MOST_ELEMENTS;
    json.writeBooleanField("graphIsWhole", whole);
    figures.figure("graph", Layout.of(whole ? study.graph() : firstArcs()));
    nodes();
    equations();
    checks();
  }

  /** As much of the graph as can be laid out, from the first equation on. */
  private Diagram firstArcs() {
    List<Edge> edges = study.graph().edges().stream().limit(Layout.MOST_ELEMENTS / 3).toList();
    Set<String> ends = new HashSet<>();
    edges.forEach(edge -> ends.addAll(List.of(edge.from(), edge.to())));
    return new Diagram("", vertices.stream().filter(v -> ends.contains(v.key())).toList(), edges);
  }

  /** Nodes with the same {@code part} are connected. */
  private void nodes() throws IOException {
    int[] leader = IntStream.range(0, vertices.size()).toArray();
    for (Edge edge : study.graph().edges()) {
      leader[part(leader, numbers.get(edge.to()))] = part(leader, numbers.get(edge.from()));
    }
    json.writeArrayFieldStart("nodes");
    for (int v = 0; v < vertices.size(); v++) {
      Vertex vertex = vertices.get(v);
      json.writeStartObject();
      json.writeStringField("key", vertex.key());
      json.writeStringField("name", vertex.name());
      json.writeNumberField("part", part(leader, v));
      if (vertex.kind() == Vertex.Kind.CONSTANT) {
        json.writeStringField("constant", vertex.name().replaceAll("\\D", ""));
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static int part(int[] leader, int node) {
    int v = node;
    while (leader[v] != v) {
      leader[v] = leader[leader[v]];
      v = leader[v];
    }
    return v;
  }

  private void equations() throws IOException {
    json.writeArrayFieldStart("equations");
    for (int e = 0; e < study.reduction().equations().size(); e++) {
      Equation equation = study.reduction().equations().get(e);
      json.writeStartObject();
      json.writeStringField("kind", equation.kind() == Equation.Kind.AGGLOMERATION ? "A" : "R");
      json.writeStringField("text", study.names().equation(equation));
      json.writeNumberField("left", nodeOf(equation.left()));
      nodeList("terms", GraphDiagram.termKeys(equation, e));
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void checks() throws IOException {
    json.writeArrayFieldStart("checks");
    for (Check check : Check.all(study)) {
      json.writeStartObject();
      json.writeStringField("name", check.name());
      json.writeStringField("statement", check.statement());
      json.writeBooleanField("holds", check.holds());
      json.writeStringField("finding", check.finding());
      json.writeBooleanField("arcs", check.arcs());
      nodeList("nodes", check.keys());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void nodeList(String field, List<String> keys) throws IOException {
    json.writeFieldName(field);
    json.writeArray(keys.stream().mapToInt(numbers::getOrThrow).toArray(), 0, keys.size());
  }
}
