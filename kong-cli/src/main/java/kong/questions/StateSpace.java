package kong.questions;

import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.explorer.ReachableMarkings;
import kong.oracle.saturation.SymbolicOutcome;
import kong.oracle.saturation.SymbolicSpace;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import kong.tfg.count.Measure;
import kong.tfg.count.TokenWeighting;

/** All the reachable markings of a bounded net: a decision diagram if it is safe, or a list. */
sealed interface StateSpace {
  /** How long a net may take to list on the calling thread, before the race is set up. */
  Duration GLANCE = Duration.ofMillis(20);

  boolean contains(Marking marking);

  /** Unknown only if the budget is spent. */
  Truth covers(Arcs least, Budget budget);

  /** The total worth of the markings; empty if the budget is spent first. */
  Optional<BigInteger> total(TokenWeighting worth, int[] roots, Budget budget);

  /** What a no rests on. */
  Reason reason();

  static boolean selects(OracleOptions options, String engine) {
    return options.engines().isEmpty() || options.engines().contains(engine);
  }

  static Optional<StateSpace> build(Net net, OracleOptions options, Budget budget) {
    return build(net, options, budget, heap -> List.of());
  }

  /**
   * Races saturation, the explorer and some rivals on the same cores. A rival that makes the space
   * needless cancels the budget.
   */
  static Optional<StateSpace> build(
      Net net, OracleOptions options, Budget budget, Function<MemoryQuota, List<Task>> rivals) {
    Budget race = budget.child();
    AtomicReference<StateSpace> listed = new AtomicReference<>();
    AtomicBoolean raced = new AtomicBoolean();
    Function<MemoryQuota, List<Task>> tasks =
        heap -> {
          raced.set(true);
          List<Task> all = new ArrayList<>(rivals.apply(heap));
          if (selects(options, "explorer")) {
            all.add(new Task("explorer", 0.8, turn -> list(net, heap, turn, listed, race)));
          }
          return all;
        };
    if (selects(options, "explorer")) {
      list(
          net,
          MemoryQuota.available(),
          new Alone(race.atMost(GLANCE), System.nanoTime()),
          listed,
          race);
    }
    if (selects(options, "saturation") && !race.isSpent()) {
      SymbolicOutcome outcome = SymbolicSpace.build(net, options, race, b -> tasks.apply(b.heap()));
      if (outcome instanceof SymbolicSpace space) {
        return Optional.of(new Symbolic(space));
      }
      if (outcome instanceof SymbolicOutcome.Unsafe) {
        raced.set(false); // The others were stopped with saturation, and start again without it.
      }
    }
    if (!raced.get() && !race.isSpent()) {
      Scheduler.run(tasks.apply(MemoryQuota.available()), options.threads(), race, () -> 1);
    }
    return Optional.ofNullable(listed.get());
  }

  private static void list(
      Net net, MemoryQuota heap, TaskContext turn, AtomicReference<StateSpace> into, Budget race) {
    Optional<ReachableMarkings> markings = ReachableMarkings.of(net, heap, turn);
    if (markings.isPresent()) {
      into.set(new Listed(markings.get()));
      race.cancel();
    }
  }

  /** The turn of a task that has the calling thread to itself. */
  record Alone(Budget budget, long start) implements TaskContext {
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

  /** The markings of a safe net. */
  record Symbolic(SymbolicSpace space) implements StateSpace {
    @Override
    public boolean contains(Marking marking) {
      return space.contains(marking);
    }

    @Override
    public Truth covers(Arcs least, Budget budget) {
      return budget.isSpent() ? Truth.UNKNOWN : space.covers(least) ? Truth.YES : Truth.NO;
    }

    @Override
    public Optional<BigInteger> total(TokenWeighting worth, int[] roots, Budget budget) {
      return Optional.of(
          worth.measure() == Measure.MARKINGS
              ? space.count(p -> worth.of(roots[p], 1))
              : BigInteger.valueOf(space.maxWeight(p -> worth.of(roots[p], 1).longValueExact())));
    }

    @Override
    public Reason reason() {
      return Reasons.SATURATION;
    }
  }

  /** The markings one by one. */
  record Listed(ReachableMarkings markings) implements StateSpace {
    private static final int POLL = 1023;

    @Override
    public boolean contains(Marking marking) {
      return markings.contains(marking);
    }

    @Override
    public Truth covers(Arcs least, Budget budget) {
      boolean[] met = {false};
      int[] seen = {0};
      boolean sawAll =
          markings.visit(
              tokens -> {
                met[0] = true;
                for (int i = 0; i < least.size() && met[0]; i++) {
                  met[0] = tokens[least.node(i)] >= least.weight(i);
                }
                return !met[0] && ((++seen[0] & POLL) != 0 || !budget.isSpent());
              });
      return Truth.of(met[0], !sawAll);
    }

    @Override
    public Optional<BigInteger> total(TokenWeighting worth, int[] roots, Budget budget) {
      if (worth.isNeutral(roots)) {
        return Optional.of(BigInteger.valueOf(markings.count()));
      }
      BigInteger[] total = {BigInteger.ZERO};
      int[] seen = {0};
      boolean sawAll =
          markings.visit(
              tokens -> {
                total[0] = worth.measure().either(total[0], worth.of(roots, tokens));
                return (++seen[0] & POLL) != 0 || !budget.isSpent();
              });
      return sawAll ? Optional.of(total[0]) : Optional.empty();
    }

    @Override
    public Reason reason() {
      return Reasons.exhausted(markings.count());
    }
  }
}
