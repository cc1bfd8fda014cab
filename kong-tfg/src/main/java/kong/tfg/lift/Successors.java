package kong.tfg.lift;

import java.util.Arrays;
import kong.tfg.TokenFlowGraph;

/** The paper's ↓v for every node v, restricted to the nodes of one block of columns. */
final class Successors {
  /**
   * The successors of each node. A row is meaningful only if its node {@link #reaches} a column.
   */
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

  /** Makes {@code nodes[from]} column 0, and so on as far as the block is wide. */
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
  void addTo(ColumnBlock block, int row, int v) {
    if (reaches[v]) {
      block.or(row, down, v);
    }
  }

  /** Starts row 0 of a block with the node's own column alone. */
  void startWithSelf(ColumnBlock block, int v) {
    block.clear(0);
    if (column[v] >= 0) {
      block.set(0, column[v]);
    }
  }
}
