package kong.oracle.projection;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.DiagramPairs;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.Events;
import kong.oracle.mdd.RelationNode;
import kong.oracle.mdd.order.Hypergraph;
import kong.oracle.mdd.order.Variables;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A net seen through a window: a few of its variables, all of them known to be safe. Transitions
 * ignore the places outside, so the window's states include the projection of every reachable
 * marking, and a pair that they lack is never marked.
 *
 * <p>Guards let known 0s stand in for the outside: a transition does not fire while the window has
 * a token on a place that excludes one of the ignored inputs.
 *
 * <p>The window's places have local numbers, by variable and value.
 */
final class WindowNet {
  /** In an event, this separates the effects from the local places whose token disables it. */
  private static final int BARRED_BY = -1;

  private final SharedRelation shared;
  private final Encoding window;
  private final int[] places;
  private final int[] starts;
  private final IntArrayList transitions = new IntArrayList();
  private final Set<IntArrayList> events = new LinkedHashSet<>();
  private final IntObjectHashMap<long[]> excludedBy = new IntObjectHashMap<>();

  WindowNet(SharedRelation shared, Encoding window, boolean guarded) {
    this.shared = shared;
    this.window = window;
    starts = new int[window.levels() + 1];
    IntArrayList all = new IntArrayList();
    for (int k = 0; k < window.levels(); k++) {
      all.addAll(window.group(k));
      starts[k + 1] = all.size();
    }
    places = all.toArray();
    int[] scratch = new int[window.levels()];
    for (int t : touching()) {
      IntArrayList event = window.effects(t, scratch);
      Arcs pre = shared.net().pre(t);
      if (event.notEmpty() && Variables.mayFire(shared, pre)) {
        int[] barred = guarded ? barred(pre, event) : new int[0];
        event.add(BARRED_BY);
        event.addAll(barred);
        if (events.add(event)) {
          transitions.add(t);
        }
      }
    }
  }

  /** All that the states depend on, in local numbers: equal shapes have equal pairs. */
  Set<IntArrayList> shape() {
    IntArrayList header = IntArrayList.newListWith(BARRED_BY);
    for (int k = 0; k < window.levels(); k++) {
      header.addAll(window.values(k), window.initial(k));
    }
    Set<IntArrayList> shape = new LinkedHashSet<>(events);
    shape.add(header);
    return shape;
  }

  Hypergraph graph() {
    return Hypergraph.of(window, transitions.toArray());
  }

  /** The window with its variables in an order. */
  Encoding encoding(int[] order) {
    return window.reordered(order);
  }

  /** The events, for {@link #encoding} with the same order. */
  RelationNode[] events(int[] order) {
    int[] levelOf = Hypergraph.positions(order);
    Events merged = new Events(order.length);
    for (IntArrayList event : events) {
      int at = 0;
      for (; event.get(at) != BARRED_BY; at += 3) {
        merged.effect(
            levelOf[event.get(at)], IntArrayList.newListWith(event.get(at + 1), event.get(at + 2)));
      }
      for (at++; at < event.size(); ) {
        int variable = window.levelOf(places[event.get(at)]);
        IntArrayList kept = IntArrayList.newListWith(0, 0);
        for (int value = 1; value < window.values(variable); value++) {
          if (at < event.size() && event.get(at) == starts[variable] + value - 1) {
            at++;
          } else {
            kept.addAll(value, value);
          }
        }
        merged.effect(levelOf[variable], kept);
      }
      merged.end();
    }
    return merged.byTop();
  }

  /** The pairs of the window's states, in local numbers; null if told to stop. */
  @Nullable BitMatrix pairs(DecisionDiagram states, BooleanSupplier proceed) {
    BitMatrix pairs = BitMatrix.empty(places.length);
    DiagramPairs.Sink sink =
        (p, row) -> {
          for (int q = Bits.next(row, 0); q >= 0; q = Bits.next(row, q + 1)) {
            pairs.setPair(local(p), local(q));
          }
        };
    return DiagramPairs.read(states, sink, proceed) ? pairs : null;
  }

  /** Records that no other pairs are marked, and answers how many cells that closed. */
  int refuteAllBut(BitMatrix pairs) {
    int refuted = 0;
    for (int i = 0; i < places.length; i++) {
      for (int j = 0; j <= i; j++) {
        if (!pairs.get(i, j) && Bits.get(shared.possible(places[i]), places[j])) {
          shared.exclude(places[i], places[j]);
          refuted++;
        }
      }
    }
    return refuted;
  }

  private int local(int place) {
    return starts[window.levelOf(place)] + window.valueOf(place) - 1;
  }

  private int[] touching() {
    Net net = shared.net();
    long[] touching = Bits.empty(net.transitionCount());
    for (int p : places) {
      for (int t : net.consumers(p).nodes()) {
        Bits.set(touching, t);
      }
      for (int t : net.producers(p).nodes()) {
        Bits.set(touching, t);
      }
    }
    return Bits.toArray(touching);
  }

  /** The local places, of variables that the effects leave alone, that exclude an outside input. */
  private int[] barred(Arcs inputs, IntArrayList effects) {
    long[] barred = Bits.empty(places.length);
    for (int p : inputs.nodes()) {
      if (window.levelOf(p) < 0) {
        Bits.or(barred, excludedBy.getIfAbsentPutWithKey(p, this::excluded));
      }
    }
    for (int i = 0; i < effects.size(); i += 3) {
      for (int at = starts[effects.get(i)]; at < starts[effects.get(i) + 1]; at++) {
        Bits.clear(barred, at);
      }
    }
    return Bits.toArray(barred);
  }

  private long[] excluded(int outside) {
    long[] excluded = Bits.empty(places.length);
    for (int at = 0; at < places.length; at++) {
      if (!Bits.get(shared.possible(outside), places[at])) {
        Bits.set(excluded, at);
      }
    }
    return excluded;
  }
}
