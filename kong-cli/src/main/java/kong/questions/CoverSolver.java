package kong.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.oracle.search.Finding;
import kong.oracle.search.RandomRuns;
import kong.oracle.search.Search;
import kong.oracle.search.Sequences;
import kong.oracle.search.Target;
import kong.pipeline.ReducedNet;
import kong.tfg.lift.CoverProjection;

/**
 * Decides some {@link CoverQuery} questions together, on the residual net.
 *
 * <p>The methods take turns, each turn four times as long as the last: random runs, the oracle's
 * matrix, a search per demand and, for demands that are more than a cell, the whole state space and
 * the oracle on a net with one observer place per demand. It ends when none of them used up its
 * turn.
 */
final class CoverSolver {
  private static final Duration FIRST_TURN = Duration.ofMillis(300);
  private static final Duration SHORTEST_RACE = Duration.ofMillis(40);
  private static final int PROBE = 200;
  private static final int PATIENCE = 10;

  private final ReducedNet prepared;
  private final Net residual;
  private final OracleOptions options;
  private final Budget budget;
  private final List<CoverQuery> all = new ArrayList<>();
  private final List<CoverQuery> open = new ArrayList<>();
  private final boolean oneIsEnough;
  private final RandomRuns runs;

  /** With {@code oneIsEnough}, the work ends at the first yes. */
  CoverSolver(
      ReducedNet prepared,
      List<Arcs> demands,
      boolean oneIsEnough,
      OracleOptions options,
      Budget budget) {
    this.prepared = prepared;
    this.oneIsEnough = oneIsEnough;
    this.options = options;
    this.budget = budget;
    residual = prepared.residual();
    runs = new RandomRuns(residual, options.seed());
    List<CoverProjection> layers =
        prepared.layers().stream().map(l -> new CoverProjection(l.graph())).toList();
    for (int i = 0; i < demands.size() && !budget.isSpent(); i++) {
      all.add(new CoverQuery(prepared, layers, demands.get(i)));
    }
    open.addAll(all);
  }

  /** The questions in the order of the demands; only the first ones if time ran out. */
  List<CoverQuery> decide() {
    CellSolver cells = new CellSolver(prepared, options);
    boolean spaceLeft = true;
    boolean hopeful = true;
    Duration turn = FIRST_TURN;
    for (int round = 0; hopeful && hasWork(); round++, turn = turn.multipliedBy(4)) {
      if (!oneIsEnough) {
        runs.run(PATIENCE << Math.min(2 * round, 20), Integer.MAX_VALUE, budget.atMost(turn));
        harvest();
      }
      hopeful = cells.work(this, true, budget.atMost(turn));
      hopeful |= cells.work(this, false, budget.atMost(turn));
      hopeful |= search(round, budget.atMost(turn));
      if (hasWork() && !cells.canDecide(this)) {
        hopeful |= ObserverPlaces.work(this, residual, options, budget.atMost(turn.dividedBy(2)));
        Budget time = budget.atMost(round == 0 ? turn : turn.multipliedBy(4));
        if (spaceLeft && hasWork()) {
          new StateSpaceBuilder(residual, options, time).build().ifPresent(this::consult);
          spaceLeft = time.isSpent();
          hopeful |= spaceLeft;
        }
      }
    }
    return all;
  }

  /** The questions that are still worth work. */
  List<CoverQuery> open() {
    if (oneIsEnough && open.stream().anyMatch(cover -> cover.truth() == Truth.YES)) {
      open.clear();
    }
    open.removeIf(cover -> !cover.isOpen());
    return open;
  }

  boolean oneIsEnough() {
    return oneIsEnough;
  }

  private boolean hasWork() {
    return !open().isEmpty() && !budget.isSpent();
  }

