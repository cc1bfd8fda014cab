package kong.oracle.mdd.order;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.Encoding;
import kong.oracle.mdd.LevelSwapper;

/**
 * Learns an order from the markings found so far, by sifting (Rudell, ICCAD 1993): each variable in
 * turn moves up and down the diagram, and stays where the cost is least.
 *
 * <p>The cost of a level is its size, scaled by the root of the number of transitions that reach
 * down across it, each of which takes an image of its nodes. The size alone would send a variable
 * that has not changed yet to the narrowest level, far from those that will change it.
 */
public final class DiagramSifting {
  /**
   * A variable stops moving once the cost has risen by this share of the levels that it has passed.
   * More finds better levels behind worse ones, in more time.
   */
  private static final double MOST_LOSS = 0.8;

  /** A variable moves only to gain this share of those levels. Less fits the order to noise. */
  private static final double LEAST_GAIN = 0.03;

  /** Another pass follows one that cut the cost to this share. */
  private static final double GOOD_PASS = 0.8;

  /** The paths of one swap, which bound its memory and the time between two polls. */
  private static final int MOST_PATHS = 1 << 20;

  private final Hypergraph graph;
  private final BooleanSupplier proceed;

  /** By level of the original diagram: its variable in the graph. */
  private final int[] variableOf;

  private final double firstCost;
  private State state;
  private long edgeWork;

  /** A diagram in some order, with its cost. */
  private final class State {
    final LevelSwapper levels;

    /** By variable of the graph: its level. */
    final int[] position;

    /** By level: the weight of the edges that cross the cut above it. */
    final double[] crossing;

    double cost;

    State(LevelSwapper levels, int[] position, double[] crossing, double cost) {
      this.levels = levels;
      this.position = position;
      this.crossing = crossing;
      this.cost = cost;
    }

    State copy() {
      return new State(levels.copy(), position.clone(), crossing.clone(), cost);
    }

    double cost(int level) {
      return levels.nodes(level) * Math.sqrt(1 + crossing[level]);
    }

    /** The edges that start at a level are added to the cut below it, and those that end taken. */
    void cross(int level) {
      double weight = level == 0 ? 0 : crossing[level - 1];
      for (int e : graph.incident()[variableOf[levels.origin(level)]]) {
        boolean above = false;
        boolean below = false;
        int[] edge = graph.edges()[e];
        for (int i = 0; i < edge.length && !(above && below); i++) {
          above |= position[edge[i]] > level;
          below |= position[edge[i]] < level;
          edgeWork++;
        }
        weight += above == below ? 0 : above ? graph.weights()[e] : -graph.weights()[e];
      }
      crossing[level] = Math.max(0, weight);
    }

    boolean swap(int level, long mostPaths) {
      double before = cost(level) + cost(level + 1);
      if (!levels.swap(level, mostPaths)) {
        return false;
      }
      position[variableOf[levels.origin(level)]] = level;
      position[variableOf[levels.origin(level + 1)]] = level + 1;
      cross(level);
      cost += cost(level) + cost(level + 1) - before;
      return true;
    }
  }

  /** The diagram has a level for each variable of the graph. */
  public DiagramSifting(DecisionDiagram diagram, Hypergraph graph, BooleanSupplier proceed) {
    this.graph = graph;
    this.proceed = proceed;
    Encoding encoding = diagram.encoding();
    variableOf = new int[graph.size()];
    Arrays.setAll(
        variableOf, k -> graph.size() == 1 ? 0 : graph.variables().levelOf(encoding.group(k)[0]));
    state =
        new State(
            new LevelSwapper(diagram),
            Hypergraph.positions(variableOf),
            new double[graph.size()],
            0);
    for (int k = 0; k < graph.size(); k++) {
      state.cross(k);
      state.cost += state.cost(k);
    }
    firstCost = state.cost;
  }

  /** The cost now, as a share of that of the first order. */
  public double ratio() {
    return state.cost / firstCost;
  }

  /** The variables of the graph, from the bottom up. */
  public int[] order() {
    return Hypergraph.positions(state.position);
  }

  /** The elementary steps taken so far. */
  public long work() {
    return state.levels.work() + edgeWork / 8;
  }

  /** Sifts the variables, the costliest first, until that stops paying or the work is done. */
  public void improve(long work) {
    for (double before = Double.POSITIVE_INFINITY; state.cost < GOOD_PASS * before; ) {
      before = state.cost;
      long[] ranking = new long[graph.size()];
      for (int v = 0; v < ranking.length; v++) {
        ranking[v] = (long) -Float.floatToIntBits((float) state.cost(state.position[v])) << 32 | v;
      }
      Arrays.sort(ranking);
      for (int i = 0; i < ranking.length && work() < work; i++) {
        sift((int) ranking[i], work);
      }
    }
  }

  private void sift(int variable, long work) {
    State from = state;
    for (int step = -1; step <= 1; step += 2) {
      State moving = from.copy();
      double touched = from.cost(from.position[variable]);
      double least = from.cost;
      for (int at = from.position[variable];
          at + step >= 0 && at + step < graph.size();
          at += step) {
        touched += from.cost(at + step);
        if (!proceed.getAsBoolean()
            || !moving.swap(Math.min(at, at + step), Math.min(MOST_PATHS, work - work()))) {
          break;
        }
        least = Math.min(least, moving.cost);
        if (moving.cost < Math.min(state.cost, from.cost - LEAST_GAIN * touched)) {
          state = moving.copy();
        } else if (moving.cost - least > MOST_LOSS * Math.min(from.cost / 4, touched)) {
          break;
        }
      }
    }
  }
}
