package kong.oracle.mdd;

import java.util.Arrays;

/** Copies sets between the tables of a saturation and immutable {@link DecisionDiagram}s. */
final class Snapshots {
  private Snapshots() {}

  /** Stores the nodes of a diagram in the levels, and answers its root. */
  static int load(DecisionDiagram diagram, Level[] levels) {
    int[] below = {Level.TERMINAL};
    for (Level level : levels) {
      int[] starts = diagram.starts(level.index);
      int[] edges = diagram.edges(level.index);
      int[] here = new int[starts.length - 1];
      for (int node = 0; node < here.length; node++) {
        int length = starts[node + 1] - starts[node];
        for (int i = 0; i < length; i += 2) {
          level.edges[i] = edges[starts[node] + i];
          level.edges[i + 1] = below[edges[starts[node] + i + 1]];
        }
        here[node] = level.nodes.intern(level.edges, length);
      }
      below = here;
    }
    return below[0];
  }

  /** A root for what the drafts hold, each under the target values of the levels above it. */
  static int ofDrafts(Level[] levels) {
    int node = 0;
    for (Level level : levels) {
      int lower = 0;
      if (node != 0) {
        lower = level.nodes.intern(new int[] {level.target, node}, 2);
      }
      int length = level.writeDraft();
      int draft = length == 0 ? 0 : level.nodes.intern(level.edges, length);
      node = lower == 0 || draft == 0 || lower == draft ? lower | draft : level.union(lower, draft);
    }
    return node;
  }

  /** The diagram of a node of the highest level. */
  static DecisionDiagram copy(Encoding encoding, Level[] levels, int root) {
    int[][] starts = new int[levels.length][];
    int[][] edges = new int[levels.length][];
    long[][] counts = new long[levels.length][];
    int[] nodes = {root};
    for (int k = levels.length - 1; k >= 0; k--) {
      Level level = levels[k];
      counts[k] = level.counter == null ? encoding.counts(k) : level.counter.toArray();
      int[] words = level.nodes.words();
      int[] start = new int[nodes.length + 1];
      for (int i = 0; i < nodes.length; i++) {
        start[i + 1] = start[i] + level.nodes.start(nodes[i] + 1) - level.nodes.start(nodes[i]);
      }
      starts[k] = start;
      edges[k] = new int[start[nodes.length]];
      for (int i = 0; i < nodes.length; i++) {
        System.arraycopy(
            words, level.nodes.start(nodes[i]), edges[k], start[i], start[i + 1] - start[i]);
      }
      nodes = renumberChildren(edges[k], level.below.nodes.count());
    }
    return new DecisionDiagram(encoding, starts, edges, counts);
  }

  /** Numbers the children, at most {@code greatest}, from 0. Answers them by their new numbers. */
  private static int[] renumberChildren(int[] edges, int greatest) {
    int[] numbers = new int[greatest + 1];
    int[] children = new int[edges.length / 2];
    int count = 0;
    for (int at = 1; at < edges.length; at += 2) {
      int child = edges[at];
      if (numbers[child] == 0) {
        children[count] = child;
        numbers[child] = ++count;
      }
      edges[at] = numbers[child] - 1;
    }
    return Arrays.copyOf(children, count);
  }
}
