package kong.oracle.saturation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.DiagramPairs;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.RelationNode;
import kong.oracle.mdd.ResourceUsage;
import kong.oracle.mdd.Saturator;
import kong.oracle.mdd.order.Ordering;
import kong.oracle.mdd.order.SharedVariables;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Saturates one net in several variable orders at once, each in a task of its own, until one
 * finishes.
 *
 * <p>All orders work toward the same set of markings, so the one that has found the most for the
 * same number of steps is the likeliest to finish first. They are ranked at milestones that double,
 * as in asynchronous successive halving (Li et al., 2020), and an order gets less time for each
 * that is ahead of it.
 */
public final class Race {
  /** The weight of the best order. More ends a well-judged race sooner, and slows other engines. */
  private static final double LEADER_FACTOR = 5;

  /**
   * Each rank scales that weight, down to a floor. Lower values save time on poor orders, and delay
   * one that was misjudged.
   */
  private static final double FACTOR_PER_RANK = 0.35;

  private static final double LEAST_FACTOR = 0.1;

  /** The weight of an order that has finished, and whose pairs will settle every cell. */
  private static final double FINISHED_FACTOR = 1000;

  /** The steps spent on annealing an order, which delay its start and narrow its diagram. */
  private static final long ANNEALING_WORK = 12_000_000;

  /** The steps before the first ranking, which costs a copy of the diagram. */
  private static final long FIRST_MILESTONE = 1 << 14;

  /** Ranks count fully from this milestone on. Earlier trust saves time, and follows more noise. */
  private static final double TRUSTED_MILESTONE = 5;

  /** From this milestone on the leader reports its 1s, which costs a pass over its diagram. */
  private static final int FIRST_REPORTED_MILESTONE = 3;

  /** How long a leader that is stopped may delay the end of the run to report its 1s. */
  private static final long NANOS_TO_REPORT = 200_000_000;

  /** A counter with more values ends its saturation, as the net is most likely unbounded. */
  private final int mostValues;

  private final SharedRelation shared;
  private final double boost;
  private final long capacity;
  private final List<DoubleArrayList> scoresByMilestone = new ArrayList<>();
  private final Map<Ordering, int[]> orders = new ConcurrentHashMap<>();
  private final Set<IntArrayList> entered = ConcurrentHashMap.newKeySet();
  private volatile @Nullable DecisionDiagram result;
  private volatile boolean over;

  /**
   * Scales the weight of every order. It grows with the share of the known 1s that one diagram
   * shows alone, since a diagram that shows them all is nearly complete.
   */
  private volatile double raceFactor = 1;

  /**
   * The race weighs up to {@code boost} times more as it catches up with the known 1s. A place
   * forgets the tokens beyond its {@code capacity}.
   */
  public Race(SharedRelation shared, double boost, long capacity, int mostValues) {
    this.capacity = capacity;
    this.mostValues = mostValues;
    this.boost = boost;
    this.shared = shared;
  }

  public List<Task> tasks(String name) {
    List<Task> tasks = new ArrayList<>();
    for (Ordering ordering : Ordering.values()) {
      // A light task starts late, so an easy net is over before most orders are even computed.
      double handicap = 1 + tasks.size() / 2.0;
      int depth = shared.net().placeCount();
      tasks.add(
          new Task(name, 1 / handicap, depth, context -> enter(ordering, true, handicap, context)));
      tasks.add(
          new Task(
              name, 1 / handicap, depth, context -> enter(ordering, false, handicap, context)));
    }
    return tasks;
  }

  /** Whether an order has reached its fixpoint, or shown that none will. */
  public boolean isOver() {
    return over;
  }

  /** All reachable markings, if the race is over and no token was forgotten. */
  public @Nullable DecisionDiagram result() {
    return result;
  }

