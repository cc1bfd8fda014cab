package kong.tfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import kong.model.relation.ConcurrencyRelation;

/** The paper's algorithms for safe nets, line by line. */
final class Paper {
  private Paper() {}

  /** Function Matrix. */
  static boolean[][] matrix(TokenFlowGraph graph, ConcurrencyRelation residual) {
    boolean[][] c = new boolean[graph.size()][graph.size()];
    int[] roots =
        IntStream.range(0, graph.size()).filter(v -> graph.parents(v).length == 0).toArray();
    Map<Integer, Set<Integer>> succs = new HashMap<>();
    for (int v : roots) {
      if (concurrent(graph, residual, v, v)) {
        succs.put(v, propagate(graph, c, v));
      }
    }
    for (int v : roots) {
      for (int w : roots) {
        if (v != w && concurrent(graph, residual, v, w)) {
          product(c, succs.get(v), succs.get(w));
        }
      }
    }
    return c;
  }

  /** Function Propagate. */
  private static Set<Integer> propagate(TokenFlowGraph graph, boolean[][] c, int v) {
    c[v][v] = true;
    Set<Integer> succs = new HashSet<>(Set.of(v));
    for (int w : graph.parts(v)) {
      succs.addAll(propagate(graph, c, w));
    }
    for (int w : graph.redundant(v)) {
      Set<Integer> succr = propagate(graph, c, w);
      product(c, succs, succr);
      succs.addAll(succr);
    }
    return succs;
  }

  private static void product(boolean[][] c, Set<Integer> these, Set<Integer> those) {
    these.forEach(v -> those.forEach(w -> c[v][w] = true));
  }

  /** The residual relation, extended to constants. */
  private static boolean concurrent(
      TokenFlowGraph graph, ConcurrencyRelation residual, int v, int w) {
    if (graph.isConstant(v)) {
      return graph.constant(v) > 0 && (v == w || concurrent(graph, residual, w, w));
    }
    return graph.isConstant(w)
        ? concurrent(graph, residual, w, v)
        : residual.sure().get(graph.residualPlace(v), graph.residualPlace(w));
  }

  /** The 0s that the six axioms derive from those of two relations, and from constants 0. */
  static boolean[][] zeros(
      TokenFlowGraph graph, ConcurrencyRelation original, ConcurrencyRelation residual) {
    boolean[][] zero = new boolean[graph.size()][graph.size()];
    for (int v = 0; v < graph.size(); v++) {
      for (int w = 0; w < graph.size(); w++) {
        int r = graph.residualPlace(v);
        int s = graph.residualPlace(w);
        zero[v][w] =
            (graph.isPlace(v) && graph.isPlace(w) && !original.possible().get(v, w))
                || (r >= 0 && s >= 0 && !residual.possible().get(r, s))
                || (v == w && graph.isConstant(v) && graph.constant(v) == 0);
      }
    }
    boolean changed = true;
    while (changed) {
      List<int[]> derived = new ArrayList<>();
      for (int v = 0; v < graph.size(); v++) {
        for (int w = 0; w < graph.size() && zero[v][v]; w++) {
          derived.add(new int[] {v, w});
        }
        applyAxioms(zero, v, graph.parts(v), derived);
        applyAxioms(zero, v, graph.isRedundant(v) ? graph.parents(v) : new int[0], derived);
      }
      changed = derived.stream().anyMatch(cell -> !zero[cell[0]][cell[1]]);
      for (int[] cell : derived) {
        zero[cell[0]][cell[1]] = true;
        zero[cell[1]][cell[0]] = true;
      }
    }
    return zero;
  }

  /** Axioms 2 to 6, for the equation that makes v the sum of x. */
  private static void applyAxioms(boolean[][] zero, int v, int[] x, List<int[]> derived) {
    if (x.length > 0 && Arrays.stream(x).allMatch(w -> zero[w][w])) {
      derived.add(new int[] {v, v});
    }
    for (int w : x) {
      if (zero[v][v]) {
        derived.add(new int[] {w, w});
      }
      Arrays.stream(x).filter(u -> u != w).forEach(u -> derived.add(new int[] {w, u}));
    }
    for (int other = 0; other < zero.length && x.length > 0; other++) {
      int u = other;
      if (Arrays.stream(x).allMatch(w -> zero[w][u])) {
        derived.add(new int[] {v, u});
      }
      if (zero[v][u]) {
        Arrays.stream(x).forEach(w -> derived.add(new int[] {w, u}));
      }
    }
  }
}
