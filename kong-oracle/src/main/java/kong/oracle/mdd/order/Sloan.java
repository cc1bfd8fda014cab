package kong.oracle.mdd.order;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.bits.MinHeap;

/**
 * Sloan's order (1986) on the bipartite graph of variables and edges, as Meijer and van de Pol (NFM
 * 2016) use it: it sweeps from one end of the graph to the other and keeps the front narrow.
 */
final class Sloan {
  private static final byte INACTIVE = 0;
  private static final byte PREACTIVE = 1;
  private static final byte ACTIVE = 2;
  private static final byte NUMBERED = 3;

  private final int variables;
  private final int[][] neighbours;
  private final int frontWeight;
  private final byte[] status;
  private final int[] distance;
  private final int[] priority;
  private final int[] reached;
  private int reachedCount;
  private final MinHeap queue = new MinHeap();
  private final int[] order;
  private int ordered;

  private Sloan(Hypergraph graph, int frontWeight) {
    this.frontWeight = frontWeight;
    variables = graph.size();
    neighbours = new int[variables + graph.edges().length][];
    for (int v = 0; v < variables; v++) {
      neighbours[v] = graph.incident()[v].clone();
      for (int i = 0; i < neighbours[v].length; i++) {
        neighbours[v][i] += variables;
      }
    }
    System.arraycopy(graph.edges(), 0, neighbours, variables, graph.edges().length);
    status = new byte[neighbours.length];
    distance = new int[neighbours.length];
    priority = new int[neighbours.length];
    reached = new int[neighbours.length];
    order = new int[variables];
    Arrays.fill(distance, -1);
  }

  /**
   * A step toward the far end counts 1, and a node less in the front counts {@code frontWeight}. If
   * told to stop, it answers the order of the document.
   */
  static int[] order(Hypergraph graph, int frontWeight, BooleanSupplier proceed) {
    Sloan sloan = new Sloan(graph, frontWeight);
    for (int v = 0; v < graph.size(); v++) {
      if (sloan.status[v] == INACTIVE) {
        sloan.sweep(sloan.farthest(sloan.farthest(sloan.farthest(v))), proceed);
      }
      if (!proceed.getAsBoolean()) {
        return IntStream.range(0, graph.size()).toArray();
      }
    }
    return sloan.order;
  }

  /** Measures distances from a node, and answers the farthest one of least degree. */
  private int farthest(int from) {
    for (int i = 0; i < reachedCount; i++) {
      distance[reached[i]] = -1;
    }
    distance[from] = 0;
    reached[0] = from;
    reachedCount = 1;
    int far = from;
    for (int i = 0; i < reachedCount; i++) {
      int node = reached[i];
      if (distance[node] > distance[far] || neighbours[node].length < neighbours[far].length) {
        far = node;
      }
      for (int next : neighbours[node]) {
        if (distance[next] < 0) {
          distance[next] = distance[node] + 1;
          reached[reachedCount++] = next;
        }
      }
    }
    return far;
  }

  private void sweep(int start, BooleanSupplier proceed) {
    for (int i = 0; i < reachedCount; i++) {
      int node = reached[i];
      priority[node] = distance[node] - frontWeight * (neighbours[node].length + 1);
    }
    raise(start);
    while (!queue.isEmpty() && proceed.getAsBoolean()) {
      int node = queue.remove();
      if (status[node] == NUMBERED) {
        continue;
      }
      if (status[node] == PREACTIVE) {
        enterFront(node);
      }
      status[node] = NUMBERED;
      if (node < variables) {
        order[ordered++] = node;
      }
      for (int next : neighbours[node]) {
        if (status[next] == PREACTIVE) {
          enterFront(next);
          raise(next);
        }
      }
    }
  }

  private void enterFront(int node) {
    status[node] = ACTIVE;
    for (int next : neighbours[node]) {
      raise(next);
    }
  }

  private void raise(int node) {
    if (status[node] == INACTIVE) {
      status[node] = PREACTIVE;
    }
    if (status[node] != NUMBERED) {
      priority[node] += frontWeight;
      queue.add(-priority[node], node);
    }
  }
}
