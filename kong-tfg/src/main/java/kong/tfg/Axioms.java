package kong.tfg;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.bits.BitMatrix;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.tfg.StepListener.Line;

/**
 * The paper's six axioms, which spread the 0s of an incomplete relation over the graph of a safe
 * net. {@link kong.tfg.lift.Projection#zeros} and a lift find all these 0s without a fixpoint.
 *
 * <p>Only axiom 4 needs safety. In any other net it holds for a sum that never has two tokens.
 */
public final class Axioms {
  private final BitMatrix zero;
  private final StepListener listener;

  /** Whether each node is known never to hold two tokens. */
  private final boolean[] safe;

  private Axioms(BitMatrix zero, StepListener listener) {
    safe = new boolean[zero.size()];
    this.zero = zero;
    this.listener = listener;
  }

  /** The cells among the roots that are 0: those of the residual relation, and the constants 0. */
  public static BitMatrix zerosOfRoots(TokenFlowGraph graph, ConcurrencyRelation residual) {
    BitMatrix zero = BitMatrix.empty(graph.size());
    for (int v = 0; v < graph.size(); v++) {
      int r = graph.residualPlace(v);
      for (int s = 0; s <= r; s++) {
        if (!residual.possible().get(r, s)) {
          zero.setPair(v, graph.root(s));
        }
      }
      if (graph.isConstant(v) && graph.constant(v) == 0) {
        zero.setPair(v, v);
      }
    }
    return zero;
  }

  /** Applies the axioms to {@code zero}, the cells of C that are 0, until none adds a cell. */
  public static void close(TokenFlowGraph graph, BitMatrix zero, StepListener listener) {
    close(graph, zero, Verdicts.none(graph.residualCount()), true, listener);
  }

  /**
   * The same for any net.
   *
   * @param twice which residual places can hold two tokens
   * @param safe whether the original net is known to be safe, and so by Lemma A.1 every node
   */
  public static void close(
      TokenFlowGraph graph, BitMatrix zero, Verdicts twice, boolean safe, StepListener listener) {
    Axioms axioms = new Axioms(zero, listener);
    long before;
    do {
      before = zero.countPairs();
      for (int v : graph.order()) {
        axioms.safe[v] = safe || axioms.neverHasTwo(graph, twice, v);
      }
      listener.equation(-1);
      IntStream.range(0, graph.size()).forEach(axioms::applyToNode);
      // The last equations are nearest to the roots, where the 0s come from.
      for (int e = graph.equations().size() - 1; e >= 0; e--) {
        listener.equation(e);
        axioms.applyToEquation(graph.equations().get(e).node(), graph.equations().get(e).terms());
      }
    } while (zero.countPairs() > before);
  }

  /** A node below the roots has one token at most if its parents together have. */
  private boolean neverHasTwo(TokenFlowGraph graph, Verdicts twice, int v) {
    if (graph.isRoot(v)) {
      return graph.isConstant(v)
          ? graph.constant(v) < 2
          : twice.get(graph.residualPlace(v)) == Truth.NO;
    }
    int[] parents = graph.parents(v);
    return Arrays.stream(parents)
        .allMatch(u -> safe[u] && Arrays.stream(parents).allMatch(w -> u == w || zero.get(u, w)));
  }

  /** Axiom 1: a dead node is concurrent with no node. */
  private void applyToNode(int v) {
    for (int w = 0; w < zero.size(); w++) {
      derive(Line.AXIOM_1, zero.get(v, v), v, w);
    }
  }

  /** Axioms 2 to 6, for the equation that makes v the sum of the nodes in x. */
  private void applyToEquation(int v, int[] x) {
    // 2 and 3: a sum is dead exactly when all its terms are.
    derive(Line.AXIOM_2, Arrays.stream(x).allMatch(w -> zero.get(w, w)), v, v);
    for (int w : x) {
      derive(Line.AXIOM_3, zero.get(v, v), w, w);
      // 4: two terms are never marked together, since their sum is at most 1.
      for (int other : x) {
        derive(Line.AXIOM_4, safe[v] && w != other, w, other);
      }
    }
    // 5 and 6: a sum is nonconcurrent with u exactly when all its terms are.
    for (int u : IntStream.range(0, zero.size()).toArray()) {
      derive(Line.AXIOM_5, Arrays.stream(x).allMatch(w -> zero.get(w, u)), v, u);
      for (int w : x) {
        derive(Line.AXIOM_6, zero.get(v, u), w, u);
      }
    }
  }

  private void derive(Line axiom, boolean premise, int v, int w) {
    if (premise && !zero.get(v, w)) {
      zero.setPair(v, w);
      listener.step(axiom, v, w);
    }
  }
}
