package kong.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Components.Part;
import kong.model.Net;
import kong.model.Units;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.Contribution;

/**
 * Solves the unconnected parts of a net one by one, smallest first.
 *
 * <p>Tiny parts are enumerated. The others go to the oracle in rounds: a short turn each, which
 * settles the easy ones; then equal shares of the time left, or ever longer turns if there is no
 * deadline. The last part still open has all the time.
 */
final class ComponentSolver {
  private static final long MILLI = 1_000_000;
  private static final long FIRST_TURN = 300 * MILLI;
  private static final long SHORTEST_TURN = 30 * MILLI;
  private static final int GROWTH = 4;
  private static final long ENUMERATION_WORK = 20_000;

  /** With so many parts, the oracle's start is paid often and the enumeration gets compiled. */
  private static final int MANY_PARTS = 16;

  private final Net net;
  private final Problem problem;
  private final PipelineOptions options;
  private final Budget budget;
  private final List<Contribution> contributions = new ArrayList<>();
  private double allCells;
  private double solvedCells;
  private boolean outOfMemory;

  ComponentSolver(Net net, Problem problem, PipelineOptions options, Budget budget) {
    this.net = net;
    this.problem = problem;
    this.options = options;
    this.budget = budget;
  }

  /** Leaves the problem sound, also when the heap runs out. */
  void run() {
    if (budget.isSpent() || net.placeCount() == 0) {
      return;
    }
    List<int[]> components = List.of();
    try {
      List<Part> parts = Components.of(net.withUnits(null)).castToList();
      List<int[]> places = new ArrayList<>();
      for (Part part : parts) {
        places.add(part.places());
        allCells += cells(part);
      }
      components = places;
      List<Part> open = enumerate(parts);
      if (open.isEmpty()
          || (parts.size() > 1 && problem.canSplit(open.get(open.size() - 1).places().length))) {
        takeTurns(open);
      } else {
        components = List.of();
        record(problem.solve(net, oracle(0, 0, 1), budget));
        return;
      }
    } catch (OutOfMemoryError exhausted) {
      outOfMemory = true;
    }
    problem.join(net, components);
  }

  List<Contribution> contributions() {
    return Contribution.byEngine(contributions);
  }

  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  /** The parts that are left to the oracle, smallest first. A choice of engines gets them all. */
  private List<Part> enumerate(List<Part> parts) {
    boolean allowed = options.oracle().engines().isEmpty() && options.oracle().depth() < 0;
    long work = parts.size() < MANY_PARTS ? ENUMERATION_WORK : 10 * ENUMERATION_WORK;
    long start = System.nanoTime();
    List<Part> open = new ArrayList<>();
    for (Part part : parts) {
      Optional<ConcurrencyRelation> relation =
          allowed && !budget.isSpent() ? Enumeration.solve(part.net(), work) : Optional.empty();
      if (relation.isPresent()) {
        problem.absorb(part.places(), relation.get());
        solvedCells += cells(part);
      } else {
        open.add(part);
      }
    }
    if (solvedCells > 0) {
      long nanos = System.nanoTime() - start;
      record(List.of(new Contribution("enumeration", nanos, (long) solvedCells, false)));
    }
    if (open.size() > 1) {
      open.sort(Comparator.comparingInt(part -> part.places().length));
    }
    return open;
  }

  private void takeTurns(List<Part> parts) {
    List<Part> open = parts;
    long longest = FIRST_TURN;
    for (int round = 0; !open.isEmpty() && !budget.isSpent(); round++) {
      List<Part> unfinished = new ArrayList<>();
      for (int i = 0; i < open.size() && !budget.isSpent(); i++) {
        int waiting = open.size() - i;
        long share = budget.remainingNanos() / (waiting + (round == 0 ? unfinished.size() : 0));
        long nanos = round > 0 && budget.hasDeadline() ? share : Math.min(share, longest);
        boolean alone = waiting == 1 && unfinished.isEmpty();
        Budget turn =
            alone ? budget : budget.atMost(Duration.ofNanos(Math.max(SHORTEST_TURN, nanos)));
        if (!solve(open.get(i), round, turn)) {
          unfinished.add(open.get(i));
        }
      }
      open = unfinished;
      longest = Math.min(longest, Long.MAX_VALUE / GROWTH) * GROWTH;
    }
  }

  /** Answers whether more time would be of no use to this part. */
  private boolean solve(Part part, int round, Budget turn) {
    Units units = net.units().orElse(null);
    if (units != null) {
      int[] unitOf = new int[part.places().length];
      for (int i = 0; i < unitOf.length; i++) {
        unitOf[i] = units.unitOf(part.places()[i]);
      }
      units = units.over(unitOf);
    }
    OracleOptions oracle = oracle(round, solvedCells / allCells, cells(part) / allCells);
    Problem.Outcome outcome =
        problem.solvePart(part.net().withUnits(units), part.places(), oracle, turn);
    record(outcome.contributions());
    solvedCells += outcome.solved() ? cells(part) : 0;
    options.observer().progress(Phase.ORACLE, solvedCells / allCells);
    return outcome.solved() || !turn.isSpent();
  }

  /** Each round has its own seed, so that random runs do not repeat themselves. */
  private OracleOptions oracle(int round, double done, double span) {
    OracleOptions oracle = options.oracle();
    return new OracleOptions(
        oracle.threads(),
        oracle.seed() + ((long) round << 40),
        oracle.engines(),
        oracle.depth(),
        share ->
            options
                .observer()
                .progress(Phase.ORACLE, Math.min(1, done + span * Math.max(0, share))));
  }

  private void record(List<Contribution> report) {
    for (Contribution next : report) {
      contributions.add(next);
      outOfMemory |= next.outOfMemory();
    }
  }

  private static double cells(Part part) {
    return part.places().length * (part.places().length + 1.0) / 2;
  }
}
