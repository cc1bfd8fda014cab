package kong.oracle.reachability;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.explorer.ExplorerEngine;
import kong.oracle.explorer.ReachableMarkings;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.saturation.Race;
import kong.oracle.saturation.SaturationEngine;
import kong.oracle.schedule.Goal;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import kong.oracle.search.Search;
import org.jspecify.annotations.Nullable;

/**
 * Finds the {@link StateSpace} of a net by racing saturation against the explorer. A search that
 * could make the state space needless may share the cores. A builder is used once, and its result
 * is empty if time or memory runs out.
 */
public final class StateSpaceBuilder {
  /** The explorer's time on the calling thread. More spares larger nets the race, and delays it. */
  private static final Duration HEAD_START = Duration.ofMillis(20);

  /**
   * The claims on the cores of the explorer and of each search for unboundedness, beside
   * saturation's.
   */
  private static final double EXPLORER_WEIGHT = 2.5;

  private static final double GROWTH_WEIGHT = 3;

  /** Such a search has lost half its weight after this time: most growth shows in short runs. */
  private static final double GROWTH_HALF_LIFE_NANOS = 1e8;

  /**
   * A counter may have this many values, and so many more for each initial token. More finish nets
   * that multiply their tokens, and waste time on unbounded ones.
   */
  private static final int LEAST_VALUES = 1 << 12;

  private static final int VALUES_PER_TOKEN = 8;

  /** Runs never prove a net bounded, so they end here. More steps find rarer pumps. */
  private static final long MOST_PUMP_STEPS = 20_000_000;

  private final Net net;
  private final OracleOptions options;
  private final Budget race;
  private volatile @Nullable StateSpace listed;
  private volatile boolean unbounded;
  private BooleanSupplier provedSafe = () -> false;
  private Goal rivalGoal = () -> 1;

  public StateSpaceBuilder(Net net, OracleOptions options, Budget budget) {
    this.net = net;
    this.options = options;
    race = budget.child();
  }

  /**
   * Builds with no rival.
   *
   * @throws kong.model.relation.ClashException if a marking refutes the units declared safe
   */
  public Optional<StateSpace> build() {
    return race(heap -> Stream.empty());
  }

  /** Builds unless the search finds its answer first. */
  public Optional<StateSpace> buildUnless(Search search) {
    return race(
        heap -> search.tasks(options.seed() + 2, heap).stream().map(task -> rival(task, search)));
  }

  /** Builds unless other tasks meet their goal first. */
  public Optional<StateSpace> buildUnless(List<Task> rivals, Goal goal) {
    rivalGoal = goal;
    return race(heap -> rivals.stream());
  }

  /** Builds unless the net turns out to be {@link #isUnbounded unbounded}. */
  public Optional<StateSpace> buildIfBounded() {
    return net.declaredSafe()
        ? build()
        : race(
            heap ->
                Stream.of(
                    growth(proceed -> Search.showsUnbounded(net, heap, proceed)),
                    growth(
                        proceed ->
                            PumpSearch.showsUnbounded(
                                net, options.seed(), MOST_PUMP_STEPS, proceed))));
  }

  public boolean isUnbounded() {
    return unbounded;
  }

  private Optional<StateSpace> race(Function<MemoryQuota, Stream<Task>> rivals) {
    if (options.selects(ExplorerEngine.ENGINE.name())) {
      list(MemoryQuota.available(), new Alone(race.atMost(HEAD_START), System.nanoTime()));
    }
    int places = net.placeCount();
    if (options.selects(SaturationEngine.ENGINE.name())
        && !race.isSpent()
        && MemoryQuota.fits(2 * BitMatrix.bytes(places))) {
      ConcurrencyRelation relation = ConcurrencyRelation.unknown(places);
      SharedRelation shared =
          new SharedRelation(net, relation, new Question(true, Bits.empty(places)), options);
      provedSafe = shared::isSafe;
      Race orders = new Race(shared, false, mostValues());
      try {
        shared.addGivens();
        List<Task> tasks = new ArrayList<>(orders.tasks(SaturationEngine.ENGINE.name()));
        tasks.addAll(others(shared.heap(), rivals, orders::leastMarkings));
        Scheduler.run(
            tasks, options.threads(), race, () -> orders.result() != null ? 0 : rivalGoal.open());
      } finally {
        shared.seal();
      }
      DecisionDiagram diagram = orders.result();
      return Optional.ofNullable(diagram == null ? listed : new SymbolicSpace(diagram, relation));
    }
    if (!race.isSpent()) {
      Scheduler.run(
          others(MemoryQuota.available(), rivals, () -> 1), options.threads(), race, rivalGoal);
    }
    return Optional.ofNullable(listed);
  }

  private int mostValues() {
    double tokens = Arrays.stream(net.initial().toArray()).asDoubleStream().sum();
    return (int) Math.min(1 << 24, LEAST_VALUES + VALUES_PER_TOKEN * tokens);
  }

  private List<Task> others(
      MemoryQuota heap, Function<MemoryQuota, Stream<Task>> rivals, DoubleSupplier leastMarkings) {
    List<Task> tasks = new ArrayList<>(rivals.apply(heap).toList());
    if (options.selects(ExplorerEngine.ENGINE.name())) {
      tasks.add(
          new Task(
              ExplorerEngine.ENGINE.name(),
              EXPLORER_WEIGHT,
              context -> list(heap, new ListingContext(context, leastMarkings))));
    }
    return tasks;
  }

  private void list(MemoryQuota heap, TaskContext context) {
    listed = ReachableMarkings.of(net, heap, context).map(ListedSpace::new).orElse(null);
    endIf(listed != null);
  }

  private Task growth(Predicate<BooleanSupplier> showsUnbounded) {
    return new Task("search", GROWTH_WEIGHT, context -> seekGrowth(showsUnbounded, context));
  }

  private void seekGrowth(Predicate<BooleanSupplier> showsUnbounded, TaskContext context) {
    BooleanSupplier proceed =
        () -> {
          context.weigh(1 / (1 + context.nanos() / GROWTH_HALF_LIFE_NANOS));
          return context.proceed() && !provedSafe.getAsBoolean();
        };
    if (showsUnbounded.test(proceed)) {
      unbounded = true;
      race.cancel();
    }
  }

  private Task rival(Task task, Search search) {
    return new Task(
        task.name(),
        task.weight(),
        task.body().andThen(context -> endIf(search.finding().truth() != Truth.UNKNOWN)));
  }

  private void endIf(boolean decided) {
    if (decided) {
      race.cancel();
    }
  }

  /** The context of a task that has the calling thread to itself. */
  private record Alone(Budget budget, long start) implements TaskContext {
    @Override
    public boolean proceed() {
      return !budget.isSpent();
    }

    @Override
    public boolean rest() {
      return proceed();
    }

    @Override
    public boolean awaitChange() {
      return false;
    }

    @Override
    public long nanos() {
      return System.nanoTime() - start;
    }

    @Override
    public void weigh(double factor) {}
  }
}
