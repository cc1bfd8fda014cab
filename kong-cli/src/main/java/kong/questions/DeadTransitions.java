package kong.questions;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.model.Arcs;
import kong.model.Bits;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Truth;
import kong.model.Verdicts;
import kong.oracle.OracleOptions;
import kong.oracle.search.Walk;
import kong.pipeline.Prepared;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Which transitions of the user's net can fire. Random runs usually enable them all; the inputs of
 * those left over become {@link Covers} questions.
 */
public final class DeadTransitions {
  private static final int LEAST_PATIENCE = 5_000;

  private DeadTransitions() {}

  /** A yes for each transition that some reachable marking enables, a no for each dead one. */
  public static Verdicts live(Prepared prepared, OracleOptions options, Budget budget) {
    Net net = prepared.net();
    Verdicts live = Verdicts.unknown(net.transitionCount());
    Bits.or(live.sure(), walk(net, options.seed(), budget));
    Map<Arcs, IntArrayList> byInputs = new LinkedHashMap<>();
    for (int t = 0; t < net.transitionCount(); t++) {
      if (!Bits.get(live.sure(), t)) {
        byInputs.computeIfAbsent(net.pre(t), inputs -> new IntArrayList()).add(t);
      }
    }
    List<Arcs> demands = new ArrayList<>(byInputs.keySet());
    for (Cover cover : new Covers(prepared, demands, false, options, budget).decide()) {
      for (int t : byInputs.getOrDefault(cover.least, new IntArrayList()).toArray()) {
        if (cover.truth() == Truth.YES) {
          Bits.set(live.sure(), t);
        } else if (cover.truth() == Truth.NO) {
          Bits.clear(live.possible(), t);
        }
      }
    }
    return live;
  }

  /** Goes on while new transitions turn up. A restart counts for the steps that it costs. */
  private static long[] walk(Net net, long seed, Budget budget) {
    Walk walk = new Walk(net, seed);
    int size = net.placeCount() + net.transitionCount();
    long patience = Math.min(LEAST_PATIENCE, 50L * size) + 20L * size;
    long idle = 0;
    for (int run = 1; idle < patience && walk.seenCount() < net.transitionCount(); run++) {
      long length = (long) size * Integer.lowestOneBit(run);
      for (long step = 0; step < length && walk.seenCount() < net.transitionCount(); step++) {
        int before = walk.seenCount();
        if (step % 256 == 0 && budget.isSpent()) {
          return walk.seen();
        }
        if (!walk.step()) {
          break;
        }
        idle = walk.seenCount() > before ? 0 : idle + 1;
      }
      idle += 1 + size / 8;
      walk.restart();
    }
    return walk.seen();
  }
}
