package kong.oracle.coarse;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.runs.SeededRuns;
import kong.oracle.saturation.SaturationEngine;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/**
 * Saturates {@link CoarseNet}s. The first lacks all {@link DelayPlaces}, and its diagram decides
 * every cell among the others. For the delay places, its 0s sharpen the pair invariant, and its
 * markings start runs in the finer net.
 *
 * <p>Each delay place that is still open then gets a coarse net of its own, which keeps it and the
 * places of its open cells. A run that ends with a starter marked has never emptied it, so the net
 * of a starter also lacks the transitions that do.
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

  /** The saturation of the finer net keeps this share of its weight. */
  private static final double RIVAL_FACTOR = 0.05;

  /** The weights of the seeded runs, and of the tasks that make nets. More delay other engines. */
  private static final double RUNS_WEIGHT = 20;

  private static final double ROWS_WEIGHT = 40;

  /** All else waits for the first net, so the task that makes it must never wait for a core. */
  private static final double FIRST_NET_WEIGHT = 400;

  /** A row spends half its time waiting for its tasks to get a core, so several are in hand. */
  private static final int ROWS_PER_THREAD = 2;

  /** The runs for one row end after so many in a row that close nothing. */
  private static final int IDLE_RUNS = 40;

  /** The first pass takes only starters with so many open cells. Most others inherit theirs. */
  private static final int WIDE_ROW = 4;

  /**
   * The net of a row keeps one further delay place in the first pass, and twice as many in each of
   * the next. Keeping more decides a row at once, but in a far larger diagram.
   */
  private static final int PASSES = 8;

  private final SharedRelation shared;
  private final CoarseNet.Maker maker;
  private final Net net;
  private final DelayPlaces delays;
  private final CoarseSaturation saturation;
  private final int[] rows;

  /** Counts the rows that have been taken, over all passes. */
  private final AtomicInteger taken = new AtomicInteger();

  private final SplittableRandom random;

  /** The net must be safe. */
  public CoarseEngine(SharedRelation shared, CoarseNet.Maker maker) {
    this.maker = maker;
    this.shared = shared;
    net = shared.net();
    delays = new DelayPlaces(shared);
    rows = delays.startersFirst();
    saturation = new CoarseSaturation(shared);
    random = new SplittableRandom(shared.options().seed());
  }

  public static Engine using(CoarseNet.Maker maker) {
    return Engine.single(
            NAME, Engine.Gives.BOTH, (shared, context) -> start(shared, maker, context))
        .onlyIf(shared -> shared.wantsPairs() && shared.net().placeCount() <= MOST_PLACES);
  }

  private static void start(SharedRelation shared, CoarseNet.Maker maker, TaskContext context) {
    if (context.restFor(DELAY_NANOS) && PairsEngine.ensure(shared, context) && shared.isSafe()) {
      new CoarseEngine(shared, maker).run(context);
    }
  }

  private void run(TaskContext context) {
    if (rows.length == 0) {
      return;
    }
    CoarseNet coarse = coarsen();
    int left = coarse.residual().placeCount();
    if (left <= SHARE_OF_COARSE * coarse.kept().length
        && left <= SHARE_OF_FINE * net.placeCount()) {
      context.weighEngine(SaturationEngine.ENGINE.name(), RIVAL_FACTOR);
      context.weigh(FIRST_NET_WEIGHT);
      if (solve(coarse, context)) {
        for (int i = 0; i < ROWS_PER_THREAD * shared.options().threads(); i++) {
          context.spawn(new Task(NAME, ROWS_WEIGHT, this::solveRows));
        }
      }
    }
  }

  /** The coarse net that keeps all places but those that delay a token. */
  public CoarseNet coarsen() {
    return maker.of(net, delays.others(), shared.relation());
  }

  /**
   * Decides the cells of the kept places, and starts runs for the others. False if stopped first.
   */
  public boolean solve(CoarseNet coarse, TaskContext context) {
    DecisionDiagram diagram =
        saturation.solve(coarse, Bits.full(net.placeCount()), () -> true, context).orElse(null);
    for (int i = 0; diagram != null && i < shared.options().threads(); i++) {
      startRuns(coarse, diagram, Integer.MAX_VALUE, context);
    }
    return diagram != null;
  }

  /** The runs are a task of their own, whose weight falls as they stop closing cells. */
  private void startRuns(
      CoarseNet coarse, DecisionDiagram diagram, int idleRuns, TaskContext context) {
    SplittableRandom own = split();
    SeededRuns.Seeds seeds = coarse.seeds(diagram, own);
    context.spawn(
        new Task(NAME, RUNS_WEIGHT, next -> SeededRuns.play(shared, seeds, idleRuns, own, next)));
  }

  private synchronized SplittableRandom split() {
    return random.split();
  }

  /**
   * Takes one row of a delay place after another, pass after pass. Several tasks may call it. The
   * earliest starters come first, since those that they start inherit their 1s.
   */
  public void solveRows(TaskContext context) {
    long[] wanted = Bits.empty(net.placeCount());
    for (int i = taken.getAndIncrement();
        i < PASSES * rows.length && context.proceed();
        i = taken.getAndIncrement()) {
      int pass = i / rows.length;
      int p = rows[i % rows.length];
      if (shared.openRow(p, wanted)
          && (pass > 0 || (delays.isStarter(p) && Bits.count(wanted) >= WIDE_ROW))) {
        if (delays.countIn(wanted) > 1 << pass) {
          delays.replaceByFeeders(wanted);
        }
        Bits.set(wanted, p);
        solveRow(p, wanted, context);
      }
    }
  }

  private void solveRow(int p, long[] wanted, TaskContext context) {
    boolean starter = delays.isStarter(p);
    CoarseNet coarse = maker.of(starter ? holding(p) : net, wanted, shared.relation());
    long[] exact = starter ? Bits.empty(net.placeCount()) : Bits.full(net.placeCount());
    Bits.set(exact, p);
    long[] open = Bits.empty(net.placeCount());
    saturation
        .solve(coarse, exact, () -> shared.openRow(p, open), context)
        .ifPresent(diagram -> startRuns(coarse, diagram, IDLE_RUNS, context));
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
