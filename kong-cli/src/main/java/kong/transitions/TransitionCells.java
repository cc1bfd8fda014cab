package kong.transitions;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.Siphons;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.Buckets;
import kong.model.bits.SymmetricClosure;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * What is known of the concurrency of transitions. The diagonal says which are not dead. A write
 * may fill only one of a cell's two images, and {@link #close} makes both matrices symmetric.
 */
final class TransitionCells {
  private final Net net;
  private final int size;
  private final BitMatrix sure;
  private final BitMatrix refuted;
  private final long[] all;
  private final int[] flowOrder;

  /** For each place, the transitions that have it as their first input. */
  private final int[][] firstTakers;

  TransitionCells(Net net) {
    this.net = net;
    size = net.transitionCount();
    sure = BitMatrix.empty(size);
    refuted = BitMatrix.empty(size);
    all = Bits.full(size);
    flowOrder = Siphons.flowOrder(net);
    int[] taking = IntStream.range(0, size).filter(t -> !net.pre(t).isEmpty()).toArray();
    int[] firstInputs = Arrays.stream(taking).map(t -> net.pre(t).node(0)).toArray();
    firstTakers = Buckets.of(firstInputs, taking, net.placeCount());
  }

  /** Records that t can fire, and is concurrent with each of some others. */
  void confirm(int t, long[] others) {
    Bits.or(sure.row(t), others);
    Bits.set(sure.row(t), t);
  }

  void set(int t, int u, Truth verdict) {
    if (verdict != Truth.UNKNOWN) {
      (verdict == Truth.YES ? sure : refuted).setPair(t, u);
    }
  }

  /** A new set of the transitions whose cell with t is undecided. */
  long[] openWith(int t) {
    long[] open = all.clone();
    Bits.andNot(open, sure.row(t));
    Bits.andNot(open, refuted.row(t));
    return open;
  }

  /** The number of undecided cells, as of the last {@link #close}. */
  long open() {
    return size * (size + 1L) / 2 - sure.countPairs() - refuted.countPairs();
  }

  /**
   * Takes what a relation on places implies. Two transitions are not concurrent if an input of one
   * excludes an input of the other. If each takes just one token, their cell is that of the places.
   *
   * @param inputs for each transition, the tokens that stand for it in the relation's net
   */
  void read(Arcs[] inputs, ConcurrencyRelation places, Budget budget) {
    int[][] takers = takers(inputs, places.size());
    long[] row = Bits.empty(size);
    for (int p = 0; p < takers.length && !budget.isSpent(); p++) {
      if (takers[p].length == 0) {
        continue;
      }
      long[] excluded = Bits.full(takers.length);
      Bits.andNot(excluded, places.possible().row(p));
      boolean single = places.twice().get(p) == Truth.NO;
      Arrays.fill(row, 0);
      for (int q = Bits.next(excluded, 0); q >= 0; q = Bits.next(excluded, q + 1)) {
        for (int u : takers[q]) {
          Bits.set(row, u);
        }
      }
      long[] dead = Bits.empty(size);
      for (int t : takers[p]) {
        if (Bits.get(row, t) || (single && inputs[t].weightOf(p) > 1) || refuted.get(t, t)) {
          Bits.set(dead, t);
        }
        if (single) {
          Bits.set(row, t);
        }
      }
      for (int t : takers[p]) {
        Bits.or(refuted.row(t), row);
        if (!Bits.get(dead, t)) {
          Bits.clear(refuted.row(t), t);
        }
      }
      confirmSingles(p, inputs, takers, places);
    }
  }

  private void confirmSingles(int p, Arcs[] inputs, int[][] takers, ConcurrencyRelation places) {
    int[] own = Arrays.stream(takers[p]).filter(t -> isOneToken(inputs[t])).toArray();
    long[] beside = places.sure().row(p);
    if (own.length == 0 || !Bits.get(beside, p)) {
      return;
    }
    long[] row = Bits.empty(size);
    for (int q = Bits.next(beside, 0); q >= 0; q = Bits.next(beside, q + 1)) {
      for (int u : takers[q]) {
        if (isOneToken(inputs[u]) && (q != p || places.twice().get(p) == Truth.YES)) {
          Bits.set(row, u);
        }
      }
    }
    for (int t : own) {
      confirm(t, row);
    }
  }

  static boolean isOneToken(Arcs inputs) {
    return inputs.size() == 1 && inputs.isOrdinary();
  }

  private static int[][] takers(Arcs[] inputs, int places) {
    IntArrayList sources = new IntArrayList();
    IntArrayList targets = new IntArrayList();
    for (int t = 0; t < inputs.length; t++) {
      for (int p : inputs[t].nodes()) {
        sources.add(p);
        targets.add(t);
      }
    }
    return Buckets.of(sources.toArray(), targets.toArray(), places);
  }

  /**
   * Adds what follows from the known cells. A dead transition is concurrent with none, and one
   * without inputs with all that are not dead. What is concurrent with t is concurrent with each
   * transition that needs no more than t takes, or than t puts.
   */
  void close(Budget budget) {
    for (int t = 0; t < size; t++) {
      if (refuted.get(t, t)) {
        Bits.copy(refuted.row(t), all);
      }
    }
    SymmetricClosure.unionAlone(refuted, () -> true);
    long[] row = Bits.empty(size);
    long before;
    long after = mirrorSure();
    do {
      before = after;
      for (int i = 0; i < flowOrder.length && (i % 64 != 0 || !budget.isSpent()); i++) {
        int t = flowOrder[i];
        if (sure.get(t, t)) {
          Bits.copy(row, sure.row(t));
          Bits.clear(row, t);
          passOn(row, net.pre(t));
          passOn(row, net.post(t));
        }
      }
      after = mirrorSure();
    } while (after > before && !budget.isSpent());
  }

  private void passOn(long[] row, Arcs tokens) {
    for (int p : tokens.nodes()) {
      for (int u : firstTakers[p]) {
        if (isWithin(net.pre(u), tokens)) {
          confirm(u, row);
        }
      }
    }
  }

  private static boolean isWithin(Arcs part, Arcs whole) {
    for (int i = 0; i < part.size(); i++) {
      if (whole.weightOf(part.node(i)) < part.weight(i)) {
        return false;
      }
    }
    return true;
  }

  /** Completes the 1s by symmetry and on the diagonal, and counts them. */
  private long mirrorSure() {
    long[] live = Bits.empty(size);
    for (int t = 0; t < size; t++) {
      Bits.or(live, sure.row(t));
      if (net.pre(t).isEmpty()) {
        Bits.set(live, t);
      }
    }
    for (int t = Bits.next(live, 0); t >= 0; t = Bits.next(live, t + 1)) {
      Bits.set(sure.row(t), t);
      if (net.pre(t).isEmpty()) {
        confirm(t, live);
      }
    }
    SymmetricClosure.unionAlone(sure, () -> true);
    return sure.countPairs();
  }

  /**
   * Gives up the matrices, which must be closed, as a relation.
   *
   * @throws ClashException if a run refutes a 0, which only a false declaration or reduction gives
   */
  ConcurrencyRelation finish() {
    for (int t = 0; t < size; t++) {
      long[] row = refuted.row(t);
      if (Bits.intersects(row, sure.row(t))) {
        Bits.and(row, sure.row(t));
        throw ClashException.together(
            "the inputs of " + net.transitionId(t), "of " + net.transitionId(Bits.next(row, 0)));
      }
      for (int w = 0; w < row.length; w++) {
        row[w] ^= all[w];
      }
    }
    return new ConcurrencyRelation(sure, refuted, Verdicts.none(size));
  }
}
