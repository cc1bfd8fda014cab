package kong.oracle.bound;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.TokenSum;
import kong.model.behaviour.Cliques;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.model.linear.SparseVector;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Oracle;
import kong.oracle.backward.BackwardEngine;
import kong.oracle.backward.CoverProver;
import kong.oracle.bound.PlaceRanges.Aim;
import kong.oracle.core.OracleOptions;
import kong.oracle.counting.CountingEngine;
import kong.oracle.counting.CountingRuns;
import kong.oracle.explorer.ExplorerEngine;
import kong.oracle.linear.FlowBounds;
import kong.oracle.linear.TokenLimits;
import kong.oracle.pairs.PairsEngine;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.Goal;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * Finds the greatest values of sums over the reachable markings of any net. Each sum becomes a
 * place of an {@link ObservedNet}. Runs raise the value seen, and flows and a {@link PeakProver}
 * lower the value possible, until the two meet or the whole state space is built. What is known
 * lasts from one call to the next, and is sound at every moment.
 */
public final class Maximiser {
  /**
   * The steps for each node that the first runs may take without a find. More delays the proofs.
   */
  private static final long IDLE_STEPS = 20;

  /** The steps of the first runs in all. More keeps the other cores waiting. */
  private static final long FIRST_STEPS = 50_000;

  /** The time of the first exploration. More lists larger nets, and delays all others. */
  private static final Duration BRIEF = Duration.ofMillis(15);

  /** No task gives up before it has had this time. More ends a hopeless question later. */
  private static final long LEAST_NANOS = 5_000_000_000L;

  private final Net net;
  private final List<TokenSum> sums;
  private final ObservedNet observed;
  private final Incidence incidence;
  private final PlaceRanges ranges;
  private final List<Aim> aims = new ArrayList<>();

  /** By sum: what the initial marking, the semiflows and the state space say, at any size. */
  private final ValueRange[] exact;

  /** The pair invariant of the observed net, once it is proved. */
  private volatile @Nullable ConcurrencyRelation pairs;

  /** What the oracle has found for the net itself. */
  private @Nullable ConcurrencyRelation cells;

  /** A limit on a sum ends the work on it as soon as it is known to hold or not. */
  public Maximiser(Net net, List<TokenSum> sums) {
    this.net = net;
    this.sums = sums;
    observed = new ObservedNet(net, sums.stream().map(TokenSum::terms).toList());
    incidence = Incidence.of(observed.net());
    ranges = new PlaceRanges(observed.net().initial());
    exact = new ValueRange[sums.size()];
    for (int i = 0; i < exact.length; i++) {
      TokenSum sum = sums.get(i);
      exact[i] = ValueRange.atLeast(TokenSum.value(sum.terms(), net.initial()));
      int place = observed.placeOf(sum.terms());
      BigInteger limit = sum.limit();
      if (place < 0) {
        Arrays.stream(sum.terms().nodes()).forEach(p -> aims.add(new Aim(p, -1)));
      } else {
        boolean fits = limit != null && limit.compareTo(BigInteger.valueOf(OMEGA - 1)) < 0;
        aims.add(new Aim(place, limit != null && fits ? limit.longValue() : -1));
      }
    }
  }

  /** What is known of the sum with this number. */
  public ValueRange range(int number) {
    Arcs terms = sums.get(number).terms();
    int place = observed.placeOf(terms);
    if (place >= 0) {
      return exact[number].and(ranges.range(place));
    }
    // The sum is too large for a place, so it lies between its greatest term and their total.
    ValueRange zero = ValueRange.exactly(BigInteger.ZERO);
    ValueRange total = zero;
    BigInteger low = BigInteger.ZERO;
    for (int i = 0; i < terms.size(); i++) {
      ValueRange term = zero.plus(terms.weight(i), ranges.range(terms.node(i)));
      total = total.plus(1, term);
      low = low.max(term.low());
    }
    return exact[number].and(new ValueRange(low, total.high(), total.unbounded()));
  }

  private boolean isOpen(int number) {
    return !range(number).answers(sums.get(number).limit());
  }

  /** Whether some sum is undecided. */
  public boolean isOpen() {
    return IntStream.range(0, sums.size()).anyMatch(this::isOpen);
  }

  /** The net with a place for each sum. */
  public Net observedNet() {
    return observed.net();
  }

  /** The open questions, each about one place of the {@link #observedNet}. */
  public List<TokenSum> openPlaces() {
    return openAims().stream()
        .map(
            aim ->
                new TokenSum(
                    Arcs.of(aim.place()), aim.limit() < 0 ? null : BigInteger.valueOf(aim.limit())))
        .toList();
  }