  /** Puts every open route to a judge of demands on the residual net. */
  void judge(Function<Arcs, Truth> judge, Reason proof) {
    for (CoverQuery cover : open()) {
      for (Route route : List.copyOf(cover.routes)) {
        Truth verdict = cover.isOpen() ? judge.apply(route.least()) : Truth.UNKNOWN;
        if (verdict == Truth.YES) {
          cover.meet(route, null);
        } else if (verdict == Truth.NO) {
          cover.refute(route, proof);
        }
      }
    }
  }

  private void harvest() {
    for (CoverQuery cover : open) {
      harvest(cover);
    }
  }

  private void harvest(CoverQuery cover) {
    for (Route route : cover.routes) {
      if (cover.isOpen() && runs.met(route.least())) {
        cover.meet(route, null);
      }
    }
  }

  private void consult(StateSpace space) {
    judge(least -> space.covers(least, budget), Reasons.of(space));
  }

  /** Answers whether more time might help. Those that got no turn come first the next time. */
  private boolean search(int round, Budget time) {
    List<CoverQuery> waiting = List.copyOf(open());
    int routes = waiting.stream().mapToInt(cover -> cover.routes.size()).sum();
    Duration share = Duration.ofNanos(time.remainingNanos() / Math.max(1, routes));
    boolean cutShort = false;
    int served = 0;
    for (; served < waiting.size() && !time.isSpent(); served++) {
      CoverQuery cover = waiting.get(served);
      harvest(cover);
      for (Route route : List.copyOf(cover.routes)) {
        if (cover.isOpen() && !time.isSpent()) {
          Budget own = time.atMost(share);
          boolean brief = share.compareTo(SHORTEST_RACE) < 0;
          Target target = Target.covering(residual, route.least());
          record(
              cover,
              route,
              brief
                  ? new Search(residual, target)
                      .probe(PROBE << Math.min(round, 10), options.seed() + round, time)
                  : Search.find(residual, target, reseeded(round), own));
          cutShort |= brief || own.isSpent();
        }
      }
      if (oneIsEnough && cover.truth() == Truth.YES) {
        break;
      }
    }
    harvest();
    Collections.rotate(open, -served);
    return cutShort || time.isSpent();
  }

  private OracleOptions reseeded(int round) {
    return new OracleOptions(
        options.threads(), options.seed() + 2L * round, options.engines(), -1, share -> {});
  }

  private void record(CoverQuery cover, Route route, Finding finding) {
    if (finding instanceof Finding.Found found) {
      Marking reached = Sequences.replay(residual, found.sequence());
      for (CoverQuery other : open) {
        for (Route candidate : other.routes) {
          if (other.isOpen() && reached.covers(candidate.least())) {
            other.meet(candidate, found.sequence());
          }
        }
      }
      runs.follow(found.sequence(), budget);
    } else if (finding.truth() == Truth.NO) {
      cover.refute(route, Reasons.of(finding));
    }
  }

  /**
   * A replayed sequence of the user's net for a question whose answer is yes. Searches the residual
   * net and the user's by turns, if need be.
   */
  Optional<int[]> witness(CoverQuery cover) {
    Net net = prepared.net();
    Target target = Target.covering(net, cover.least);
    Optional<int[]> sequence = cover.expand(prepared, budget);
    boolean hopeful = true;
    Duration turn = FIRST_TURN;
    for (int round = 0; sequence.isEmpty() && hopeful && !budget.isSpent(); round++) {
      Route route = cover.taken().orElse(null);
      Budget time = budget.atMost(turn);
      if (route != null
          && route.depth() == prepared.layers().size()
          && Search.find(residual, Target.covering(residual, route.least()), reseeded(round), time)
              instanceof Finding.Found found) {
        sequence = route.expand(prepared, found.sequence(), budget);
      }
      time = budget.atMost(turn);
      if (sequence.isEmpty()
          && Search.find(net, target, reseeded(round), time) instanceof Finding.Found found) {
        sequence = Optional.of(found.sequence());
      }
      hopeful = time.isSpent();
      turn = turn.multipliedBy(4);
    }
    return sequence.map(
        steps -> Sequences.confirm(net, Sequences.trim(net, steps, target.tokens()), target));
  }
}
