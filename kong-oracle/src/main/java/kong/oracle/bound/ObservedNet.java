package kong.oracle.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.TokenSum;
import kong.model.linear.SparseVector;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/**
 * A net with a place for each of some sums, which always holds the value of that sum. Such a place
 * never disables a transition, so the net behaves as before, and a question about a sum becomes one
 * about a place. The net's own places and transitions keep their numbers.
 */
public final class ObservedNet {
  private final Net net;
  private final ObjectIntHashMap<Arcs> places = new ObjectIntHashMap<>();

  public ObservedNet(Net source, List<Arcs> sums) {
    NetBuilder builder = new NetBuilder(source.name());
    for (int p = 0; p < source.placeCount(); p++) {
      builder.place(source.place(p), source.initial().tokens(p));
    }
    List<SparseVector> changes =
        new ArrayList<>(Collections.nCopies(source.placeCount(), SparseVector.of()));
    for (Arcs sum : sums) {
      if (sum.size() == 1 && sum.isOrdinary()) {
        places.put(sum, sum.node(0));
      } else if (!places.containsKey(sum)) {
        places.put(sum, observe(source, sum, builder, changes));
      }
    }
    if (changes.size() == source.placeCount()) {
      net = source.withUnits(null);
      return;
    }
    SparseVector[] effects = SparseVector.transpose(changes, source.transitionCount());
    for (int t = 0; t < effects.length; t++) {
      builder.transition(
          source.transition(t),
          extended(source.pre(t), effects[t], -1),
          extended(source.post(t), effects[t], 1));
    }
    net = builder.build();
  }

  /** Adds the place of a sum, and what each transition does to it. */
  private static int observe(Net source, Arcs sum, NetBuilder builder, List<SparseVector> changes) {
    try {
      long[] change = new long[source.transitionCount()];
      for (int i = 0; i < sum.size(); i++) {
        add(change, source.producers(sum.node(i)), sum.weight(i));
        add(change, source.consumers(sum.node(i)), -sum.weight(i));
      }
      Arrays.stream(change).forEach(Math::negateExact);
      long tokens = TokenSum.value(sum, source.initial()).longValueExact();
      String id = "sum" + changes.size();
      while (source.indexOfPlace(id) >= 0) {
        id += "_";
      }
      changes.add(SparseVector.of(change));
      return builder.place(id, tokens);
    } catch (ArithmeticException tooLarge) {
      return -1;
    }
  }

  private static void add(long[] change, Arcs arcs, long factor) {
    for (int i = 0; i < arcs.size(); i++) {
      int t = arcs.node(i);
      change[t] = Math.addExact(change[t], Math.multiplyExact(factor, arcs.weight(i)));
    }
  }

  /** The arcs, and one for each change that has this sign. */
  private static Arcs extended(Arcs arcs, SparseVector effect, int sign) {
    int[] nodes = Arrays.copyOf(arcs.nodes(), arcs.size() + effect.size());
    long[] weights = new long[nodes.length];
    int size = 0;
    for (; size < arcs.size(); size++) {
      weights[size] = arcs.weight(size);
    }
    for (int i = 0; i < effect.size(); i++) {
      nodes[size] = effect.index(i);
      weights[size] = sign * effect.value(i);
      size += weights[size] > 0 ? 1 : 0;
    }
    return size == arcs.size() ? arcs : Arcs.of(Arrays.copyOf(nodes, size), weights);
  }

  /** The net with the added places. It has no units. */
  public Net net() {
    return net;
  }

  /** The place that holds one of the sums, or -1 if its tokens or arcs would overflow. */
  public int placeOf(Arcs sum) {
    return places.getOrThrow(sum);
  }
}
