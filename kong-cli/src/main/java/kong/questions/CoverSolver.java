package kong.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.backward.CoverRace;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.oracle.search.Finding;
import kong.oracle.search.RandomRuns;
import kong.oracle.search.Search;
import kong.oracle.search.Sequences;
import kong.oracle.search.Target;
import kong.pipeline.ReducedNet;
import kong.pipeline.Round;
import kong.tfg.lift.CoverProjection;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/**
 * Decides several {@link CoverQuery} questions together, on the residual net.
 *
 * <p>These methods take turns in growing {@link Round}s: random runs, the oracle's matrix, and a
 * search for each demand. Demands that no cell of the matrix answers also get the oracle on {@link
 * ObserverPlaces}, and the whole state space. A net that is not safe gets a {@link CoverRace}
 * first. The work ends when no method has used up its turn.
 */
final class CoverSolver {
  /** With less time than this for a demand, a short probe replaces the searches on all threads. */
  private static final Duration SHORTEST_SEARCH = Duration.ofMillis(40);

  /** The steps of a probe at first. More steps meet more demands, and leave others waiting. */
  private static final int PROBE_STEPS = 200;

  /** The steps for each node of the net that random runs may take at first without a find. */
  private static final long IDLE_STEPS = 10;

  /** A race that keeps deciding demands gets this many turns: more delays the other methods. */
  private static final int RACE_TURNS = 12;

  /** A race ends after this time without a verdict, plus part of a turn. More delays the others. */
  private static final Duration LEAST_PATIENCE = Duration.ofMillis(500);

  private final ReducedNet reduced;
  private final Net residual;
  private final OracleOptions options;
  private final Budget budget;
  private final List<CoverQuery> all = new ArrayList<>();
  private final List<CoverQuery> open = new ArrayList<>();
  private final boolean oneIsEnough;
  private final RandomRuns runs;
  private final CellSolver cells;
  private final boolean allAsked;

  /** With {@code oneIsEnough}, the work ends at the first yes. */
  CoverSolver(
      ReducedNet reduced,
      List<Arcs> demands,
      boolean oneIsEnough,
      OracleOptions options,
      Budget budget) {
    this.reduced = reduced;
    this.oneIsEnough = oneIsEnough;
    this.options = options;
    this.budget = budget;
    residual = reduced.residual();
    runs = new RandomRuns(residual, options.seed());
    cells = new CellSolver(reduced, options);
    List<CoverProjection> layers =
        reduced.layers().stream().map(l -> new CoverProjection(l.graph())).toList();
    for (int i = 0; i < demands.size() && !budget.isSpent(); i++) {
      all.add(new CoverQuery(reduced, layers, demands.get(i)));
    }
    open.addAll(all);
    allAsked = all.size() == demands.size();
  }

  /** The questions in the order of the demands; only the first ones if time ran out. */
  List<CoverQuery> decide() {

    boolean spaceLeft = true;
    boolean cutShort = true;
    for (Round round = Round.FIRST; cutShort && hasWork(); round = round.next()) {
      Duration turn = round.turn();
      if (!oneIsEnough && !races()) {
        runs.run(IDLE_STEPS * round.scale(), Integer.MAX_VALUE, budget.atMost(turn));
        open.forEach(cover -> cover.meetIf(runs::met, null));
      }
      cutShort = cells.work(this, true, budget.atMost(turn));
      boolean raced = hasWork() && races();
      cutShort |= raced && race(round);
      // Where a race has stalled on cells, the oracle is the one method left, so it gets longer.
      Round forOracle = raced && cells.canDecide(this) ? round.next() : round;
      cutShort |= cells.work(this, false, budget.atMost(forOracle.turn()));
      if (oneIsEnough || !raced) {
        cutShort |= search(round, budget.atMost(turn));
      }
      if (hasWork() && !cells.canDecide(this)) {
        cutShort |= ObserverPlaces.work(this, residual, options, budget.atMost(turn.dividedBy(2)));
        Budget time = budget.atMost(round.number() == 0 ? turn : round.next().turn());
        if (spaceLeft && hasWork()) {
          new StateSpaceBuilder(residual, options, time)
              .build()
              .ifPresent(space -> judge(demand -> space.covers(demand, budget), Reasons.of(space)));
          spaceLeft = time.isSpent();
          cutShort |= spaceLeft;
        }
      }
    }
    return all;
  }

  /** Whether a race takes the place of the runs, and of the searches unless one yes is enough. */
  private boolean races() {
    return options.engines().isEmpty() && !reduced.net().declaredSafe() && !Bits.isEmpty(twice());
  }

  /** A new set of the residual places that have been seen to hold two tokens. */
  long[] twice() {
    long[] twice = runs.twice().clone();
    cells.known().ifPresent(relation -> Bits.or(twice, relation.twice().sure()));
    return twice;
  }

