package kong.oracle.counting;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.model.bits.MinHeap;

/**
 * For each place, the transition that would raise it most cheaply from the present marking if
 * firing took no tokens away, by additive costs (Bonet and Geffner, 2001). Random costs vary it.
 * These supporters form a plan, which is followed with the real counts.
 */
final class Supporters {
  /** Costs stop growing here, so that their sums fit an {@code int}. */
  private static final int FAR = 1 << 29;

  /** A plan is followed this far back from its aim. Deeper plans need a larger stack. */
  private static final int DEEPEST = 400;

  /** Fires an enabled transition some times. */
  interface Firing {
    void fire(int transition, long times);
  }

  private final Incidence incidence;
  private final Firing firing;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;

  /** The places on the way from the aim to the step in hand. */
  private final long[] raising;

  private final CountingGame game;
  private final int[] supporter;
  private final int[] placeCost;
  private final int[] cost;
  private final int[] missing;
  private final int[] firstWaiter;

  /** By input arc that lacks tokens: its transition, and the next such arc of the same place. */
  private final int[] waiter;

  private final int[] nextWaiter;
  private final MinHeap heap = new MinHeap();

  private long steps;

  Supporters(
      Incidence incidence,
      CountingGame game,
      Firing firing,
      SplittableRandom random,
      BooleanSupplier proceed) {
    this.firing = firing;
    this.random = random;
    this.proceed = proceed;
    raising = Bits.empty(incidence.net().placeCount());
    this.incidence = incidence;
    this.game = game;
    Net net = incidence.net();
    supporter = new int[net.placeCount()];
    placeCost = new int[supporter.length];
    firstWaiter = new int[supporter.length];
    cost = new int[net.transitionCount()];
    missing = new int[cost.length];
    waiter = new int[Arrays.stream(incidence.transitions()).map(t -> net.pre(t).size()).sum()];
    nextWaiter = new int[waiter.length];
  }

  /** The transition that raises a place, or -1 if none can. */
  int of(int place) {
    return supporter[place];
  }

  /** The cost of raising a place, which is very large if nothing can. */
  int cost(int place) {
    return placeCost[place];
  }

  /** Plans anew, in time about linear in the net. A firing has one of {@code spread} costs. */
  void compute(int spread) {
    Arrays.fill(supporter, -1);
    Arrays.fill(placeCost, Integer.MAX_VALUE);
    Arrays.fill(firstWaiter, -1);

    int arcs = 0;
    for (int t : incidence.transitions()) {
      Arcs inputs = incidence.inputs(t);
      cost[t] = 2 + random.nextInt(spread);
      missing[t] = 0;
      for (int i = 0; i < inputs.size(); i++) {
        if (game.lack(t, i) > 0) {
          missing[t]++;
          waiter[arcs] = t;
          nextWaiter[arcs] = firstWaiter[inputs.node(i)];
          firstWaiter[inputs.node(i)] = arcs++;
        }
      }
      if (missing[t] == 0) {
        relax(t);
      }
    }
    while (!heap.isEmpty()) {
      int p = heap.remove();
      for (int arc = firstWaiter[p]; arc >= 0; arc = nextWaiter[arc]) {
        int t = waiter[arc];
        cost[t] = Math.min(FAR, cost[t] + placeCost[p]);
        if (--missing[t] == 0) {
          relax(t);
        }
      }
      firstWaiter[p] = -1;
    }
  }

  private void relax(int t) {
    int[] places = incidence.changed(t);
    long[] change = incidence.change(t);
    for (int i = 0; i < places.length; i++) {
      if (change[i] > 0 && cost[t] < placeCost[places[i]]) {
        placeCost[places[i]] = cost[t];
        supporter[places[i]] = t;
        heap.add(cost[t], places[i]);
      }
    }
  }

  /** Follows the plan until a place has so many more tokens, and answers whether it got there. */
  boolean follow(int place, long more) {
    steps = 256L + supporter.length;
    return raise(place, more, 0);
  }

  /** Adds tokens to a place by its supporter, whose inputs are raised first in the same way. */
  private boolean raise(int place, long more, int depth) {
    int t = supporter[place];
    if (t < 0 || depth == DEEPEST || Bits.get(raising, place)) {
      return false;
    }
    Bits.set(raising, place);
    long wanted = CountingGame.plus(game.tokens()[place], more, 1);
    long gain = incidence.net().post(t).weightOf(place) - incidence.inputs(t).weightOf(place);
    boolean going = true;
    while (going && game.tokens()[place] < wanted) {
      going = --steps > 0 && (steps % 32 > 0 || proceed.getAsBoolean()) && enable(t, depth);
      if (going && game.tokens()[place] < wanted) {
        long most = game.mostFirings(t);
        long needed = 1 + (wanted - game.tokens()[place] - 1) / gain;
        firing.fire(t, most == OMEGA ? OMEGA : Math.min(most, needed));
      }
    }
    Bits.clear(raising, place);
    return going;
  }

  private boolean enable(int t, int depth) {
    Arcs inputs = incidence.inputs(t);
    int offset = inputs.size() > 1 ? random.nextInt(inputs.size()) : 0;
    for (int i = 0; i < 2 * inputs.size(); i++) {
      int at = (offset + i) % inputs.size();
      long lack = game.lack(t, at);
      if (lack > 0 && !raise(inputs.node(at), lack, depth + 1)) {
        return false;
      }
    }
    return game.isEnabled(t);
  }
}
