package kong.oracle.search;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.bits.MinHeap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Greedy best-first search on the length of a {@link RelaxedPlan}. A marking is evaluated only when
 * its turn comes (Richter and Helmert, 2009), and as much of its plan as can really fire is tried
 * in one go (Vidal, 2004). Markings are told apart by a hash, so a failure proves nothing.
 */
final class BestFirstSearch {
  /** A larger tree solves harder cases in one try, but a node takes some 20 bytes. */
  private static final int MOST_NODES = 1 << 22;

  private final SearchState state;
  private final RelaxedPlan plan;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final IntArrayList parent = new IntArrayList();
  private final IntArrayList fired = new IntArrayList();
  private final IntArrayList depth = new IntArrayList();
  private final IntArrayList scratch = new IntArrayList();

  /** The successors by a step of the plan get three turns in four, and the others the rest. */
  private final MinHeap planned = new MinHeap();

  private final MinHeap others = new MinHeap();
  private int current;

  BestFirstSearch(
      SearchState state, RelaxedPlan plan, SplittableRandom random, BooleanSupplier proceed) {
    this.state = state;
    this.plan = plan;
    this.random = random;
    this.proceed = proceed;
  }

  /**
   * Moves the state to where the places of the first {@code ranks} ranks are right; or leaves it as
   * it was, once {@code patience} markings in a row have come no nearer.
   *
   * @param wide whether to try every enabled transition, and not only those behind the target
   */
  boolean solve(int ranks, int patience, boolean wide) {
    parent.clear();
    fired.clear();
    depth.clear();
    planned.clear();
    others.clear();
    parent.add(-1);
    fired.add(-1);
    depth.add(state.trail.size());
    current = 0;
    planned.add(0, 0);
    LongHashSet seen = new LongHashSet();
    int best = RelaxedPlan.NONE;
    for (int idle = 0; idle < patience && parent.size() < MOST_NODES && proceed.getAsBoolean(); ) {
      if (planned.isEmpty() && others.isEmpty()) {
        break;
      }
      boolean unplanned = planned.isEmpty() || (idle % 4 == 3 && !others.isEmpty());
      moveTo(unplanned ? others.remove() : planned.remove());
      if (state.nextWrong(0) >= ranks) {
        return true;
      }
      if (!seen.add(state.hash())) {
        continue;
      }
      int distance = plan.compute(ranks);
      idle = distance < best ? 0 : idle + 1;
      best = Math.min(best, distance);
      if (distance != RelaxedPlan.NONE) {
        branch(distance, wide, seen);
        if (lookAhead(ranks, distance)) {
          return true;
        }
      }
    }
    state.rewind(depth.get(0));
    return false;
  }

  private void branch(int distance, boolean wide, LongHashSet seen) {
    for (int i = 0; i < plan.steps.size(); i++) {
      int t = plan.steps.get(i);
      if (state.incidence.isEnabled(t, state.tokens) && !seen.contains(state.hashAfter(t))) {
        planned.add(key(distance), child(t));
      }
    }
    if (wide) {
      state.incidence.listEnabled(state.tokens, plan.enabled);
    }
    for (int i = 0; i < plan.enabled.size(); i++) {
      if (!seen.contains(state.hashAfter(plan.enabled.get(i)))) {
        others.add(key(distance), child(plan.enabled.get(i)));
      }
    }
  }

  /** Breaks ties at random, and leaves the least key of a distance to the look-ahead. */
  private int key(int distance) {
    return 64 * Math.min(distance, 1 << 24) + random.nextInt(1, 64);
  }

  /** Fires the steps of the plan as they become enabled. Answers whether that solves the task. */
  private boolean lookAhead(int ranks, int distance) {
    IntArrayList steps = plan.steps;
    int start = current;
    long tests = 0;
    for (int size = steps.size(), before = -1; size != before; ) {
      before = size;
      size = 0;
      for (int i = 0; i < before; i++) {
        int t = steps.get(i);
        if (++tests % (1 << 16) == 0 && !proceed.getAsBoolean()) {
          return false;
        } else if (state.incidence.isEnabled(t, state.tokens)) {
          current = child(t);
          state.fire(t);
          if (state.nextWrong(0) >= ranks) {
            return true;
          }
        } else {
          steps.set(size++, t);
        }
      }
    }
    if (current != start) {
      planned.add(key(distance) & -64, current);
    }
    return false;
  }

  private int child(int t) {
    parent.add(current);
    fired.add(t);
    depth.add(depth.get(current) + 1);
    return parent.size() - 1;
  }

  /** Walks the search tree, up to the common ancestor and down again. */
  private void moveTo(int node) {
    int down = node;
    while (down != current) {
      if (depth.get(down) > depth.get(current)) {
        scratch.add(fired.get(down));
        down = parent.get(down);
      } else {
        current = parent.get(current);
      }
    }
    state.rewind(depth.get(current));
    while (scratch.notEmpty()) {
      state.fire(scratch.removeAtIndex(scratch.size() - 1));
    }
    current = node;
  }
}
