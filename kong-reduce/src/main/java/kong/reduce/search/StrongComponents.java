package kong.reduce.search;

/** Tarjan's algorithm, without recursion, for the strongly connected components of a graph. */
public final class StrongComponents {
  private StrongComponents() {}

  /**
   * Returns a positive number for each node, which is the same for the nodes of one component. The
   * edges of node v lead to the targets from {@code starts[v]} to {@code starts[v + 1]}.
   */
  public static int[] of(int[] starts, int[] targets) {
    int size = starts.length - 1;
    int[] order = new int[size];
    int[] low = new int[size];
    int[] nextEdge = starts.clone();
    int[] component = new int[size];
    int[] path = new int[size];
    int[] stack = new int[size];
    int stacked = 0;
    int visited = 0;
    for (int root = 0; root < size; root++) {
      path[0] = root;
      for (int depth = order[root] == 0 ? 0 : -1; depth >= 0; ) {
        int v = path[depth];
        if (order[v] == 0) {
          order[v] = ++visited;
          low[v] = visited;
          stack[stacked++] = v;
        }
        if (nextEdge[v] == starts[v + 1]) {
          depth--;
          while (low[v] == order[v] && component[v] == 0) {
            component[stack[--stacked]] = order[v];
          }
        } else if (order[targets[nextEdge[v]]] == 0) {
          path[++depth] = targets[nextEdge[v]];
        } else {
          int target = targets[nextEdge[v]++];
          low[v] = component[target] == 0 ? Math.min(low[v], low[target]) : low[v];
        }
      }
    }
    return component;
  }
}