  public ValueRange rangeOfPlace(int place) {
    return ranges.range(place);
  }

  /** Records what was found elsewhere for a place of the {@link #observedNet}. */
  public void narrow(int place, ValueRange range) {
    ranges.narrow(place, range);
  }

  /** Answers false only for tokens that no reachable marking of the {@link #observedNet} holds. */
  public boolean mayBeCovered(Arcs demand) {
    ConcurrencyRelation known = pairs;
    return IntStream.range(0, demand.size())
            .allMatch(i -> demand.weight(i) <= ranges.high(demand.node(i)))
        && (known == null || Cliques.mayBe(demand.nodes(), known.possible()::get));
  }

  private List<Aim> openAims() {
    return aims.stream().filter(ranges::isOpen).toList();
  }

  /** Whether no place has been seen with two tokens, and the oracle's matrices would fit. */
  public boolean looksSafe() {
    return IntStream.range(0, net.placeCount()).allMatch(p -> ranges.low(p) <= 1)
        && (cells != null || Oracle.hasRoomForMatrices(net));
  }

  /** Asks for the concurrency relation, whose engines are the strongest on a safe net. */
  public void consultOracle(BooleanSupplier enough, OracleOptions options, Budget budget) {
    ConcurrencyRelation relation =
        cells == null ? ConcurrencyRelation.unknown(net.placeCount()) : cells;
    cells = relation;
    Budget turn = budget.child();
    long[] nextLook = {0};
    long start = System.nanoTime();
    OracleOptions watched =
        options.withProgress(
            share -> {
              long elapsed = System.nanoTime() - start;
              if (elapsed >= nextLook[0]) {
                read(relation);
                nextLook[0] = (System.nanoTime() - start) * 5 / 4;
                if (!isOpen() || enough.getAsBoolean()) {
                  turn.cancel();
                }
              }
            });
    Oracle.concurrent(net, relation, Bits.full(net.placeCount()), watched, turn);
    read(relation);
  }

  private void read(ConcurrencyRelation relation) {
    KnownPairs.narrowPlaces(relation, ranges);
    for (int i = 0; i < sums.size(); i++) {
      int place = observed.placeOf(sums.get(i).terms());
      if (place >= net.placeCount() && isOpen(i)) {
        KnownPairs.narrowSum(sums.get(i).terms(), place, relation, ranges);
      }
    }
  }

  /** Tries flows, a few runs and a brief exploration, which settle most sums of most nets. */
  public void start(OracleOptions options, Budget budget) {
    BooleanSupplier proceed = () -> !budget.isSpent();
    for (int p = 0; net.declaredSafe() && p < net.placeCount(); p++) {
      ranges.lower(p, 1);
    }
    if (options.selects(BackwardEngine.ENGINE.name())) {
      TokenLimits limits = new TokenLimits(places(), null);
      ranges.exchange(limits);
      FlowBounds flows = new FlowBounds(observed.net(), limits, proceed);
      ranges.exchange(limits);
      LargeSemiflows large = new LargeSemiflows(net, proceed);
      for (int i = 0; i < sums.size() && !budget.isSpent(); i++) {
        int place = observed.placeOf(sums.get(i).terms());
        exact[i] = exact[i].and(large.range(sums.get(i).terms()));
        if (place >= 0) {
          ranges.narrow(place, exact[i]);
        }
        if (place >= net.placeCount()) {
          ranges.lower(place, flows.most(SparseVector.of(sums.get(i).terms())));
        }
      }
    }
    if (options.selects(CountingEngine.ENGINE.name())) {
      SplittableRandom random = new SplittableRandom(options.seed());
      PeakGoals goals = new PeakGoals(places(), ranges, aims);
      long[] polls = {FIRST_STEPS / 32};
      CountingRuns runs =
          new CountingRuns(incidence, goals, random, () -> polls[0]-- > 0 && !budget.isSpent());
      long patience = IDLE_STEPS * (places() + net.transitionCount());
      for (long last = 0;
          runs.work() < Math.min(FIRST_STEPS, last + patience)
              && goals.drawOpen(random) != null
              && !budget.isSpent(); ) {
        last = runs.play() ? runs.work() : last;
      }
    }
    if (isOpen() && mayBeBounded() && options.selects(ExplorerEngine.ENGINE.name())) {
      new StateSpaceBuilder(
              net, options.withEngines(ExplorerEngine.ENGINE.name()), budget.atMost(BRIEF))
          .build()
          .ifPresent(space -> read(space, budget));
    }
  }

