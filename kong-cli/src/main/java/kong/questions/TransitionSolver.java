package kong.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.core.OracleOptions;
import kong.oracle.search.RandomRuns;
import kong.pipeline.Analysis;
import kong.pipeline.Phase;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Decides which transitions of the user's net can fire. Random runs usually enable them all; the
 * inputs of those left over become {@link CoverSolver} questions.
 */
public final class TransitionSolver {
  /**
   * For each node of the net, the steps of the runs without a find, and in all. Longer runs leave
   * fewer questions, but run on the unreduced net.
   */
  private static final int IDLE_STEPS = 2;

  private static final int MOST_STEPS = 6;

  private TransitionSolver() {}

  /** Reduces the net, then finds which transitions are {@link #live}. */
  public static Analysis<Verdicts> analyse(Net net, PipelineOptions options, Budget budget) {
    long start = System.nanoTime();
    ReducedNet reduced = ReducedNet.of(net, options, budget);
    long middle = System.nanoTime();
    Budget time = options.oracleTime() == null ? budget : budget.atMost(options.oracleTime());
    Verdicts twice =
        net.declaredSafe() ? Verdicts.none(net.placeCount()) : Verdicts.unknown(net.placeCount());
    Verdicts live = live(reduced, twice, options.oracle(), time);
    Map<Phase, Duration> times = new EnumMap<>(Phase.class);
    times.put(Phase.REDUCE, Duration.ofNanos(middle - start));
    times.put(Phase.ORACLE, Duration.ofNanos(System.nanoTime() - middle));
    Analysis.Ending ending = time.isSpent() ? Analysis.Ending.BUDGET : Analysis.Ending.STALLED;
    return new Analysis<>(live, live, reduced, twice, live.open(), ending, List.of(), times);
  }

  /** A yes for each transition that some reachable marking enables, a no for each dead one. */
  public static Verdicts live(ReducedNet reduced, OracleOptions options, Budget budget) {
    return live(reduced, Verdicts.unknown(reduced.net().placeCount()), options, budget);
  }

  /** Also adds to {@code twice} the places that are seen on the way to hold two tokens. */
  private static Verdicts live(
      ReducedNet reduced, Verdicts twice, OracleOptions options, Budget budget) {
    Verdicts live = Verdicts.unknown(reduced.net().transitionCount());
    return reduced.ask(() -> fill(live, twice, reduced, options, budget), live);
  }

  private static Verdicts fill(
      Verdicts live, Verdicts twice, ReducedNet reduced, OracleOptions options, Budget budget) {
    Net net = reduced.net();
    RandomRuns runs = new RandomRuns(net, options.seed());
    runs.run(IDLE_STEPS, MOST_STEPS, budget);
    Bits.or(live.sure(), runs.enabled());
    Map<Arcs, IntArrayList> byInputs = new LinkedHashMap<>();
    for (int t = 0; t < net.transitionCount(); t++) {
      if (!Bits.get(live.sure(), t)) {
        byInputs.computeIfAbsent(net.pre(t), inputs -> new IntArrayList()).add(t);
      }
    }
    List<Arcs> demands = new ArrayList<>(byInputs.keySet());
    CoverSolver covers = new CoverSolver(reduced, demands, false, options, budget);
    for (CoverQuery cover : covers.decide()) {
      for (int t : byInputs.getOrDefault(cover.demand, new IntArrayList()).toArray()) {
        if (cover.truth() == Truth.YES) {
          Bits.set(live.sure(), t);
        } else if (cover.truth() == Truth.NO) {
          Bits.clear(live.possible(), t);
        }
      }
    }
    Diagonal roots = Diagonal.unknown(reduced.residual().placeCount());
    Bits.or(roots.twice().sure(), covers.twice());
    Bits.or(roots.live().sure(), roots.twice().sure());
    Bits.or(twice.sure(), reduced.lift(roots).twice().sure());
    Bits.or(twice.sure(), runs.twice());
    Bits.and(twice.sure(), twice.possible());
    return live;
  }
}
