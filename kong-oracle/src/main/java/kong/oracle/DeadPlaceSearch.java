package kong.oracle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.Siphons;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.backward.CoverRace;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.MarkablePlaceSearch;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Task;

/**
 * Decides which places are dead. Most nets need only an empty siphon for the 0s and a few runs for
 * the 1s. The portfolio, with its matrices, takes the places that are left; where they do not fit,
 * a {@link CoverRace} does if the net is not safe.
 */
record DeadPlaceSearch(Net net, Diagonal diagonal, OracleOptions options) {
  List<Contribution> solve(Budget budget) {
    long[] markable = Siphons.markable(net);
    Bits.or(diagonal.live().sure(), net.initial().support());
    Bits.and(diagonal.live().possible(), markable);
    Bits.and(diagonal.twice().possible(), markable);
    long matrixBytes = BitMatrix.bytes(net.placeCount());
    boolean matricesFit = MemoryQuota.fits(4 * matrixBytes);
    List<Contribution> report = new ArrayList<>();
    if (diagonal.open() > 0 && Portfolio.selects(options, "runs")) {
      // The runs get about the time that setting up the matrices would take.
      Duration trial = Duration.ofMillis(40 + matrixBytes / 100_000);
      report.addAll(runOnCopy(this::runs, matricesFit ? budget.atMost(trial) : budget));
    }
    if (diagonal.open() > 0 && matricesFit && !budget.isSpent()) {
      report.addAll(solveWithMatrices(budget));
    }
    if (!matricesFit
        && diagonal.twice().any() == Truth.YES
        && options.engines().isEmpty()
        && options.depth() < 0) {
      race(budget);
    }
    return Contribution.byEngine(report);
  }

  private List<Task> runs(Diagonal found) {
    SafeNetView view = new SafeNetView(net);
    SplittableRandom seeds = new SplittableRandom(options.seed());
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < options.threads(); i++) {
      SplittableRandom random = seeds.split();
      tasks.add(
          new Task(
              "runs", 1, context -> new MarkablePlaceSearch(view, found).run(context, random)));
    }
    return tasks;
  }

  /** The tasks write to a copy, so that one which is slow to stop cannot change the result. */
  List<Contribution> runOnCopy(Function<Diagonal, List<Task>> tasks, Budget budget) {
    Diagonal found = diagonal.copy();
    try {
      return Portfolio.run(tasks.apply(found), options, budget, found::open);
    } finally {
      diagonal.merge(net, found.copy());
    }
  }

  /** Decides the open places of a net that is not safe, with no matrix. */
  void race(Budget budget) {
    int[] open = Bits.toArray(diagonal.live().openAmong(Bits.full(net.placeCount())));
    List<Arcs> demands = Arrays.stream(open).mapToObj(p -> Arcs.of(p)).toList();
    Verdicts met =
        new CoverRace(net, demands, null)
            .decide(some -> false, Duration.ofNanos(Long.MAX_VALUE), options, budget);
    for (int i = 0; i < open.length; i++) {
      if (met.get(i) == Truth.YES) {
        Bits.set(diagonal.live().sure(), open[i]);
      } else if (met.get(i) == Truth.NO) {
        Bits.clear(diagonal.live().possible(), open[i]);
        Bits.clear(diagonal.twice().possible(), open[i]);
      }
    }
  }

  private List<Contribution> solveWithMatrices(Budget budget) {
    int places = net.placeCount();
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(places);
    relation.twice().merge(diagonal.twice());
    // Whoever is told the progress finds the diagonal up to date.
    OracleOptions reporting =
        options.withProgress(
            share -> {
              diagonal.merge(net, relation.diagonal());
              options.progress().accept(share);
            });
    SharedRelation shared =
        new SharedRelation(net, relation, new Question(false, Bits.empty(places)), reporting);
    for (int p = 0; p < places; p++) {
      switch (diagonal.live().get(p)) {
        case YES -> shared.addSure(p, p);
        case NO -> shared.exclude(p, p);
        case UNKNOWN -> {}
      }
    }
    try {
      return Portfolio.solve(shared, budget);
    } finally {
      diagonal.merge(net, relation.diagonal());
    }
  }
}
