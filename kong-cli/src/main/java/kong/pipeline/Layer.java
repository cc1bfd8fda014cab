package kong.pipeline;

import java.util.List;
import kong.model.Marking;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.reduce.StartUp;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.Lift;
import org.jspecify.annotations.Nullable;

/**
 * One stage of a reduced net: a start-up, if one applies, and the reduction that follows it. The
 * markings of the layer's net are those {@link #passed} and, disjoint from these, the ones that the
 * graph makes of the markings of its residual net.
 */
public record Layer(@Nullable StartUp startUp, TokenFlowGraph graph) {
  /** The markings before each firing of the start-up. */
  public List<Marking> passed() {
    return startUp == null ? List.of() : startUp.passed().castToList();
  }

  /** The relation of the layer's net, or {@code residual} itself if the layer changes nothing. */
  ConcurrencyRelation lift(ConcurrencyRelation residual, int threads) {
    if (startUp == null && graph.isIdentity()) {
      return residual;
    }
    ConcurrencyRelation relation = Lift.relation(graph, residual, threads);
    // The matrices of a complete relation may be one object, which is safe since each pair is added
    // to both.
    long[] before = Bits.empty(relation.size());
    for (Marking marking : passed()) {
      long[] marked = marking.support();
      addPairs(relation.sure(), marked, before);
      addPairs(relation.possible(), marked, before);
      add(relation.twice(), marking.atLeast(2));
      before = marked;
    }
    return relation;
  }

  Diagonal lift(Diagonal residual) {
    Diagonal diagonal = Lift.diagonal(graph, residual);
    for (Marking marking : passed()) {
      add(diagonal.live(), marking.support());
      add(diagonal.twice(), marking.atLeast(2));
    }
    return diagonal;
  }

  /** Adds the pairs of a marking to a matrix that has those of the marking before. */
  private static void addPairs(BitMatrix matrix, long[] marked, long[] before) {
    long[] fresh = marked.clone();
    Bits.andNot(fresh, before);
    int[] newPlaces = Bits.toArray(fresh);
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      if (Bits.get(fresh, p) || newPlaces.length > marked.length) {
        Bits.or(matrix.row(p), marked);
      } else {
        for (int q : newPlaces) {
          Bits.set(matrix.row(p), q);
        }
      }
    }
  }

  private static void add(Verdicts verdicts, long[] places) {
    Bits.or(verdicts.sure(), places);
    Bits.or(verdicts.possible(), places);
  }
}
