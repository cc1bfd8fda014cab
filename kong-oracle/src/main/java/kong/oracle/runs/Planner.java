package kong.oracle.runs;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.model.bits.MinHeap;
import kong.oracle.core.SafeNetView;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Steers a game toward places by relaxed plans, as the planners FF and YAHSP do.
 *
 * <p>If firing took no token, the cheapest way to mark each place would follow from one pass of
 * Dijkstra's algorithm. That plan is fired as far as the real net allows, and made again from
 * there. Costs are drawn at random, so that a second attempt finds another plan.
 */
final class Planner {
  /** The distance of a place that is out of reach. Finite costs stay below it. */
  private static final int FAR = 1 << 29;

  private final SafeNetView net;
  private final SafeTokenGame game;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final int[] distance;
  private final int[] supporter;
  private final int[] inputs;
  private final int[] missing;
  private final int[] planned;
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList plan = new IntArrayList();
  private final IntArrayList reached = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();
  private final MinHeap heap = new MinHeap();
  private int stamp;
  private int salt;

  Planner(SafeNetView net, SafeTokenGame game, SplittableRandom random, BooleanSupplier proceed) {
    this.proceed = proceed;
    this.net = net;
    this.game = game;
    this.random = random;
    distance = new int[net.places()];
    supporter = new int[net.places()];
    inputs = new int[net.transitions()];
    missing = new int[net.transitions()];
    planned = new int[net.transitions()];
    for (int t = 0; t < inputs.length; t++) {
      inputs[t] = net.usable[t] ? net.pre[t].length : FAR;
      if (inputs[t] == 0) {
        sources.add(t);
      }
    }
  }

  /** Draws new costs. */
  void shuffle() {
    salt = random.nextInt();
  }

  /**
   * Plans for the nearest {@code count} of the wanted places, and fires what it can of that plan.
   *
   * @return the number of firings; 0 if no wanted place is both empty and in reach
   */
  int advance(long[] wanted, int count) {
    computeDistances(wanted, count);
    plan.clear();
    stamp++;
    for (int i = 0; i < reached.size(); i++) {
      support(reached.get(i));
    }
    int fired = 0;
    for (int before = -1, size = plan.size(); before < fired && proceed.getAsBoolean(); ) {
      before = fired;
      int kept = 0;
      for (int i = 0; i < size && proceed.getAsBoolean(); i++) {
        int place = plan.get(i);
        int t = enabledProducer(place);
        if (t >= 0) {
          game.fire(t);
          fired++;
        } else {
          plan.set(kept++, place);
        }
      }
      size = kept;
    }
    return fired;
  }

  /** The planned way to mark a place or, if it is disabled, one of the first few others. */
  private int enabledProducer(int place) {
    if (game.isEnabled(supporter[place])) {
      return supporter[place];
    }
    int[] putters = net.putters[place];
    if (putters.length > 1 && !Bits.get(game.marking(), place)) {
      int first = random.nextInt(putters.length);
      for (int i = 0; i < Math.min(putters.length, 64); i++) {
        int t = putters[(first + i) % putters.length];
        if (game.isEnabled(t)) {
          return t;
        }
      }
    }
    return -1;
  }

  private void computeDistances(long[] wanted, int count) {
    long[] marking = game.marking();
    Arrays.fill(distance, FAR);
    System.arraycopy(inputs, 0, missing, 0, inputs.length);
    heap.clear();
    reached.clear();
    for (int p = Bits.next(marking, 0); p >= 0; p = Bits.next(marking, p + 1)) {
      distance[p] = 0;
    }
    for (int i = 0; i < sources.size(); i++) {
      relax(sources.get(i));
    }
    for (int p = Bits.next(marking, 0); p >= 0; p = Bits.next(marking, p + 1)) {
      expand(p);
    }
    while (!heap.isEmpty() && reached.size() < count) {
      int cost = heap.leastKey();
      int p = heap.remove();
      if (distance[p] == cost) {
        if (Bits.get(wanted, p)) {
          reached.add(p);
        }
        expand(p);
      }
    }
  }

  private void expand(int place) {
    for (int t : net.net.consumers(place).nodes()) {
      if (--missing[t] == 0 && !game.takesHeld(t)) {
        relax(t);
      }
    }
  }

  private void relax(int t) {
    long cost = 4L + (SafeTokenGame.scramble(t, salt) & 7);
    for (int p : net.pre[t]) {
      cost += distance[p];
    }
    cost = Math.min(cost, FAR - 1);
    for (int p : net.put[t]) {
      if (cost < distance[p]) {
        distance[p] = (int) cost;
        supporter[p] = t;
        heap.add((int) cost, p);
      }
    }
  }

  /** Appends to the plan, causes first, one place for each transition that the goal needs. */
  private void support(int goal) {
    stack.add(goal);
    while (stack.notEmpty()) {
      int p = stack.removeAtIndex(stack.size() - 1);
      if (p < 0) {
        plan.add(~p);
      } else if (distance[p] > 0 && planned[supporter[p]] != stamp) {
        planned[supporter[p]] = stamp;
        stack.add(~p);
        int[] pre = net.pre[supporter[p]];
        int first = pre.length > 1 ? random.nextInt(pre.length) : 0;
        for (int i = 0; i < pre.length; i++) {
          stack.add(pre[(first + i) % pre.length]);
        }
      }
    }
  }
}
