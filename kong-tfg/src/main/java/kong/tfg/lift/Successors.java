package kong.tfg.lift;

import java.util.Arrays;
import kong.tfg.TokenFlowGraph;

/** For each node, which nodes of one batch of columns are among itself and its successors. */
final class Successors {
  /** Only the rows of {@link #reaches} nodes are meaningful. */
  final ColumnBlock down;

  private final TokenFlowGraph graph;
  private final boolean[] reaches;
  private final int[] column;

  Successors(TokenFlowGraph graph, int width) {
    this.graph = graph;
    down = new ColumnBlock(graph.size(), width);
    reaches = new boolean[graph.size()];
    column = new int[graph.size()];
  }

  /** Makes {@code nodes[from]} column 0, and so on as far as the strip is wide. */
  void load(int[] nodes, int from) {
    Arrays.fill(reaches, false);
    Arrays.fill(column, -1);
    for (int j = 0; j < Math.min(64 * down.width, nodes.length - from); j++) {
      int v = nodes[from + j];
      column[v] = j;
      open(v);
      down.set(v, j);
    }
    int[] order = graph.order();
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      if (reaches[v]) {
        for (int parent : graph.parents(v)) {
          open(parent);
          down.or(parent, down, v);
        }
      }
    }
  }

  private void open(int v) {
    if (!reaches[v]) {
      reaches[v] = true;
      down.clear(v);
    }
  }

  /** Whether some column is the node or lies under it. */
  boolean reaches(int v) {
    return reaches[v];
  }

  /** The node's own column, or -1. */
  int column(int v) {
    return column[v];
  }

  /** Adds the columns under a node to a row. */
  void addTo(ColumnBlock strip, int row, int v) {
    if (reaches[v]) {
      strip.or(row, down, v);
    }
  }

  /** Starts row 0 of a strip with the node's own column alone. */
  void startWithSelf(ColumnBlock strip, int v) {
    strip.clear(0);
    if (column[v] >= 0) {
      strip.set(0, column[v]);
    }
  }
}
