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
import kong.model.bits.BitSelection;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.PartialResult;
import kong.oracle.Contribution;
import kong.oracle.core.OracleOptions;
import kong.oracle.search.Enumeration;

/**
 * Solves the unconnected components of the residual net one by one, smallest first.
 *
 * <p>Tiny components are enumerated. The others go to the oracle in {@link Round}s: first a short
 * turn each, which settles the easy ones; then equal shares of the time left, or ever longer turns
 * if there is no deadline. The last component still open has all the time.
 */
final class ComponentSolver<T extends PartialResult<T>> {
  /** A shorter turn would serve more components, but would go to starting the oracle. */
  private static final long SHORTEST_TURN_NANOS = 30_000_000;

  /** More work would spare more components the oracle's start, and is wasted on the others. */
  private static final long ENUMERATION_WORK = 20_000;

  /**
   * With so many components the JVM compiles the enumeration, which then gets ten times the work.
   */
  private static final int MANY_PARTS = 16;

  private final Net net;
  private final Problem<T> problem;
  private final PipelineOptions options;
  private final long[] twiceWanted;
  private final List<Contribution> contributions = new ArrayList<>();
  private double allCells;
  private double solvedCells;
  private boolean outOfMemory;

  ComponentSolver(Net net, Problem<T> problem, PipelineOptions options) {
    this.net = net;
    this.problem = problem;
    this.options = options;
    twiceWanted = problem.twiceWanted();
  }

  /** Adds to the result in place, and leaves it sound also when the heap runs out. */
  void solve(T result, Budget budget) {
    if (budget.isSpent() || net.placeCount() == 0) {
      return;
    }
    List<Part> parts = List.of();
    try {
      parts = Components.of(net);
      for (Part part : parts) {
        allCells += cells(part);
      }
      List<Part> open = enumerate(parts, result, budget);
      if (open.isEmpty()
          || (parts.size() > 1 && problem.canSplit(open.get(open.size() - 1).places().length))) {
        takeTurns(open, result, budget);
      } else {
        parts = List.of();
        solveWithOracle(net, result, twiceWanted, oracle(Round.FIRST, 0, 1), budget);
        return;
      }
    } catch (OutOfMemoryError exhausted) {
      outOfMemory = true;
    }
    problem.join(result, parts);
  }

  List<Contribution> contributions() {
    return Contribution.byEngine(contributions);
  }

  boolean ranOutOfMemory() {
    return outOfMemory;
  }

  /** Returns the parts left to the oracle, smallest first: all, if the user chose its engines. */
  private List<Part> enumerate(List<Part> parts, T result, Budget budget) {
    boolean allowed = options.oracle().engines().isEmpty() && options.oracle().depth() < 0;
    long work = parts.size() < MANY_PARTS ? ENUMERATION_WORK : 10 * ENUMERATION_WORK;
    long start = System.nanoTime();
    List<Part> open = new ArrayList<>();
    for (Part part : parts) {
      Optional<ConcurrencyRelation> relation =
          allowed && !budget.isSpent() ? Enumeration.solve(part.net(), work) : Optional.empty();
      if (relation.isPresent()) {
        result.mergePart(new BitSelection(part.places()), problem.restrict(relation.get()));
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

  private void takeTurns(List<Part> parts, T result, Budget budget) {
    List<Part> open = parts;
    for (Round round = Round.FIRST; !open.isEmpty() && !budget.isSpent(); round = round.next()) {
      boolean first = round.number() == 0;
      List<Part> unfinished = new ArrayList<>();
      for (int i = 0; i < open.size() && !budget.isSpent(); i++) {
        int waiting = open.size() - i;
        long nanos = budget.remainingNanos() / (waiting + (first ? unfinished.size() : 0));
        if (first || !budget.hasDeadline()) {
          nanos = Math.min(nanos, round.turn().toNanos());
        }
        boolean alone = waiting == 1 && unfinished.isEmpty();
        Budget turn =
            alone ? budget : budget.atMost(Duration.ofNanos(Math.max(SHORTEST_TURN_NANOS, nanos)));
        if (!solvePart(open.get(i), result, round, turn) && turn.isSpent()) {
          unfinished.add(open.get(i));
        }
      }
      open = unfinished;
    }
  }

  /** Runs the oracle on a copy of one part's cells, and returns whether that decided them all. */
  private boolean solvePart(Part part, T result, Round round, Budget turn) {
    BitSelection places = new BitSelection(part.places());
    T share = result.select(places);
    long[] twice = places.gather(twiceWanted);
    OracleOptions oracle = oracle(round, solvedCells / allCells, cells(part) / allCells);
    try {
      solveWithOracle(part.net(), share, twice, oracle, turn);
    } finally {
      result.mergePart(places, share);
    }
    boolean solved = share.decides(twice);
    solvedCells += solved ? cells(part) : 0;
    options.listener().progress(Phase.ORACLE, solvedCells / allCells);
    return solved;
  }

  private void solveWithOracle(
      Net part, T result, long[] twice, OracleOptions oracle, Budget turn) {
    // A depth counts the firings of this net, which an agglomeration would merge.
    record(
        options.reduce() && oracle.depth() < 0
            ? new OpenCellSolver<>(part, result, twice, problem, oracle)
                .solve(OpenCellSolver.FIRST_LOOK_NANOS, turn)
            : problem.solve(part, result, twice, oracle, turn));
  }

  /** The options for a call whose progress covers {@code span} of the whole, from {@code done}. */
  private OracleOptions oracle(Round round, double done, double span) {
    PipelineListener listener = options.listener();
    return round.reseed(
        options.oracle(),
        share -> listener.progress(Phase.ORACLE, Math.min(1, done + span * Math.max(0, share))));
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
