package kong.tfg;

import java.util.stream.IntStream;
import kong.model.bits.BitMatrix;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.tfg.StepListener.Line;

/**
 * The paper's function Matrix, which lifts the concurrency relation of a safe residual net to all
 * the nodes. By Theorem 4.1, two places of a safe original net are concurrent exactly when their
 * cell is 1. {@link kong.tfg.lift.Lift} computes the same on graphs of any size.
 *
 * <p>One more loop makes it exact on nets that are not safe. Two tokens in one root go down
 * independently, as those of two concurrent roots do.
 */
public final class Matrix {
  private Matrix() {}

  /** The symmetric matrix C over the nodes. Only the 1s of {@code residual} are read. */
  public static BitMatrix of(
      TokenFlowGraph graph, ConcurrencyRelation residual, StepListener listener) {
    BitMatrix c = BitMatrix.empty(graph.size());
    Propagate propagate = new Propagate(graph, c, listener);
    int[] roots = IntStream.range(0, graph.size()).filter(graph::isRoot).toArray();
    for (int v : roots) {
      if (concurrent(graph, residual, v, v)) {
        listener.step(Line.LIVE_ROOT, v, v);
        propagate.from(v);
      }
    }
    for (int v : roots) {
      for (int w : roots) {
        if (v < w && concurrent(graph, residual, v, w)) {
          listener.step(Line.CONCURRENT_ROOTS, v, w);
          propagate.setProduct(Line.ROOT_PRODUCT, propagate.from(v), propagate.from(w));
        }
      }
    }
    for (int v : roots) {
      if (graph.isConstant(v)
          ? graph.constant(v) > 1
          : residual.twice().get(graph.residualPlace(v)) == Truth.YES) {
        listener.step(Line.TWO_TOKENS, v, v);
        propagate.setProduct(Line.ROOT_PRODUCT, propagate.from(v), propagate.from(v));
      }
    }
    return c;
  }

  /** The residual relation on roots: a positive constant is concurrent with each live root. */
  private static boolean concurrent(
      TokenFlowGraph graph, ConcurrencyRelation residual, int v, int w) {
    if (graph.isConstant(v)) {
      return graph.constant(v) > 0 && (v == w || concurrent(graph, residual, w, w));
    }
    return graph.isConstant(w)
        ? concurrent(graph, residual, w, v)
        : residual.sure().get(graph.residualPlace(v), graph.residualPlace(w));
  }
}