  /** Throws a {@link ClashException} if the work has refuted a declaration that the net is safe. */
  public void checkDeclaration() {
    for (int p = 0; net.declaredSafe() && p < net.placeCount(); p++) {
      if (ranges.low(p) > 1) {
        throw ClashException.twice(net.placeId(p));
      }
    }
  }

  private boolean mayBeBounded() {
    return IntStream.range(0, places()).noneMatch(p -> ranges.low(p) == OMEGA);
  }

  /**
   * Works on all threads until no sum is open, the caller has enough, the budget is spent, or every
   * method has given up.
   *
   * @param exhaustive whether the state space is built meanwhile
   */
  public void race(
      boolean exhaustive, BooleanSupplier enough, OracleOptions options, Budget budget) {
    int[] firstOpen = {0};
    Goal goal =
        () -> {
          while (firstOpen[0] < sums.size() && !isOpen(firstOpen[0])) {
            firstOpen[0]++;
          }
          return enough.getAsBoolean() ? 0 : sums.size() - firstOpen[0];
        };
    if (exhaustive && mayBeBounded()) {
      new StateSpaceBuilder(net, options, budget)
          .buildUnless(tasks(options), goal)
          .ifPresent(space -> read(space, budget));
    } else {
      Scheduler.run(tasks(options), options.threads(), budget, goal);
    }
  }

  private List<Task> tasks(OracleOptions options) {
    List<Aim> open = openAims();
    SplittableRandom seeds = new SplittableRandom(options.seed() + 1);
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < (options.threads() + 1) / 2 && !open.isEmpty(); i++) {
      SplittableRandom forRuns = seeds.split();
      SplittableRandom forProofs = seeds.split();
      tasks.add(new Task(CountingEngine.ENGINE.name(), 2, task -> run(task, open, forRuns)));
      tasks.add(new Task(BackwardEngine.ENGINE.name(), 2, task -> prove(task, open, forProofs)));
    }
    if (pairs == null && !open.isEmpty() && Oracle.hasRoomForMatrices(observed.net())) {
      tasks.add(new Task(PairsEngine.ENGINE.name(), 3, this::provePairs));
    }
    tasks.removeIf(task -> !options.selects(task.name()));
    return tasks;
  }

  private void provePairs(TaskContext context) {
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(places());
    if (KnownPairs.addInvariant(observed.net(), relation, context::proceed)) {
      read(relation);
      pairs = relation;
    }
  }

  private void run(TaskContext context, List<Aim> open, SplittableRandom random) {
    PeakGoals goals = new PeakGoals(places(), ranges, open);
    repeat(context, open, new PeakRuns(incidence, goals, random, context::proceed)::play);
  }

  private void prove(TaskContext context, List<Aim> open, SplittableRandom random) {
    MemoryQuota.available()
        .with(
            CoverProver.bytes(places()),
            () -> {
              PeakProver prover =
                  new PeakProver(incidence, () -> pairs, ranges, open, random, context::proceed);
              repeat(context, open, prover::step);
            });
  }

  /** Repeats an attempt, which answers whether it made progress, until it is time to give up. */
  private void repeat(TaskContext context, List<Aim> open, BooleanSupplier attempt) {
    GiveUpPolicy giveUp = GiveUpPolicy.ofProver(context, net, () -> true);
    int first = 0;
    while (first < open.size() && context.proceed()) {
      if (!ranges.isOpen(open.get(first))) {
        first++;
      } else if (!giveUp.continuesAfter(attempt.getAsBoolean()) && context.nanos() > LEAST_NANOS) {
        return;
      }
    }
  }

  /** One pass over the state space bounds every place, and each other sum takes a pass. */
  private void read(StateSpace space, Budget budget) {
    long[] most = space.mostTokens(net.placeCount(), budget).orElse(null);
    if (most == null) {
      return;
    }
    for (int p = 0; p < most.length; p++) {
      ranges.narrow(p, ValueRange.exactly(BigInteger.valueOf(most[p])));
    }
    for (int i = 0; i < sums.size(); i++) {
      Arcs terms = sums.get(i).terms();
      if (terms.size() == 1) {
        exact[i] = ValueRange.exactly(product(terms.weight(0), most[terms.node(0)]));
      } else if (isOpen(i)) {
        StateSpace.TokenWeight<BigInteger> worth = (p, n) -> product(terms.weightOf(p), n);
        exact[i] =
            space
                .fold(worth, BigInteger.ZERO, BigInteger::max, BigInteger::add, budget)
                .map(ValueRange::exactly)
                .orElse(exact[i]);
      }
    }
  }

  private static BigInteger product(long weight, long tokens) {
    return BigInteger.valueOf(weight).multiply(BigInteger.valueOf(tokens));
  }

  private int places() {
    return observed.net().placeCount();
  }
}
