package kong.oracle.projection;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import kong.model.bits.BitMatrix;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.ResourceUsage;
import kong.oracle.mdd.Saturator;
import kong.oracle.mdd.order.Hypergraph;
import kong.oracle.mdd.order.Ordering;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Saturates projections, and reuses what it has learnt. A large net repeats its parts, so most
 * windows have the shape of an earlier one and cost nothing; and the direction of the order that
 * suited one window is tried first on the next.
 */
final class Projector {
  static final int TOO_HARD = -1;

  /** The memory for remembered shapes, at about 120 bytes an event. More solves fewer twice. */
  private static final long MOST_BYTES = 16 << 20;

  /** The steps of annealing per pair of variables, which delay a window and narrow its diagram. */
  private static final int ANNEALING_PER_PAIR = 1500;

  private final SharedRelation shared;
  private final TaskContext context;
  private final Map<Set<IntArrayList>, Attempt> attempts = new HashMap<>();
  private long bytes;
  private boolean upward;
  private int largestCompared;

  /** The pairs of a shape, if they were found in so many steps. */
  private record Attempt(@Nullable BitMatrix pairs, long steps) {}

  Projector(SharedRelation shared, TaskContext context) {
    this.shared = shared;
    this.context = context;
  }

  /** Answers how many cells were refuted, or {@link #TOO_HARD} for {@code limit} steps. */
  int refute(WindowNet projection, long limit) {
    Set<IntArrayList> shape = projection.shape();
    Attempt attempt = attempts.get(shape);
    if (attempt == null || (attempt.pairs() == null && attempt.steps() < limit)) {
      attempt = solve(projection, limit);
      bytes += 120L * shape.size();
      bytes += attempt.pairs() == null ? 0 : BitMatrix.bytes(attempt.pairs().size());
      if (bytes > MOST_BYTES) {
        attempts.clear();
        bytes = 0;
      }
      attempts.put(shape, attempt);
    }
    return attempt.pairs() == null ? TOO_HARD : projection.refuteAllBut(attempt.pairs());
  }

  private Attempt solve(WindowNet projection, long limit) {
    Hypergraph graph = projection.graph();
    int[] order =
        Ordering.CORRELATED.of(
            graph,
            shared,
            (long) ANNEALING_PER_PAIR * graph.size() * graph.size(),
            context::proceed);
    if (rises(order) != upward) {
      order = Ordering.reversed(order);
    }
    Attempt first = saturate(projection, order, limit);
    if (first.pairs() != null && order.length <= largestCompared) {
      return first;
    }
    largestCompared = Math.max(largestCompared, order.length);
    Attempt second = saturate(projection, Ordering.reversed(order), first.steps());
    if (second.pairs() == null) {
      return first;
    }
    upward = !upward;
    return second;
  }

  /** Whether the order runs more with the document than against it. */
  private static boolean rises(int[] order) {
    long covariance = 0;
    for (int k = 0; k < order.length; k++) {
      covariance += (2L * k - (order.length - 1)) * order[k];
    }
    return covariance > 0;
  }

  private Attempt saturate(WindowNet projection, int[] order, long limit) {
    try (ResourceUsage usage = new ResourceUsage(shared.heap())) {
      Saturator saturator =
          new Saturator(
              DecisionDiagram.initial(projection.encoding(order)),
              projection.events(order),
              usage,
              running -> usage.steps() < limit && context.proceed());
      return saturator.run()
          ? new Attempt(projection.pairs(saturator.snapshot(), context::proceed), usage.steps())
          : new Attempt(null, limit);
    }
  }
}
