package kong.model;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The unconnected parts of a net. Its markings are the product of theirs, so places of different
 * parts are concurrent exactly when neither is dead.
 */
public final class Components {
  /**
   * A connected net. It has the units of the whole, some of them now empty.
   *
   * @param places the number of each of its places in the whole net, in ascending order
   */
  public record Part(Net net, int[] places) {}

  private Components() {}

  /** A new list of the parts, by their first place. A transition without arcs is in none. */
  public static List<Part> of(Net net) {
    boolean[] placeSeen = new boolean[net.placeCount()];
    boolean[] transitionSeen = new boolean[net.transitionCount()];
    int[] number = new int[net.placeCount()];
    List<Part> parts = new ArrayList<>();
    for (int first = 0; first < placeSeen.length; first++) {
      if (placeSeen[first]) {
        continue;
      }
      IntArrayList places = new IntArrayList();
      IntArrayList transitions = new IntArrayList();
      placeSeen[first] = true;
      places.add(first);
      for (int p = 0, t = 0; p < places.size(); p++) {
        visit(net.consumers(places.get(p)), transitionSeen, transitions);
        visit(net.producers(places.get(p)), transitionSeen, transitions);
        for (; t < transitions.size(); t++) {
          visit(net.pre(transitions.get(t)), placeSeen, places);
          visit(net.post(transitions.get(t)), placeSeen, places);
        }
      }
      parts.add(part(net, places.toSortedArray(), transitions.toSortedArray(), number));
    }
    return parts;
  }

  /** Appends the nodes of the arcs that were not seen before. */
  static void visit(Arcs arcs, boolean[] seen, IntArrayList found) {
    for (int node : arcs.nodes()) {
      if (!seen[node]) {
        seen[node] = true;
        found.add(node);
      }
    }
  }

  private static Part part(Net net, int[] places, int[] transitions, int[] number) {
    if (places.length == net.placeCount() && transitions.length == net.transitionCount()) {
      return new Part(net, places);
    }
    NetBuilder builder = new NetBuilder(net.name());
    for (int p : places) {
      number[p] = builder.place(net.place(p), net.initial().tokens(p));
    }
    for (int t : transitions) {
      builder.transition(
          net.transition(t), renumber(net.pre(t), number), renumber(net.post(t), number));
    }
    Units units = net.units().orElse(null);
    if (units != null) {
      int[] unitOf = new int[places.length];
      for (int i = 0; i < unitOf.length; i++) {
        unitOf[i] = units.unitOf(places[i]);
      }
      units = units.over(unitOf);
    }
    return new Part(builder.build().withUnits(units), places);
  }

  private static Arcs renumber(Arcs arcs, int[] number) {
    int[] nodes = new int[arcs.size()];
    long[] weights = new long[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = number[arcs.node(i)];
      weights[i] = arcs.weight(i);
    }
    return Arcs.of(nodes, weights);
  }
}
