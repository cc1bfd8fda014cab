package kong.oracle.search;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.behaviour.Incidence;
import kong.model.bits.MinHeap;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A way to the target if firing took no tokens away (Hoffmann and Nebel, 2001), chosen by additive
 * costs (Bonet and Geffner, 2001). Its length estimates the real distance.
 *
 * <p>The goals are facts of the {@link Incidence} table. Only the cone behind them is visited, and
 * no more of it than it takes to find a plan, so a local repair is cheap in a large net.
 */
final class RelaxedPlan {
  /** The distance when not even a relaxed plan exists. */
  static final int NONE = Integer.MAX_VALUE;

  /** Costs stop growing here, so that their sums fit an {@code int}. */
  private static final int FAR = 1 << 29;

  /** The cost of a firing. The larger it is, the less the random noise varies the plan. */
  private static final int STEP = 4;

  /** The plan, causes before effects. */
  final IntArrayList steps = new IntArrayList();

  /** The enabled transitions of the cone. */
  final IntArrayList enabled = new IntArrayList();

  private final SearchState state;
  private final Incidence incidence;
  private final int[] factStamp;
  private final int[] factCost;
  private final int[] supporter;
  private final int[] firstWaiter;
  private final boolean[] settled;
  private final int[] stamp;
  private final int[] missing;
  private final int[] cost;
  private final byte[] noise;
  private final IntArrayList facts = new IntArrayList();
  private final IntArrayList waiters = new IntArrayList();
  private final IntArrayList stack = new IntArrayList();
  private final MinHeap heap = new MinHeap();
  private int now;
  private int goals;

  RelaxedPlan(SearchState state) {
    this.state = state;
    incidence = state.incidence;
    factStamp = new int[2 * incidence.net().placeCount()];
    factCost = new int[factStamp.length];
    supporter = new int[factStamp.length];
    firstWaiter = new int[factStamp.length];
    settled = new boolean[factStamp.length];
    stamp = new int[incidence.net().transitionCount()];
    missing = new int[stamp.length];
    cost = new int[stamp.length];
    noise = new byte[stamp.length];
  }

  /** Changes which of several plans of about the same length is chosen. */
  void shuffle(SplittableRandom random, int spread) {
    for (int t : incidence.transitions()) {
      noise[t] = (byte) random.nextInt(spread);
    }
  }

  /** Plans for the places of the first {@code ranks} ranks, and estimates the distance. */
  int compute(int ranks) {
    for (int limit = 16; ; limit *= 4) {
      reset();
      long surplus = 0;
      for (int r = state.nextWrong(0); r < ranks; r = state.nextWrong(r + 1)) {
        int p = state.order[r];
        long gap = state.wanted[p] - state.tokens[p];
        want(Incidence.fact(p, gap));
        surplus += Math.min(1 << 20, Math.abs(gap) - 1);
      }
      goals = facts.size();
      boolean whole = regress((long) limit * goals, ranks);
      if (progress()) {
        extract();
        return (int) Math.min(FAR, steps.size() + 2 * surplus);
      }
      if (whole) {
        return NONE;
      }
    }
  }

  /** The additive cost of raising each place from here; 0 if it is marked. */
  int[] depths() {
    reset();
    for (int p = 0; p < incidence.net().placeCount(); p++) {
      want(2 * p);
    }
    goals = facts.size();
    regress(Long.MAX_VALUE, 0);
    progress();
    int[] depths = new int[incidence.net().placeCount()];
    Arrays.setAll(depths, p -> Math.min(FAR, factCost[2 * p]));
    return depths;
  }

  private void reset() {
    facts.clear();
    waiters.clear();
    enabled.clear();
    now++;
  }

  private void want(int fact) {
    if (factStamp[fact] != now) {
      factStamp[fact] = now;
      factCost[fact] = NONE;
      firstWaiter[fact] = -1;
      settled[fact] = false;
      facts.add(fact);
    }
  }

  /** Collects the cone breadth first. Answers whether all of it fitted in the limit. */
  private boolean regress(long limit, int ranks) {
    long admitted = 0;
    for (int next = 0; next < facts.size(); next++) {
      if (admitted > limit) {
        return false;
      }
      for (int t : incidence.achievers(facts.get(next))) {
        if (stamp[t] != now) {
          admit(t, ranks);
          admitted++;
        }
      }
    }
    return true;
  }

  private void admit(int t, int ranks) {
    stamp[t] = now;
    missing[t] = 0;
    cost[t] = STEP + noise[t];
    Arcs inputs = incidence.inputs(t);
    for (int i = 0; i < inputs.size(); i++) {
      int p = inputs.node(i);
      if (state.tokens[p] < inputs.weight(i)) {
        missing[t]++;
        want(2 * p);
        waiters.add(t);
        waiters.add(firstWaiter[2 * p]);
        firstWaiter[2 * p] = waiters.size() - 2;
      }
    }
    for (int i = 0; i < incidence.changed(t).length; i++) {
      int p = incidence.changed(t)[i];
      if (incidence.change(t)[i] < 0
          && state.rank[p] < ranks
          && state.tokens[p] > 0
          && state.tokens[p] == state.wanted[p]) {
        cost[t] += 2 * STEP; // The firing would move a place off its target.
      }
    }
    if (missing[t] == 0) {
      enabled.add(t);
    }
  }

  /** Runs Dijkstra's algorithm over the cone. Answers whether every goal has a cost. */
  private boolean progress() {
    heap.clear();
    for (int i = 0; i < enabled.size(); i++) {
      relax(enabled.get(i));
    }
    while (!heap.isEmpty()) {
      int fact = heap.remove();
      if (settled[fact]) {
        continue;
      }
      settled[fact] = true;
      for (int w = firstWaiter[fact]; w >= 0; w = waiters.get(w + 1)) {
        int t = waiters.get(w);
        cost[t] = Math.min(FAR, cost[t] + factCost[fact]);
        if (--missing[t] == 0) {
          relax(t);
        }
      }
    }
    for (int i = 0; i < goals; i++) {
      if (!settled[facts.get(i)]) {
        return false;
      }
    }
    return true;
  }

  private void relax(int t) {
    for (int i = 0; i < incidence.changed(t).length; i++) {
      int fact = Incidence.fact(incidence.changed(t)[i], incidence.change(t)[i]);
      if (factStamp[fact] == now && cost[t] < factCost[fact]) {
        factCost[fact] = cost[t];
        supporter[fact] = t;
        heap.add(cost[t], fact);
      }
    }
  }

  /** Lists the supporters depth first, goal by goal; a complemented entry is due for output. */
  private void extract() {
    steps.clear();
    for (int i = goals - 1; i >= 0; i--) {
      stack.add(supporter[facts.get(i)]);
    }
    while (stack.notEmpty()) {
      int t = stack.removeAtIndex(stack.size() - 1);
      if (t < 0) {
        steps.add(~t);
      } else if (missing[t] == 0) {
        missing[t] = -1;
        stack.add(~t);
        Arcs inputs = incidence.inputs(t);
        for (int i = 0; i < inputs.size(); i++) {
          if (state.tokens[inputs.node(i)] < inputs.weight(i)) {
            stack.add(supporter[2 * inputs.node(i)]);
          }
        }
      }
    }
  }
}
