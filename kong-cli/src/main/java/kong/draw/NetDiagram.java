package kong.draw;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.Node;
import org.jspecify.annotations.Nullable;

/**
 * Makes diagrams of a net, or of a part of it. Inside, places and transitions share one range of
 * numbers, the places first.
 */
public final class NetDiagram {
  /** The most neighbours that one node adds. Fewer of them leave room for farther nodes. */
  private static final int MOST_NEIGHBOURS = 4;

  private final Net net;
  private final DisplayNames names;

  public NetDiagram(Net net, DisplayNames names) {
    this.net = net;
    this.names = names;
  }

  public static String placeKey(String id) {
    return "p:" + id;
  }

  public static String transitionKey(String id) {
    return "t:" + id;
  }

  public Diagram whole() {
    return diagram(IntStream.range(0, nodes()).boxed().toList(), true);
  }

  /** The nodes with these keys, and the arcs between them. */
  public Diagram only(Set<String> keys) {
    return diagram(numbers(keys), false);
  }

  /**
   * The nodes with these keys, then those up to {@code radius} arcs away, as far as there is room
   * for {@code most} nodes. A node beyond the keys brings only a few neighbours, so that a hub
   * cannot fill the room.
   */
  public Diagram around(Set<String> keys, int radius, int most) {
    Set<Integer> taken = new LinkedHashSet<>(numbers(keys).stream().limit(most).toList());
    for (int ring = 0; ring < radius; ring++) {
      List<int[]> neighbours = taken.stream().map(this::neighbours).toList();
      for (int turn = 0; turn < (ring == 0 ? most : MOST_NEIGHBOURS); turn++) {
        for (int[] next : neighbours) {
          if (turn < next.length && taken.size() < most) {
            taken.add(next[turn]);
          }
        }
      }
    }
    return diagram(taken, false);
  }

  /** The number of nodes that have one of these keys, or an arc with such a node. */
  public int sizeAround(Set<String> keys) {
    return (int)
        numbers(keys).stream()
            .flatMapToInt(v -> IntStream.concat(IntStream.of(v), IntStream.of(neighbours(v))))
            .distinct()
            .count();
  }

  private int nodes() {
    return net.placeCount() + net.transitionCount();
  }

  private List<Integer> numbers(Set<String> keys) {
    return IntStream.range(0, nodes()).filter(v -> keys.contains(key(v))).boxed().toList();
  }

  private int[] neighbours(int v) {
    int t = v - net.placeCount();
    Arcs in = t < 0 ? net.producers(v) : net.pre(t);
    Arcs out = t < 0 ? net.consumers(v) : net.post(t);
    return IntStream.range(0, Math.max(in.size(), out.size()))
        .flatMap(
            i -> IntStream.of(i < in.size() ? in.node(i) : -1, i < out.size() ? out.node(i) : -1))
        .filter(node -> node >= 0)
        .map(node -> t < 0 ? node + net.placeCount() : node)
        .toArray();
  }

  private String key(int v) {
    int t = v - net.placeCount();
    return t < 0 ? placeKey(net.placeId(v)) : transitionKey(net.transitionId(t));
  }

  private @Nullable UnitTint tint(int place) {
    return net.units()
        .map(units -> new UnitTint(units.id(units.unitOf(place)), units.unitOf(place)))
        .orElse(null);
  }

  private Diagram diagram(Collection<Integer> chosen, boolean positioned) {
    Set<Integer> present = new HashSet<>(chosen);
    List<Vertex> vertices = new ArrayList<>();
    List<Edge> edges = new ArrayList<>();
    for (int v : chosen) {
      int t = v - net.placeCount();
      Node node = t < 0 ? net.place(v) : net.transition(t);
      Node.Position given = positioned ? node.position() : null;
      Point at = given == null ? null : new Point(given.x(), given.y());
      if (t < 0) {
        long tokens = net.initial().tokens(v);
        vertices.add(
            new Vertex(key(v), Vertex.Kind.PLACE, names.place(node.id()), tokens, at, tint(v)));
        continue;
      }
      vertices.add(new Vertex(key(v), Vertex.Kind.TRANSITION, names.transition(node.id()), 0, at));
      for (int p : net.pre(t).nodes()) {
        if (present.contains(p)) {
          edges.add(new Edge(key(p), key(v), Edge.Kind.ARC, net.pre(t).weightOf(p)));
        }
      }
      for (int p : net.post(t).nodes()) {
        if (present.contains(p)) {
          edges.add(new Edge(key(v), key(p), Edge.Kind.ARC, net.post(t).weightOf(p)));
        }
      }
    }
    return new Diagram(net.name(), vertices, edges);
  }
}
