package kong.oracle.coarse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.order.FinitelyFedPlaces;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.runs.SeededRuns;
import kong.oracle.saturation.SaturationEngine;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * Saturates {@link CoarseNet}s, which lack the places that only delay a token. These are the
 * <i>starters</i>, which get one token at most and start the processes, and the places through
 * which a fork hands a token on. They keep the ordinary rules from seeing that a lock is redundant,
 * and the net without them may have a far smaller diagram.
 *
 * <p>That diagram decides every cell among the places that were kept. For the other places, its 0s
 * sharpen the pair invariant, and its markings start runs in the finer net. None of those marks a
 * starter. But a run that ends with a starter marked has never emptied it, so its row is that of
 * the net without the transitions that do, which is coarsened in turn.
 */
public final class CoarseEngine {
  static final String NAME = "coarse";

  /** On more places the reducers, which cannot be paused, would hold a core for too long. */
  private static final int MOST_PLACES = 4000;

  /** The engine waits this long. A shorter wait speeds up hard nets, and slows the easy ones. */
  private static final long DELAY_NANOS = 400_000_000;

  /**
   * The residual net may have at most these shares of the places of the coarse net and of the finer
   * one. Larger shares also saturate nets that are hardly easier.
   */
  private static final double SHARE_OF_COARSE = 0.92;

  private static final double SHARE_OF_FINE = 0.85;

  /**
   * The saturation of the finer net keeps these shares of its weight, while this engine works and
   * afterwards. Lower shares speed up this engine, and delay a net on which it fails.
   */
  private static final double RIVAL_AT_FIRST = 0.05;

  private static final double RIVAL_AFTERWARDS = 0.25;

  /** The weight of the seeded runs. More delays the other engines. */
  private static final double RUNS_WEIGHT = 20;

  /** The runs for one starter end after so many in a row that close nothing. */
  private static final int IDLE_RUNS = 40;

  /** Starters with fewer open cells wait for a second pass, by when most have inherited them. */
  private static final int WIDE_ROW = 4;

  private final SharedRelation shared;
  private final CoarseNet.Maker maker;
  private final Net net;
  private final TaskContext context;
  private final FinitelyFedPlaces finite;
  private final long[] undelayed;
  private final SplittableRandom random;

  /** The net must be safe. */
  public CoarseEngine(SharedRelation shared, CoarseNet.Maker maker, TaskContext context) {
    this.maker = maker;
    this.shared = shared;
    this.context = context;
    net = shared.net();
    finite = FinitelyFedPlaces.of(shared);
    random = new SplittableRandom(shared.options().seed());
    undelayed = Bits.full(net.placeCount());
    for (int p = 0; p < net.placeCount(); p++) {
      if (Bits.get(finite.once(), p) || handsOn(p)) {
        Bits.clear(undelayed, p);
      }
    }
  }

  private boolean handsOn(int p) {
    return Arrays.stream(net.producers(p).nodes()).anyMatch(t -> net.post(t).size() > 1)
        && Arrays.stream(net.consumers(p).nodes())
            .allMatch(t -> net.pre(t).size() == 1 && net.post(t).size() == 1);
  }

  public static Engine using(CoarseNet.Maker maker) {
    return Engine.single(
            NAME, Engine.Gives.BOTH, (shared, context) -> start(shared, maker, context))
        .onlyIf(shared -> shared.wantsPairs() && shared.net().placeCount() <= MOST_PLACES);
  }

  private static void start(SharedRelation shared, CoarseNet.Maker maker, TaskContext context) {
    if (context.restFor(DELAY_NANOS) && PairsEngine.ensure(shared, context) && shared.isSafe()) {
      new CoarseEngine(shared, maker, context).run();
    }
  }

  private void run() {
    if (Bits.count(undelayed) == net.placeCount()) {
      return;
    }
    CoarseNet coarse = coarsen();
    int left = coarse.residual().placeCount();
    if (left <= SHARE_OF_COARSE * coarse.kept().length
        && left <= SHARE_OF_FINE * net.placeCount()) {
      context.weighEngine(SaturationEngine.ENGINE.name(), RIVAL_AT_FIRST);
      if (startersHaveMostOpenCells()) {
        solveStarters();
        solve(coarse);
      } else if (solve(coarse)) {
        solveStarters();
      }
      context.weighEngine(SaturationEngine.ENGINE.name(), RIVAL_AFTERWARDS);
    }
  }

  /** The coarse net that keeps all places but those that delay a token. */
  public CoarseNet coarsen() {
    return maker.of(net, undelayed, shared.relation());
  }

  /**
   * Whether about half of the open cells have a starter. A cell is counted in both of its rows, so
   * the starters' rows then hold a quarter of the count.
   */
  private boolean startersHaveMostOpenCells() {
    long[] row = Bits.empty(net.placeCount());
    long balance = 0;
    for (int p = 0; p < net.placeCount(); p++) {
      shared.openRow(p, row);
      balance += Bits.count(row) * (Bits.get(finite.once(), p) ? 3L : -1L);
    }
    return balance > 0;
  }

  /**
   * Decides the cells of the kept places, and starts runs for the others. False if stopped first.
   */
  public boolean solve(CoarseNet coarse) {
    DecisionDiagram diagram =
        new CoarseSaturation(shared, coarse)
            .solve(Bits.full(net.placeCount()), context)
            .orElse(null);
    for (int i = 0; diagram != null && i < shared.options().threads(); i++) {
      SplittableRandom own = random.split();
      context.spawn(
          new Task(
              NAME,
              RUNS_WEIGHT,
              next ->
                  SeededRuns.play(
                      shared, coarse.seeds(diagram, own), Integer.MAX_VALUE, own, next)));
    }
    return diagram != null;
  }

  /** The earliest starters come first, since those that they start inherit their 1s. */
  public void solveStarters() {
    context.weigh(RUNS_WEIGHT);
    solveStarters(WIDE_ROW);
    solveStarters(1);
  }

  private void solveStarters(int leastCells) {
    long[] wanted = Bits.empty(net.placeCount());
    for (int starter :
        Arrays.stream(Bits.toArray(finite.once()))
            .boxed()
            .sorted(Comparator.comparingInt(p -> -finite.height(p)))
            .toList()) {
      if (context.proceed()
          && shared.openRow(starter, wanted)
          && Bits.count(wanted) >= leastCells) {
        long[] row = Bits.empty(net.placeCount());
        Bits.set(row, starter);
        wantFeeders(wanted);
        Bits.set(wanted, starter);
        CoarseNet held = maker.of(holding(starter), wanted, shared.relation());
        new CoarseSaturation(shared, held)
            .solve(row, context)
            .ifPresent(
                diagram ->
                    SeededRuns.play(
                        shared, held.seeds(diagram, random), IDLE_RUNS, random, context));
      }
    }
  }

  /** Replaces each place that only delays a token by the places that feed it. */
  private void wantFeeders(long[] wanted) {
    for (int p : Bits.toArray(wanted)) {
      for (int t : Bits.get(undelayed, p) ? new int[0] : net.producers(p).nodes()) {
        Arrays.stream(net.pre(t).nodes()).forEach(input -> Bits.set(wanted, input));
      }
    }
    Bits.and(wanted, undelayed);
  }

  /** The net without the transitions that empty a place. */
  private Net holding(int place) {
    NetBuilder builder = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(net.place(p), net.initial().tokens(p));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      if (net.pre(t).weightOf(place) <= net.post(t).weightOf(place)) {
        builder.transition(net.transition(t), net.pre(t), net.post(t));
      }
    }
    return builder.build().withUnits(net.units().orElse(null));
  }
}
