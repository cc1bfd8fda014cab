package kong.oracle.unfolding;

import static kong.oracle.core.SafeNetView.contains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.Hashes;
import kong.model.bits.MinHeap;
import kong.oracle.core.SafeNetView;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the few events that a {@link Prefix} lacks to show a given pair. It searches backward from
 * the pair, as a regression planner does: a goal is a set of places, and a step replaces the
 * outputs of a transition by its inputs. The search ends at a goal whose places have pairwise
 * concurrent conditions. A prefix has very many such sets, so the way is short however large the
 * net is.
 *
 * <p>Goals that hold a known 0 are dropped. The next goal to be expanded is the one whose places
 * without a condition are nearest to the marking at which the prefix begins.
 */
final class Regression {
  private static final int NONE = -1;

  /** More producers of a shared place give more ways back, and make each step slower. */
  private static final int MOST_PRODUCERS = 8;

  /** Testing a goal takes time quadratic in its size, so larger ones are dropped. */
  private static final int MOST_PLACES = 256;

  /** A goal's distance counts this many times its steps. More makes the search greedier. */
  private static final int GREED = 2;

  /** Pairwise concurrent conditions, and a firing sequence from their places to the pair. */
  record Way(int[] conditions, IntArrayList sequence) {}

  /**
   * Places that are to be marked together.
   *
   * @param conditions for each place, one that is concurrent with those of the others, or NONE
   * @param transition what leads from this goal to the next; NONE if both have the same places
   */
  private record Goal(
      int[] places, int[] conditions, int transition, @Nullable Goal next, int steps) {}

  private final BitMatrix possible;
  private final SafeNetView net;
  private final Prefix prefix;
  private final SplittableRandom random;
  private final int[] distance;
  private final List<Goal> goals = new ArrayList<>();
  private final MinHeap queue = new MinHeap();
  private final IntArrayList toUndo = new IntArrayList();
  private LongHashSet seen = new LongHashSet();
  private @Nullable Goal met;
  private long workLeft;

  Regression(SafeNetView net, BitMatrix possible, Prefix prefix, SplittableRandom random) {
    this.possible = possible;
    this.net = net;
    this.prefix = prefix;
    this.random = random;
    distance = new int[net.places()];
  }

  /** Notes how many rounds of firing each place lies from a marking, if firing took no token. */
  void measureFrom(long[] marking) {
    Arrays.fill(distance, net.places());
    int[] arrived = new int[net.transitions()];
    IntArrayList reached = IntArrayList.newListWith(Bits.toArray(marking));
    for (int i = 0; i < reached.size(); i++) {
      distance[reached.get(i)] = 0;
    }
    for (int i = 0; i < reached.size(); i++) {
      int p = reached.get(i);
      for (int t : net.net.consumers(p).nodes()) {
        if (++arrived[t] == net.pre[t].length && net.usable[t]) {
          for (int q : net.put[t]) {
            if (distance[q] == net.places()) {
              distance[q] = distance[p] + 1;
              reached.add(q);
            }
          }
        }
      }
    }
  }

  /** A way from the prefix to a marking of p and q, if one is found with so much work. */
  Optional<Way> search(int p, int q, long work) {
    goals.clear();
    queue.clear();
    seen = new LongHashSet();
    met = null;
    workLeft = work;
    offer(p == q ? new int[] {p} : new int[] {p, q}, none(p == q ? 1 : 2), NONE, null);
    if (p != q) {
      offer(new int[] {q, p}, none(2), NONE, null);
    }
    while (goesOn() && !queue.isEmpty()) {
      expand(goals.get(queue.remove()));
    }
    return met == null ? Optional.empty() : Optional.of(wayFrom(met));
  }

  private boolean goesOn() {
    return met == null && workLeft > 0;
  }

  private static Way wayFrom(Goal first) {
    IntArrayList sequence = new IntArrayList();
    for (Goal goal = first; goal != null; goal = goal.next) {
      if (goal.transition != NONE) {
        sequence.add(goal.transition);
      }
    }
    return new Way(first.conditions, sequence);
  }

  private static int[] none(int size) {
    int[] conditions = new int[size];
    Arrays.fill(conditions, NONE);
    return conditions;
  }

