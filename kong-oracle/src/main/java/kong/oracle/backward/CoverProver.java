package kong.oracle.backward;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import kong.model.Arcs;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.counting.CountingGame;
import kong.oracle.counting.CountingRuns;
import kong.oracle.counting.Goals;
import kong.oracle.linear.CoverEquation;
import kong.oracle.linear.Inequality;
import kong.oracle.linear.TokenLimits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether demands of tokens can be covered, on any net, and keeps what each one taught for
 * the next. It tries flows, then the {@link CoverEquation} and a run along its solution, and then a
 * {@link BackwardSearch} that they prune (Blondin, Finkel, Haase and Haddad, 2016).
 *
 * <p>A unit of work is about one entry of an array, or a few nanoseconds.
 */
public final class CoverProver {
  /** Hears of the proofs that are found on the way, which may settle other demands. */
  public interface Proofs {
    Proofs IGNORED = new Proofs() {};

    /** No reachable marking covers this demand. */
    default void refuted(Arcs demand) {}

    /** Every reachable marking keeps to this inequality. */
    default void holds(Inequality inequality, TokenLimits limits) {}
  }

  /** The work of one step of a run. */
  private static final int STEP = 100;

  /** Runs may take this fraction of the work of the searches: more avoids more wrong guesses. */
  private static final int SAMPLING_SHARE = 3;

  /** The same for solves that refute nothing: more prunes more, and leaves less to the search. */
  private static final int SOLVING_SHARE = 6;

  /** The work of a first attempt for each arc, and at least. More wastes more on a hard demand. */
  private static final long WORK_PER_ARC = 20;

  private static final long LEAST_WORK = 200_000;

  /** Each limit on the work is four times the one before. The last one takes hours. */
  private static final int LIMITS = 12;

  /**
   * The state equation or the search, with one limit on its work. The method with the least {@code
   * clock} is tried next. An attempt adds its work to the clock, divided by the method's recent
   * rate of success, so a method that keeps failing is tried less often.
   */
  private static final class Method {
    final Function<Arcs, Truth> decide;
    double success = 0.3;
    double clock;

    Method(long allowance, Function<Arcs, Truth> decide) {
      this.decide = decide;
      clock = 4.0 * (double) allowance;
    }
  }

  private final List<Method> methods = new ArrayList<>();
  private final Incidence incidence;
  private final @Nullable ConcurrencyRelation known;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final Refutations refuted;
  private final CoverableMarkings sample;
  private final int[] depths;
  private final long solveWork;
  private final Sampler sampler;
  private final CountingRuns runs;
  private long ownWork;
  private long searchWork;
  private long samplingWork;

  /**
   * Finds the flows of the net.
   *
   * @param known cells of the net's relation, to which other threads may add; null for none
   * @param goals hears of every marking that is found on the way
   */
  public CoverProver(
      Incidence incidence,
      @Nullable ConcurrencyRelation known,
      Goals goals,
      Proofs proofs,
      SplittableRandom random,
      BooleanSupplier proceed) {
    this.incidence = incidence;
    this.known = known;
    this.random = random;
    this.proceed = proceed;
    int places = incidence.net().placeCount();
    refuted = new Refutations(incidence.net(), new TokenLimits(places, known), proofs, proceed);
    sampler = new Sampler(goals);
    runs = new CountingRuns(incidence, sampler, random, proceed);
    sample = new CoverableMarkings(places, runs.initial());
    depths = runs.depths();
    long unit = LEAST_WORK + WORK_PER_ARC * incidence.net().arcCount();
    solveWork = 8 * unit;
    methods.add(new Method(solveWork, demand -> solve(demand, solveWork)));
    methods.add(new Method(16 * solveWork, demand -> solve(demand, 16 * solveWork)));
    for (int i = 0; i < LIMITS; i++) {
      long allowance = unit << (2 * i);
      methods.add(new Method(allowance, demand -> search(demand, allowance, true)));
      methods.add(new Method(allowance, demand -> search(demand, allowance, false)));
    }
  }

  /** About the most heap that a prover takes beyond what is linear in the net. */
  public static long bytes(int places) {
    return CoverableMarkings.bytes(places) + 200L * BackwardSearch.MOST_CLAIMS;
  }

  /** The bounds of the places that are proved so far. */
  public TokenLimits limits() {
    return refuted.limits();
  }

  /** Makes use of the transitions that the known cells have shown to be dead meanwhile. */
  public void refresh() {
    refuted.refresh();
  }

  /**
   * Tries the method that is due, within a limit on its work. The limits grow with the work so far,
   * so a caller that keeps asking has its answer in the end, if the memory suffices.
   */
  public Truth attempt(Arcs demand) {
    Truth truth = lookUp(demand);
    if (truth != Truth.UNKNOWN) {
      return truth;
    }
    Method method = Collections.min(methods, Comparator.comparingDouble(next -> next.clock));
    long before = work();
    truth = method.decide.apply(demand);
    method.success = 0.8 * method.success + (truth == Truth.UNKNOWN ? 0.004 : 0.2);
    method.clock += (double) (1 + work() - before) / method.success;
    return truth;
  }

  /** All work so far. */
  public long work() {
    return ownWork + sample.work() + refuted.work() + STEP * runs.work();
  }

  /** Leaves in a set only places that the state equation shows never to be marked with p. */
  public void excludeFrom(int p, long[] places) {
    long allowance = 32 * solveWork;
    if (!refuted.equation().refutesBeside(Arcs.of(p), places, allowance)) {
      Arrays.fill(places, 0);
    }
  }