  /**
   * Computes an order, and saturates in it unless another task has the same. The handicap only
   * delays the start, and is cancelled from then on.
   */
  private void enter(Ordering ordering, boolean reversed, double handicap, TaskContext context) {
    Variables variables = SharedVariables.variables(shared, context);
    if (variables == null || over) {
      return;
    }
    context.weigh(handicap);
    if (!orders.containsKey(ordering)) {
      orders.putIfAbsent(
          ordering, ordering.of(variables.graph(), shared, ANNEALING_WORK, context::proceed));
    }
    int[] order = Objects.requireNonNull(orders.get(ordering));
    order = reversed ? Ordering.reversed(order) : order;
    if (context.proceed() && entered.add(IntArrayList.newListWith(order))) {
      try (ResourceUsage usage = new ResourceUsage(shared.heap())) {
        new Entrant(context, usage, handicap)
            .run(variables.groups().reordered(order), variables.transitions());
      }
    }
  }

  private synchronized void post(int milestone, double score) {
    if (milestone == scoresByMilestone.size()) {
      scoresByMilestone.add(new DoubleArrayList());
    }
    scoresByMilestone.get(milestone).add(score);
  }

  /** How many orders did better at a milestone. */
  private synchronized int rankOf(int milestone, double score) {
    return scoresByMilestone.get(milestone).count(other -> other > score);
  }

  /** The saturation in one order. */
  private final class Entrant {
    private final TaskContext context;
    private final ResourceUsage usage;
    private final double handicap;
    private int milestone = -1;
    private double logSize;
    private double score;
    private int rank;

    Entrant(TaskContext context, ResourceUsage usage, double handicap) {
      this.handicap = handicap;
      this.context = context;
      this.usage = usage;
    }

    void run(Encoding encoding, int[] transitions) {
      Optional<RelationNode[]> events = encoding.events(transitions, context::proceed);
      if (events.isEmpty()) {
        return;
      }
      Saturator saturator = new Saturator(encoding, events.get(), capacity, usage, this::proceed);
      if (saturator.run()) {
        finish(saturator.snapshot(), saturator.isExact(), transitions);
      } else if (!over && rank == 0 && !shared.isOver() && shared.openCells() > 0) {
        long deadline = System.nanoTime() + NANOS_TO_REPORT;
        read(saturator.snapshot(), shared::addSure, () -> System.nanoTime() - deadline < 0);
      }
    }

    private boolean proceed(Saturator saturator) {
      if (usage.steps() >= FIRST_MILESTONE << (milestone + 1)) {
        DecisionDiagram found = saturator.snapshot();
        // An order that starts well may stall, so the score is the size expected next time.
        double size = found.logSize();
        score = milestone < 0 ? size : 2 * size - logSize;
        logSize = size;
        post(++milestone, score);
        if (milestone >= FIRST_REPORTED_MILESTONE && rankOf(milestone, score) == 0) {
          report(found);
        }
      }
      if (milestone >= 0) {
        rank = rankOf(milestone, score);
        double trust = Math.min(1, milestone / TRUSTED_MILESTONE);
        double factor = Math.max(LEAST_FACTOR, LEADER_FACTOR * Math.pow(FACTOR_PER_RANK, rank));
        context.weigh(handicap * raceFactor * Math.pow(factor, trust * trust));
      }
      if (saturator.mostValues() > mostValues || !saturator.isExact()) {
        // Every other order would meet the same token counts.
        read(saturator.snapshot(), shared::addSure, context::proceed);
        over = true;
      }
      return context.proceed() && !over;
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

    private void report(DecisionDiagram found) {
      long[] pairs = {0};
      DiagramPairs.Sink sink =
          (p, row) -> {
            shared.addSure(p, row);
            pairs[0] += Bits.count(row);
          };
      read(found, sink, context::proceed);
      double share = Math.min(1, pairs[0] / (shared.relation().sure().countPairs() + 1.0));
      raceFactor = Math.max(raceFactor, 1 + boost * share * share);
    }

    private void finish(DecisionDiagram diagram, boolean exact, int[] transitions) {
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
  }
}
