package kong.oracle.counting;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.MinHeap;

/**
 * For each place, the transition that would raise it most cheaply from the present marking if
 * firing took no tokens away, by additive costs (Bonet and Geffner, 2001). Random costs vary it.
 */
final class Supporters {
  /** Costs stop growing here, so that their sums fit an {@code int}. */
  private static final int FAR = 1 << 29;

  private final Incidence incidence;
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

  Supporters(Incidence incidence, CountingGame game) {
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

  /** Plans anew, in time about linear in the net. */
  void compute(SplittableRandom random) {
    Arrays.fill(supporter, -1);
    Arrays.fill(placeCost, Integer.MAX_VALUE);
    Arrays.fill(firstWaiter, -1);
    int noise = (2 << random.nextInt(6)) - 1;
    int arcs = 0;
    for (int t : incidence.transitions()) {
      Arcs inputs = incidence.inputs(t);
      cost[t] = 2 + (random.nextInt() & noise);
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
}
