package kong.oracle.saturation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.DiagramPairs;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.order.Hypergraph;
import kong.oracle.mdd.order.Ordering;
import kong.oracle.mdd.order.SharedVariables;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Saturates one net in several variable orders at once, each an {@link Entrant} with a task of its
 * own, until one finishes.
 *
 * <p>All orders work toward the same set of markings, so the one that has found the most for the
 * same number of steps is the likeliest to finish first. They are ranked at milestones that double,
 * as in asynchronous successive halving (Li et al., 2020), and an order gets less time for each
 * that is ahead of it. The first orders come from the net's structure. The best entrants add those
 * that they learn from their diagrams.
 */
public final class Race {
  /** The weight of an order that has finished, and whose pairs will settle every cell. */
  private static final double FINISHED_FACTOR = 1000;

  /** The steps spent on annealing an order, which delay its start and narrow its diagram. */
  private static final long ANNEALING_WORK = 12_000_000;

  /**
   * An order that has won elsewhere seldom needs improving, so it learns from this milestone on.
   */
  private static final int FIRST_LESSON_OF_A_WINNER = 4;

  final SharedRelation shared;
  final Standings standings = new Standings();
  final Prospects prospects;
  final boolean wantsEarlyPairs;

  /** A counter with more values ends the race, as the net is most likely unbounded. */
  final int mostValues;

  private final Map<Ordering, int[]> orders = new ConcurrentHashMap<>();
  private final Set<List<?>> entries = ConcurrentHashMap.newKeySet();
  private volatile @Nullable DecisionDiagram result;
  private volatile boolean over;

  /**
   * A way to saturate.
   *
   * @param order the variables from the bottom up
   * @param delayed whether images are gathered before they are saturated
   */
  record Entry(IntArrayList order, boolean delayed) {}

  /**
   * A race that {@code yields} reports its 1s as it goes, and takes the less time from other
   * engines the fewer of the known 1s it shows.
   */
  public Race(SharedRelation shared, boolean yields, int mostValues) {
    this.shared = shared;
    prospects = yields ? Prospects.ofRival(shared.net().placeCount()) : Prospects.unjudged();
    wantsEarlyPairs = yields;
    this.mostValues = mostValues;
  }

  public List<Task> tasks(String name) {
    List<Task> tasks = new ArrayList<>();
    for (Ordering ordering : Ordering.values()) {
      // A light task starts late, so an easy net is over before most orders are even computed.
      double handicap = 1 + tasks.size() / 2.0;
      for (boolean reversed : new boolean[] {true, false}) {
        tasks.add(
            new Task(
                name,
                1 / handicap,
                shared.net().placeCount(),
                context -> start(name, ordering, reversed, handicap, context)));
      }
    }
    return tasks;
  }

  /** A task for one more order, which has won on a similar net and is made from the variables. */
  public Task inherited(String name, Function<Hypergraph, int[]> order) {
    return new Task(
        name,
        1,
        shared.net().placeCount(),
        context -> {
          Variables variables = SharedVariables.variables(shared, context);
          if (variables != null) {
            int[] levels = order.apply(variables.graph());
            enter(name, variables, levels, 1, FIRST_LESSON_OF_A_WINNER, context);
          }
        });
  }

  /** Whether an order has reached its fixpoint, or shown that none will. */
  public boolean isOver() {
    return over;
  }

  /** The net has about this many markings at least; it may be infinity. */
  public double leastMarkings() {
    return standings.markings();
  }

  /** All reachable markings, if the race is over and no count overflowed. */
  public @Nullable DecisionDiagram result() {
    return result;
  }

  /** The handicap only delays the start, and is cancelled from then on. */
  private void start(
      String name, Ordering ordering, boolean reversed, double handicap, TaskContext context) {
    Variables variables = SharedVariables.variables(shared, context);
    if (variables == null || over) {
      return;
    }
    context.weigh(handicap * prospects.factor());
    if (!orders.containsKey(ordering)) {
      orders.putIfAbsent(
          ordering, ordering.of(variables.graph(), shared, ANNEALING_WORK, context::proceed));
    }
    int[] order = Objects.requireNonNull(orders.get(ordering));
    enter(name, variables, reversed ? Ordering.reversed(order) : order, handicap, 0, context);
  }

  private void enter(
      String name,
      Variables variables,
      int[] order,
      double handicap,
      int firstLesson,
      TaskContext context) {
    Entry entry = new Entry(IntArrayList.newListWith(order), false);
    if (context.proceed() && admits(entry)) {
      new Entrant(this, name, variables, entry, context, handicap, firstLesson).run();
    }
  }

  /** Answers true the first time that it is asked about an entry. */
  boolean admits(Entry entry) {
    // The first comparison of two records takes the JVM as long as a small saturation.
    return !over && entries.add(List.of(entry.order(), entry.delayed()));
  }

  /** Reports the 1s of some markings, and answers the share of the known 1s that they show. */
  double report(DecisionDiagram found, BooleanSupplier proceed) {
    long[] pairs = {0};
    DiagramPairs.Sink sink =
        (p, row) -> {
          shared.addSure(p, row);
          pairs[0] += Bits.count(row);
        };
    read(found, sink, proceed);
    return Math.min(1, pairs[0] / (double) Math.max(1, shared.relation().sure().countPairs()));
  }

  /** Ends the race without a result. */
  void abandon() {
    over = true;
  }

  /** Ends the race with a fixpoint, which is {@code exact} if no count overflowed. */
  void finish(DecisionDiagram diagram, boolean exact, int[] transitions, TaskContext context) {
    context.weigh(FINISHED_FACTOR);
    if (!read(diagram, shared::addSure, context::proceed)) {
      return;
    }
    if (exact && new SafetyCheck(shared, diagram).passes(transitions, context::proceed)) {
      shared.exhausted();
      // A sealed relation may have refused some 1s, on which the check and the caller rely.
      result = shared.isOver() ? null : diagram;
    }
    over = true;
  }

  /** Reports the places that hold two tokens, and hands the pairs to a sink. */
  private boolean read(DecisionDiagram found, DiagramPairs.Sink sink, BooleanSupplier proceed) {
    Encoding encoding = found.encoding();
    for (int k = 0; k < encoding.levels(); k++) {
      if (encoding.isCounter(k) && found.mostTokens(encoding.group(k)[0]) > 1) {
        shared.addTwice(encoding.group(k)[0]);
      }
    }
    return DiagramPairs.read(found, sink, proceed);
  }
}
