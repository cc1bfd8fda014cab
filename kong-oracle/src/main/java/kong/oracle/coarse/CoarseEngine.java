package kong.oracle.coarse;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import kong.oracle.coarse.OpenRows.Row;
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

  /**
   * The saturation of the finer net keeps these shares of its weight, while this engine works and
   * afterwards. Lower shares speed up this engine, and delay a net on which it fails.
   */
  private static final double RIVAL_AT_FIRST = 0.05;

  private static final double RIVAL_AFTERWARDS = 0.25;

  /** The weights of the seeded runs, and of the tasks that make nets. More delay other engines. */
  private static final double RUNS_WEIGHT = 20;

  private static final double ROWS_WEIGHT = 40;

  /** All rows wait for the cells of the first net, so the task that lifts them goes first. */
  private static final double FIRST_NET_WEIGHT = 400;

  /** A row spends half its time waiting for its tasks to get a core, so several are in hand. */
  private static final int ROWS_PER_THREAD = 2;

  /** More rows at a time would solve many that were about to inherit their cells. */
  private static final int MOST_ROWS = 16;

  /** The runs for one delay place end once so many, one after another, have closed nothing. */
  private static final int IDLE_RUNS = 40;

  private final SharedRelation shared;
  private final CoarseNet.Maker maker;
  private final Net net;
  private final DelayPlaces delays;
  private final CoarseSaturation saturation;
  private final OpenRows rows;
  private final SplittableRandom random;

  /** The net must be safe. */
  public CoarseEngine(SharedRelation shared, CoarseNet.Maker maker) {
    this.maker = maker;
    this.shared = shared;
    net = shared.net();
    delays = new DelayPlaces(shared);
    rows = new OpenRows(shared, delays);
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
    if (Bits.count(delays.others()) == net.placeCount()) {
      return;
    }
    CoarseNet coarse = coarsen();
    int left = coarse.residual().placeCount();
    if (left <= SHARE_OF_COARSE * coarse.kept().length
        && left <= SHARE_OF_FINE * net.placeCount()) {
      context.weighEngine(SaturationEngine.ENGINE.name(), RIVAL_AT_FIRST);
      context.weigh(FIRST_NET_WEIGHT);
      if (!solve(coarse, context)) {
        context.weighEngine(SaturationEngine.ENGINE.name(), RIVAL_AFTERWARDS);
        return;
      }
      for (int i = 0; i < Math.min(MOST_ROWS, ROWS_PER_THREAD * shared.options().threads()); i++) {
        context.spawn(new Task(NAME, ROWS_WEIGHT, this::solveRows));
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
      startRuns(coarse, diagram, SeededRuns.NO_FOCUS, Integer.MAX_VALUE, context);
    }
    return diagram != null;
  }

  /** The runs are a task of their own, whose weight falls as they stop closing cells. */
  private void startRuns(
      CoarseNet coarse, DecisionDiagram diagram, int focus, int idleRuns, TaskContext context) {
    SplittableRandom own = split();
    SeededRuns.Seeds seeds = coarse.seeds(diagram, own);
    context.spawn(
        new Task(
            NAME, RUNS_WEIGHT, next -> SeededRuns.play(shared, seeds, focus, idleRuns, own, next)));
  }

  private synchronized SplittableRandom split() {
    return random.split();
  }

  /** Solves the open rows of the delay places. Several tasks may call it at once. */
  public void solveRows(TaskContext context) {
    for (Row row = rows.take(); row != null && context.proceed(); row = rows.take()) {
      solveRow(row.place, row.wanted, context);
      rows.release(row);
    }
    context.weighEngine(SaturationEngine.ENGINE.name(), RIVAL_AFTERWARDS);
  }

  private void solveRow(int p, long[] wanted, TaskContext context) {
    boolean starter = delays.isStarter(p);
    CoarseNet coarse = maker.of(starter ? holding(p) : net, wanted, shared.relation());
    long[] exact = starter ? Bits.empty(net.placeCount()) : Bits.full(net.placeCount());
    Bits.set(exact, p);
    long[] row = Bits.empty(net.placeCount());
    BooleanSupplier isOpen = () -> shared.openRow(p, row);
    DecisionDiagram diagram = saturation.solve(coarse, exact, isOpen, context).orElse(null);
    if (diagram != null && isOpen.getAsBoolean()) {
      startRuns(coarse, diagram, p, IDLE_RUNS, context);
    }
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
