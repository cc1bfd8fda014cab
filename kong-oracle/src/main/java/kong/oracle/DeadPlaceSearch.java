package kong.oracle;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.MarkablePlaceSearch;
import kong.oracle.schedule.Contribution;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Task;

/**
 * Decides the diagonal. Most nets need only an empty siphon for the 0s and a few runs for the 1s;
 * the portfolio, with its matrices, takes the places that are left.
 */
final class DeadPlaceSearch {
  private DeadPlaceSearch() {}

  static List<Contribution> solve(
      Net net, Diagonal diagonal, OracleOptions options, Budget budget) {
    SafeNetView effects = new SafeNetView(net);
    refuteEmptySiphon(effects, diagonal);
    boolean matricesFit = MemoryQuota.fits(4 * BitMatrix.bytes(net.placeCount()));
    List<Contribution> report = new ArrayList<>();
    if (diagonal.live().open() > 0 && Portfolio.selects(options, "runs")) {
      // About the time that setting up the matrices would take.
      Duration trial = Duration.ofMillis(40 + BitMatrix.bytes(net.placeCount()) / 100_000);
      report.addAll(walk(effects, diagonal, options, matricesFit ? budget.atMost(trial) : budget));
    }
    if (diagonal.live().open() > 0 && matricesFit && !budget.isSpent()) {
      report.addAll(solveWithMatrices(net, diagonal, options, budget));
    }
    return Contribution.byEngine(report);
  }

  private static void refuteEmptySiphon(SafeNetView net, Diagonal diagonal) {
    long[] markable = net.net.initial().support();
    Bits.or(diagonal.live().sure(), markable);
    for (int t : net.flowOrder()) {
      for (int p : net.put[t]) {
        Bits.set(markable, p);
      }
    }
    Bits.and(diagonal.live().possible(), markable);
    Bits.and(diagonal.twice().possible(), markable);
  }

  private static List<Contribution> walk(
      SafeNetView net, Diagonal diagonal, OracleOptions options, Budget budget) {
    SplittableRandom seeds = new SplittableRandom(options.seed());
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < options.threads(); i++) {
      SplittableRandom random = seeds.split();
      tasks.add(
          new Task("runs", 1, turn -> new MarkablePlaceSearch(net, diagonal).run(turn, random)));
    }
    return Portfolio.run(tasks, options, budget, () -> diagonal.live().open());
  }

  private static List<Contribution> solveWithMatrices(
      Net net, Diagonal diagonal, OracleOptions options, Budget budget) {
    int places = net.placeCount();
    ConcurrencyRelation relation =
        new ConcurrencyRelation(BitMatrix.empty(places), BitMatrix.full(places), diagonal.twice());
    Question question = new Question(false, Bits.empty(places));
    SharedRelation board = new SharedRelation(net, relation, question, options);
    for (int p = 0; p < places; p++) {
      switch (diagonal.live().get(p)) {
        case YES -> board.addSure(p, p);
        case NO -> board.exclude(p, p);
        case UNKNOWN -> {}
      }
    }
    try {
      return Portfolio.solve(board, budget);
    } finally {
      Diagonal found = relation.diagonal();
      Bits.or(diagonal.live().sure(), found.live().sure());
      Bits.and(diagonal.live().possible(), found.live().possible());
    }
  }
}
