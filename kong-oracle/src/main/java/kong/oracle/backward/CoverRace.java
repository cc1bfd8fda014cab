package kong.oracle.backward;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.core.OracleOptions;
import kong.oracle.counting.CountingEngine;
import kong.oracle.counting.CountingRuns;
import kong.oracle.counting.DemandGoals;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Decides which of many demands of tokens can be covered, with {@link CountingRuns} and a {@link
 * CoverProver} side by side. It needs no matrix.
 */
public final class CoverRace {
  private final Incidence incidence;
  private final List<Arcs> demands;
  private final @Nullable ConcurrencyRelation known;
  private final Verdicts met;
  private int open;
  private long lastVerdict;
  private boolean impatient;

  /** Takes the cells of the net's relation that are known, or null for none. */
  public CoverRace(Net net, List<Arcs> demands, @Nullable ConcurrencyRelation known) {
    this.demands = demands;
    this.known = known;
    incidence = Incidence.of(net);
    met = Verdicts.unknown(demands.size());
  }

  /**
   * Works until the verdicts are complete or enough, the budget is spent, or no demand has been
   * decided for a while.
   */
  public Verdicts decide(
      Predicate<Verdicts> enough, Duration patience, OracleOptions options, Budget budget) {
    SplittableRandom seeds = new SplittableRandom(options.seed());
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < options.threads(); i++) {
      SplittableRandom forRuns = seeds.split();
      SplittableRandom forProofs = seeds.split();
      tasks.add(new Task(CountingEngine.ENGINE.name(), 1, context -> run(context, forRuns)));
      tasks.add(
          new Task(
              BackwardEngine.ENGINE.name(),
              i == 0 ? 1 : 0.25,
              context ->
                  MemoryQuota.available()
                      .with(CoverProver.bytes(places()), () -> prove(context, forProofs))));
    }

    lastVerdict = System.nanoTime();
    Scheduler.run(tasks, options.threads(), budget, () -> enough.test(met) ? 0 : open(patience));
    return met.copy();
  }

  /** Whether the last call ended while its tasks were still at work. */
  public boolean ranOutOfPatience() {
    return impatient;
  }

  private int open(Duration patience) {
    if (met.open() != open) {
      open = met.open();
      lastVerdict = System.nanoTime();
    }
    impatient = System.nanoTime() - lastVerdict > patience.toNanos();
    return impatient ? 0 : open;
  }

  private int places() {
    return incidence.net().placeCount();
  }

  private void run(TaskContext context, SplittableRandom random) {
    DemandGoals goals = new DemandGoals(places(), demands, met);
    CountingRuns runs = new CountingRuns(incidence, goals, random, context::proceed);
    GiveUpPolicy giveUp = new GiveUpPolicy(context, incidence.net());
    boolean more = true;
    while (more) {
      more = giveUp.continuesAfter(runs.play());
    }
  }

  private void prove(TaskContext context, SplittableRandom random) {
    DemandGoals goals = new DemandGoals(places(), demands, met);
    CoverProver prover =
        new CoverProver(
            incidence, known, goals, CoverProver.Proofs.IGNORED, random, context::proceed);
    GiveUpPolicy giveUp = GiveUpPolicy.ofProver(context, incidence.net(), () -> true);
    for (int d = goals.drawOpen(random); d >= 0; d = goals.drawOpen(random)) {
      Truth truth = prover.attempt(demands.get(d));
      goals.record(d, truth);
      if (!giveUp.continuesAfter(truth != Truth.UNKNOWN)) {
        return;
      }
    }
  }
}
