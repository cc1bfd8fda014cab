package kong.oracle.mdd.order;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Improves an order by simulated annealing on an estimate of the logarithm of the diagram's width
 * at each cut between two levels. The estimate adds the weights of the edges that cross the cut,
 * here called ties, to the front: the logarithms of the sizes of the variables that have such a
 * tie. The cost is the sum of the cubes, since the widest levels take most of the time.
 *
 * <p>Each variable in turn slides through the positions nearby, and stays at one drawn by its cost.
 * A swap of two neighbours changes one cut, and costs their degrees.
 */
final class AnnealedOrder {
  /**
   * How far a variable slides, and how many times. More of either buys a better order with time.
   */
  private static final int REACH = 24;

  private static final int MOST_PASSES = 60;

  /**
   * The first temperature, in mean costs of a cut. More escapes local minima, and keeps less of the
   * start.
   */
  private static final double FIRST_HEAT = 0.3;

  /** What the front counts beside the ties. More suits variables that are only loosely tied. */
  private static final double FRONT_WEIGHT = 0.3;

  /** By variable: itself and those that share an edge with it. */
  private final int[][] neighbours;

  /** By variable and neighbour: its share of the weights of their common edges. */
  private final double[][] ties;

  /** By cut: the ties that cross it. */
  private final double[] across;

  /** By variable: the logarithm of its number of values. */
  private final double[] bits;

  private final int[] order;
  private final int[] position;

  /** By variable: the lowest and highest position of its neighbours. */
  private final int[] lowest;

  private final int[] highest;

  /** By cut, the one above each position: the bits on each side that have a neighbour across. */
  private final double[] under;

  private final double[] over;
  private final byte[] sides;
  private final SplittableRandom random = new SplittableRandom(1);
  private final BooleanSupplier proceed;
  private double cost;

  /** Scales the tie between two neighbours; symmetric. */
  interface Affinity {
    double of(int u, int v);
  }

  AnnealedOrder(Hypergraph graph, int[] start, Affinity affinity, BooleanSupplier proceed) {
    this.proceed = proceed;
    int size = start.length;
    neighbours = new int[size][];
    ties = new double[size][];
    findNeighbours(graph, affinity);
    across = new double[size];
    order = start.clone();
    position = Hypergraph.positions(order);
    bits = new double[size];
    lowest = position.clone();
    highest = position.clone();
    under = new double[size];
    over = new double[size];
    sides = new byte[size];
    for (int v = 0; v < size; v++) {
      bits[v] = Math.log(graph.variables().values(v));
      across[position[v]] = pull(v);
      for (int u : neighbours[v]) {
        lowest[v] = Math.min(lowest[v], position[u]);
        highest[v] = Math.max(highest[v], position[u]);
      }
      under[position[v]] += bits[v];
      under[highest[v]] -= bits[v];
      over[lowest[v]] += bits[v];
      over[position[v]] -= bits[v];
    }
    for (int cut = 0; cut < size; cut++) {
      under[cut] += cut == 0 ? 0 : under[cut - 1];
      over[cut] += cut == 0 ? 0 : over[cut - 1];
      across[cut] += cut == 0 ? 0 : across[cut - 1];
      cost += cost(cut);
    }
  }

  /** The order after about {@code work} elementary steps. */
  int[] run(long work) {
    long workPerPass = 1;
    for (int[] around : neighbours) {
      workPerPass += 8L * Math.min(REACH, order.length) * around.length;
    }
    long passes = Math.min(MOST_PASSES, Math.max(1, work / workPerPass));
    for (int pass = 0; pass < passes; pass++) {
      double heat = FIRST_HEAT * Math.max(0, 1 - (pass + 2.0) / passes) * cost / order.length;
      for (int v = 0; v < order.length && proceed.getAsBoolean(); v++) {
        slide(v, heat);
      }
    }
    return order;
  }

  private void findNeighbours(Hypergraph graph, Affinity affinity) {
    double[] tie = new double[graph.size()];
    for (int v = 0; v < neighbours.length; v++) {
      IntArrayList found = IntArrayList.newListWith(v);
      // Once told to stop, it leaves the other variables without neighbours.
      for (int e : proceed.getAsBoolean() ? graph.incident()[v] : new int[0]) {
        int[] edge = graph.edges()[e];
        for (int i = 0; i < edge.length && edge.length <= Hypergraph.LARGEST_EDGE; i++) {
          if (edge[i] != v) {
            if (tie[edge[i]] == 0) {
              found.add(edge[i]);
            }
            tie[edge[i]] += graph.weights()[e] / (edge.length - 1);
          }
        }
      }
      neighbours[v] = found.toArray();
      ties[v] = new double[found.size()];
      for (int i = 1; i < found.size(); i++) {
        ties[v][i] = tie[found.get(i)] * affinity.of(v, found.get(i));
        tie[found.get(i)] = 0;
      }
    }
  }

  /** A variable's ties upward less its ties downward. */
  private double pull(int v) {
    double pull = 0;
    for (int i = 1; i < ties[v].length; i++) {
      pull += position[neighbours[v][i]] > position[v] ? ties[v][i] : -ties[v][i];
    }
    return pull;
  }

  private double cost(int cut) {
    double width = FRONT_WEIGHT * (under[cut] + over[cut]) + across[cut];
    return width * width * width;
  }

  private void slide(int v, double heat) {
    int from = position[v];
    int first = Math.max(0, from - REACH);
    int last = Math.min(order.length - 1, from + REACH);
    moveTo(v, first);
    int best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int at = first; at <= last; at++) {
      moveTo(v, at);
      // Gumbel noise draws a position by Boltzmann's law; in a tie the variable stays.
      double drawn = cost + heat * Math.log(-Math.log(random.nextDouble(1e-9, 1)));
      drawn -= at == from ? 1e-9 * cost : 0;
      if (drawn < least) {
        least = drawn;
        best = at;
      }
    }
    moveTo(v, best);
  }

  private void moveTo(int v, int target) {
    while (position[v] != target) {
      swap(position[v] < target ? position[v] : position[v] - 1);
    }
  }

  private void swap(int cut) {
    int rising = order[cut];
    int falling = order[cut + 1];
    cost -= cost(cut);
    for (int u : neighbours[rising]) {
      sides[u] = 1;
    }
    for (int u : neighbours[falling]) {
      sides[u] |= 2;
    }
    order[cut] = falling;
    order[cut + 1] = rising;
    update(neighbours[rising], cut);
    update(neighbours[falling], cut);
    across[cut] = (cut == 0 ? 0 : across[cut - 1]) + pull(falling);
    cost += cost(cut);
  }

  private void update(int[] variables, int cut) {
    for (int u : variables) {
      if (sides[u] != 0) {
        account(u, cut, -bits[u]);
        if (sides[u] != 3) {
          int before = sides[u] == 1 ? cut : cut + 1;
          int after = sides[u] == 1 ? cut + 1 : cut;
          lowest[u] = lowest[u] == before ? after : lowest[u];
          highest[u] = highest[u] == before ? after : highest[u];
        }
        position[u] = order[cut] == u ? cut : order[cut + 1] == u ? cut + 1 : position[u];
        sides[u] = 0;
        account(u, cut, bits[u]);
      }
    }
  }

  private void account(int u, int cut, double amount) {
    if (position[u] <= cut && highest[u] > cut) {
      under[cut] += amount;
    } else if (position[u] > cut && lowest[u] <= cut) {
      over[cut] += amount;
    }
  }
}