  /** Gives conditions to the places that lack one, as far as they fit, and queues the goal. */
  private void offer(int[] places, int[] conditions, int transition, @Nullable Goal next) {
    long hash = 0;
    long cost = 0;
    for (int i = 0; i < places.length; i++) {
      if (conditions[i] == NONE) {
        conditions[i] = prefix.conditionBeside(places[i], conditions);
        workLeft -= places.length;
      }
      cost += conditions[i] == NONE ? 1 + distance[places[i]] : 0;
      hash += Hashes.mix(conditions[i] == NONE ? ~places[i] : places[i] + 1);
    }
    Goal goal = new Goal(places, conditions, transition, next, next == null ? 0 : next.steps + 1);
    if (cost == 0) {
      met = goal;
    } else if (seen.add(hash)) {
      // Ties are broken at random, so that a second search goes another way.
      long key = 4 * (GREED * cost + goal.steps) + random.nextInt(4);
      queue.add((int) Math.min(Integer.MAX_VALUE, key), goals.size());
      goals.add(goal);
    }
  }

  /**
   * Steps back from one place that has no condition. Where another place of the goal is in the way,
   * it steps back from that one too.
   */
  private void expand(Goal goal) {
    int chosen = NONE;
    for (int i = 0; i < goal.places.length; i++) {
      if (goal.conditions[i] == NONE
          && (chosen == NONE || distance[goal.places[i]] > distance[goal.places[chosen]])) {
        chosen = i;
      }
    }
    prefer(goal, chosen);
    toUndo.clear();
    toUndo.add(goal.places[chosen]);
    for (int i = 0; i < toUndo.size() && goesOn(); i++) {
      int[] producers = net.putters[toUndo.get(i)];
      int first = producers.length > 1 ? random.nextInt(producers.length) : 0;
      int taken = 0;
      for (int k = 0; k < producers.length && taken < MOST_PRODUCERS && goesOn(); k++) {
        taken += stepBack(goal, producers[(first + k) % producers.length]) ? 1 : 0;
      }
    }
  }

  /**
   * Queues the same goal with a condition for one place, at the cost of those that clash with it.
   */
  private void prefer(Goal goal, int index) {
    int condition = prefix.anyCondition(goal.places[index]);
    if (condition != NONE) {
      int[] conditions = goal.conditions.clone();
      for (int i = 0; i < conditions.length; i++) {
        if (conditions[i] != NONE && !prefix.areConcurrent(condition, conditions[i])) {
          conditions[i] = NONE;
        }
      }
      conditions[index] = condition;
      offer(goal.places, conditions, NONE, goal);
    }
  }

  /** Queues what must be marked before a transition. False if it cannot be the last to fire. */
  private boolean stepBack(Goal goal, int t) {
    int[] pre = net.pre[t];
    workLeft -= goal.places.length * (1L + pre.length);
    if (goal.places.length + pre.length > MOST_PLACES) {
      return false;
    }
    int[] places = new int[goal.places.length + pre.length];
    int[] conditions = none(places.length);
    int size = 0;
    for (int i = 0; i < goal.places.length; i++) {
      int p = goal.places[i];
      if (!contains(net.put[t], p)) {
        if (!contains(net.read[t], p) && !staysDuring(p, t)) {
          if (!toUndo.contains(p)) {
            toUndo.add(p);
          }
          return false;
        }
        conditions[size] = goal.conditions[i];
        places[size++] = p;
      }
    }
    for (int p : pre) {
      if (!contains(goal.places, p)) {
        places[size++] = p;
      }
    }
    offer(Arrays.copyOf(places, size), Arrays.copyOf(conditions, size), t, goal);
    return true;
  }

  /** Whether a token may lie in p, untouched, both before and after t. */
  private boolean staysDuring(int p, int t) {
    long[] beside = possible.row(p);
    for (int q : net.pre[t]) {
      if (q == p || !Bits.get(beside, q)) {
        return false;
      }
    }
    for (int q : net.put[t]) {
      if (!Bits.get(beside, q)) {
        return false;
      }
    }
    return true;
  }
}