  /** Puts all open projections to a {@link CoverRace}, and returns whether more time might help. */
  private boolean race(Round round) {
    ObjectIntHashMap<Arcs> numbers = new ObjectIntHashMap<>();
    List<Arcs> demands = new ArrayList<>();
    List<int[]> alternatives = new ArrayList<>();
    for (CoverQuery cover : open()) {
      int[] own = new int[cover.projections.size()];
      for (int i = 0; i < own.length; i++) {
        Arcs demand = cover.projections.get(i).demand();
        own[i] = numbers.getIfAbsentPut(demand, demands.size());
        if (own[i] == demands.size()) {
          demands.add(demand);
        }
      }
      alternatives.add(own);
    }
    CoverRace race = new CoverRace(residual, demands, cells.known().orElse(null));
    Budget time = budget.atMost(round.turn().multipliedBy(RACE_TURNS));
    Duration patience = LEAST_PATIENCE.plus(round.turn().dividedBy(4));
    Verdicts met =
        race.decide(
            found -> answers(found, alternatives),
            patience,
            round.reseed(options, share -> {}),
            time);
    judge(demand -> met.get(numbers.getOrThrow(demand)), Reasons.COVERABILITY);
    return time.isSpent() || race.ranOutOfPatience();
  }

  /** Whether the verdicts on the projections of each question answer all that is asked. */
  private boolean answers(Verdicts met, List<int[]> alternatives) {
    return (oneIsEnough && met.any() == Truth.YES)
        || alternatives.stream()
            .allMatch(
                own ->
                    Arrays.stream(own).anyMatch(d -> met.get(d) == Truth.YES)
                        || Arrays.stream(own).allMatch(d -> met.get(d) == Truth.NO));
  }

  /** Decides whether any of the demands can be met. */
  Truth decideAny() {
    boolean refuted = decide().stream().allMatch(cover -> cover.truth() == Truth.NO);
    return Truth.of(met().isPresent(), !(refuted && allAsked));
  }

  /** The first question whose answer is yes. */
  Optional<CoverQuery> met() {
    return all.stream().filter(cover -> cover.truth() == Truth.YES).findFirst();
  }

  /** For each question, the last proof that its no rests on. */
  List<Reason> reasons() {
    return all.stream().map(CoverQuery::reason).toList();
  }

  /** The questions that are still worth work. */
  List<CoverQuery> open() {
    if (oneIsEnough && met().isPresent()) {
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

  void judge(Function<Arcs, Truth> test, Reason proof) {
    open().forEach(cover -> cover.judge(test, proof));
  }

  /** Returns whether more time might help. Questions that got no turn come first the next time. */
  private boolean search(Round round, Budget time) {
    List<CoverQuery> waiting = List.copyOf(open());
    int projections = waiting.stream().mapToInt(cover -> cover.projections.size()).sum();
    Duration share = Duration.ofNanos(time.remainingNanos() / Math.max(1, projections));
    boolean brief = share.compareTo(SHORTEST_SEARCH) < 0;
    int probeSteps = PROBE_STEPS << Math.min(round.number(), 10);
    boolean cutShort = false;
    int served = 0;
    for (; served < waiting.size() && !time.isSpent(); served++) {
      CoverQuery cover = waiting.get(served);
      cover.meetIf(runs::met, null);
      for (ProjectedDemand projection : cover.projections) {
        if (cover.isOpen() && !time.isSpent()) {
          Budget own = time.atMost(share);
          Finding finding =
              brief
                  ? new Search(residual, Target.covering(residual, projection.demand()))
                      .probe(probeSteps, options.seed() + round.number(), time)
                  : find(residual, projection.demand(), round, own);
          record(cover, projection.demand(), finding);
          cutShort |= brief || own.isSpent();
        }
      }
      if (oneIsEnough && cover.truth() == Truth.YES) {
        break;
      }
    }
    open.forEach(cover -> cover.meetIf(runs::met, null));
    Collections.rotate(open, -served);
    return cutShort || time.isSpent();
  }

  private Finding find(Net net, Arcs demand, Round round, Budget time) {
    return Search.find(net, Target.covering(net, demand), round.reseed(options, share -> {}), time);
  }

  private void record(CoverQuery cover, Arcs demand, Finding finding) {
    if (finding instanceof Finding.Found found) {
      Marking reached = Sequences.replay(residual, found.sequence());
      open.forEach(other -> other.meetIf(reached::covers, found.sequence()));
      runs.follow(found.sequence(), budget);
    } else if (finding.truth() == Truth.NO) {
      cover.judge(other -> other.equals(demand) ? Truth.NO : Truth.UNKNOWN, Reasons.of(finding));
    }
  }

  /**
   * The yes of a question, with a replayed sequence of the user's net if one is found in time. If
   * none is known yet, the residual net and the user's net are searched by turns.
   */
  Decision witness(CoverQuery cover) {
    Net net = reduced.net();
    ProjectedDemand projection = cover.taken();
    Optional<int[]> sequence = cover.expand(reduced, budget);
    boolean cutShort = true;
    for (Round round = Round.FIRST;
        sequence.isEmpty() && cutShort && !budget.isSpent();
        round = round.next()) {
      if (projection != null
          && projection.depth() == reduced.layers().size()
          && find(residual, projection.demand(), round, budget.atMost(round.turn()))
              instanceof Finding.Found found) {
        sequence = projection.expand(reduced, found.sequence(), budget);
      }
      Budget time = budget.atMost(round.turn());
      if (sequence.isEmpty()
          && find(net, cover.demand, round, time) instanceof Finding.Found found) {
        sequence = Optional.of(found.sequence());
      }
      cutShort = time.isSpent();
    }
    Target target = Target.covering(net, cover.demand);
    sequence = sequence.map(steps -> Sequences.trim(net, steps, target.tokens()));
    return Decision.yes(sequence.map(steps -> Sequences.confirm(net, steps, target)).orElse(null));
  }
}