  /** Decides a demand by the flows and the state equation alone, in about so much work. */
  public Truth solve(Arcs demand, long allowance) {
    Truth truth = lookUp(demand);
    if (truth != Truth.UNKNOWN) {
      return truth;
    }
    if (refuted.equation().refutes(demand, allowance)) {
      refuted.add(demand);
      return Truth.NO;
    }
    sampler.aim = demand;
    runs.follow(refuted.equation().firings());
    return lookUp(demand);
  }

  /**
   * Decides a demand by a backward search, in about so much work. A directed search takes the
   * claims nearest to the initial marking first, which suits a yes. The other takes the smallest,
   * which prune most.
   */
  Truth search(Arcs demand, long allowance, boolean directed) {
    sampler.aim = demand;
    while (samplingWork < (searchWork + allowance / 4) / SAMPLING_SHARE
        && samplingWork < allowance + searchWork / (2 * SAMPLING_SHARE)
        && lookUp(demand) == Truth.UNKNOWN
        && proceed.getAsBoolean()) {
      long before = STEP * runs.work() + sample.work();
      runs.play();
      samplingWork += STEP * runs.work() + sample.work() - before;
    }
    Truth truth = lookUp(demand);
    if (truth != Truth.UNKNOWN) {
      return truth;
    }

    BackwardSearch.Strategy strategy =
        new BackwardSearch.Strategy(directed ? this::distance : Arcs::size, random.nextBoolean());
    Tests tests = new Tests(allowance);
    BackwardSearch search = new BackwardSearch(incidence, refuted, sample, tests, strategy);
    truth = search.decide(demand, allowance, proceed);
    searchWork += search.work() + tests.work();
    ownWork += search.work();
    return truth;
  }

  private long distance(Arcs demand) {
    long sum = 0;
    for (int i = 0; i < demand.size(); i++) {
      sum += depths[demand.node(i)] * Math.min(4, demand.weight(i));
    }
    return sum;
  }

  /** What is known of a demand without a search. */
  public Truth lookUp(Arcs demand) {
    if (refuted.has(demand) || refuted.hasInequality(demand)) {
      return Truth.NO;
    }
    return covering(demand) != null || incidence.net().initial().covers(demand)
        ? Truth.YES
        : Truth.UNKNOWN;
  }

  /**
   * A coverable marking that covers the demand, or null if none is known. It is a sampled one, or
   * else the demand itself if the relation has a 1 for it.
   */
  private @Nullable Arcs covering(Arcs demand) {
    Arcs marking = sample.covering(demand);
    if (marking != null || known == null || demand.size() > 2) {
      return marking;
    }
    int p = demand.node(0);
    boolean sure =
        demand.isOrdinary()
            ? known.sure().get(p, demand.node(demand.size() - 1))
            : demand.size() == 1 && demand.weight(0) == 2 && Bits.get(known.twice().sure(), p);
    return sure ? demand : null;
  }

  /** The tests that one search calls. */
  private final class Tests implements BackwardSearch.Helper {
    private final long start = CoverProver.this.work();
    private final long allowance;
    private long wasted;

    Tests(long allowance) {
      this.allowance = allowance;
    }

    @Override
    public long work() {
      return CoverProver.this.work() - start;
    }

    @Override
    public @Nullable Arcs covering(Arcs demand) {
      return CoverProver.this.covering(demand);
    }

    @Override
    public void found(Arcs marking) {
      sample.add(marking);
      runs.explore(marking);
    }

    @Override
    public boolean refutes(Arcs demand) {
      if (wasted > (allowance / 2 + work()) / SOLVING_SHARE) {
        return false;
      }
      long before = refuted.equation().work();
      boolean proved = refuted.equation().refutes(demand, Math.min(allowance / 8, solveWork));
      long cost = refuted.equation().work() - before;
      wasted += proved ? -cost : cost;
      return proved;
    }
  }

  /**
   * Passes the markings on, and samples those that show a few tokens together for the first time.
   */
  private final class Sampler implements Goals {
    private final Goals goals;
    private final IntArrayList gained = new IntArrayList();
    private Arcs aim = Arcs.NONE;
    private long added;

    Sampler(Goals goals) {
      this.goals = goals;
    }

    @Override
    public void changed(int place, long before, long after) {
      goals.changed(place, before, after);
      if (after > before) {
        gained.add(place);
      }
    }

    @Override
    public void reached(CountingGame game) {
      goals.reached(game);
      if (gained.notEmpty() && (isNew(game) || meetsAim(game))) {
        sample.add(game.snapshot());
        added++;
      }
      gained.clear();
    }

    private boolean meetsAim(CountingGame game) {
      return aim.isCoveredBy(game.tokens()) && sample.covering(aim) == null;
    }

    private boolean isNew(CountingGame game) {
      if (sample.isFull()) {
        return false;
      }
      int p = gained.get(random.nextInt(gained.size()));
      int q = Bits.nth(game.marked(), random.nextInt(game.markedCount()));
      int r = Bits.nth(game.marked(), random.nextInt(game.markedCount()));
      Arcs few = Arcs.of(p, q, r);
      return few.isCoveredBy(game.tokens()) && sample.covering(few) == null;
    }

    @Override
    public long finds() {
      return goals.finds() + added;
    }

    @Override
    public Arcs draw(SplittableRandom from) {
      return from.nextBoolean() ? aim : goals.draw(from);
    }
  }
}
