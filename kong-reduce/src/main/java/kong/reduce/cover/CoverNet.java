package kong.reduce.cover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.Arcs;
import kong.model.Components.Part;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** A net that loses places, and loses and gains transitions. Places keep their numbers. */
final class CoverNet {
  private final Net original;
  private final long[] tokens;
  private final long[] present;
  private final List<Arcs> pre = new ArrayList<>();
  private final List<Arcs> post = new ArrayList<>();

  /** By place. A removed transition stays in these lists until they are next read. */
  private final IntArrayList[] consumers;

  private final IntArrayList[] producers;

  CoverNet(Net net) {
    original = net;
    tokens = net.initial().toArray();
    present = Bits.full(net.placeCount());
    consumers = new IntArrayList[net.placeCount()];
    producers = new IntArrayList[net.placeCount()];
    Arrays.setAll(consumers, p -> new IntArrayList(net.consumers(p).size()));
    Arrays.setAll(producers, p -> new IntArrayList(net.producers(p).size()));
    for (int t = 0; t < net.transitionCount(); t++) {
      addTransition(net.pre(t), net.post(t));
    }
  }

  /** The places that are left, for reading only. */
  long[] places() {
    return present;
  }

  /** One more than the highest number that a transition has had. */
  int transitionLimit() {
    return pre.size();
  }

  /** A transition without arcs does nothing, and counts as removed. */
  boolean has(int t) {
    return !pre.get(t).isEmpty() || !post.get(t).isEmpty();
  }

  Arcs pre(int t) {
    return pre.get(t);
  }

  Arcs post(int t) {
    return post.get(t);
  }

  /** Whether firing t leaves more tokens in p than there were. */
  boolean feeds(int t, int p) {
    return post(t).weightOf(p) > pre(t).weightOf(p);
  }

  int[] consumers(int p) {
    return current(consumers[p]);
  }

  int[] producers(int p) {
    return current(producers[p]);
  }

  /** At least the number of producers of p, in constant time. */
  int producerBound(int p) {
    return producers[p].size();
  }

  private int[] current(IntArrayList transitions) {
    transitions.removeIf(t -> !has(t));
    return transitions.toArray();
  }

  long tokens(int p) {
    return tokens[p];
  }

  void setTokens(int p, long count) {
    tokens[p] = count;
  }

  void addTransition(Arcs inputs, Arcs outputs) {
    for (int p : inputs.nodes()) {
      consumers[p].add(pre.size());
    }
    for (int p : outputs.nodes()) {
      producers[p].add(pre.size());
    }
    pre.add(inputs);
    post.add(outputs);
  }

  void removeTransition(int t) {
    pre.set(t, Arcs.NONE);
    post.set(t, Arcs.NONE);
  }

  /** Removes some places that no transition takes from, and the arcs into them. */
  void removePlaces(int... places) {
    for (int p : places) {
      Bits.clear(present, p);
    }
    for (int p : places) {
      for (int t : producers(p)) {
        if (post(t).weightOf(p) > 0) {
          post.set(t, sum(post(t), Arcs.NONE));
        }
      }
    }
  }

  /** The sum of two sets of arcs, on the places that are left. */
  Arcs sum(Arcs first, Arcs second) {
    int[] places = new int[first.size() + second.size()];
    long[] weights = new long[places.length];
    int size = 0;
    for (Arcs arcs : List.of(first, second)) {
      for (int i = 0; i < arcs.size(); i++) {
        if (Bits.get(present, arcs.node(i))) {
          places[size] = arcs.node(i);
          weights[size++] = arcs.weight(i);
        }
      }
    }
    return Arcs.of(Arrays.copyOf(places, size), Arrays.copyOf(weights, size));
  }

  /** The net as it is now, with the units of the original. */
  Part toPart() {
    int[] places = Bits.toArray(present);
    int[] number = new int[tokens.length];
    NetBuilder builder = new NetBuilder(original.name());
    for (int p : places) {
      number[p] = builder.place(original.place(p), tokens[p]);
    }
    for (int t = 0; t < transitionLimit(); t++) {
      if (has(t)) {
        builder.transition("t" + t, renumber(pre(t), number), renumber(post(t), number));
      }
    }
    Net net = builder.build();
    return new Part(
        original
            .units()
            .map(
                units ->
                    net.withUnits(units.over(Arrays.stream(places).map(units::unitOf).toArray())))
            .orElse(net),
        places);
  }

  private static Arcs renumber(Arcs arcs, int[] number) {
    int[] places = new int[arcs.size()];
    long[] weights = new long[arcs.size()];
    Arrays.setAll(places, i -> number[arcs.node(i)]);
    Arrays.setAll(weights, arcs::weight);
    return Arcs.of(places, weights);
  }
}
