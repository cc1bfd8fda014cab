package kong.pipeline;

import java.util.Arrays;
import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.Clashes;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.Contribution;

/** All pairs of a net, and {@code twice} for the places where it is wanted. */
record MatrixProblem(ConcurrencyRelation relation, long[] twiceWanted) implements Problem {
  @Override
  public boolean canSplit(int places) {
    return TooLargeException.hasRoom(4 * BitMatrix.bytes(places));
  }

  private boolean isSolved() {
    long[] open = twiceWanted.clone();
    Bits.and(open, relation.twice().possible());
    Bits.andNot(open, relation.twice().sure());
    return Bits.isEmpty(open) && relation.sure().equals(relation.possible());
  }

  @Override
  public List<Contribution> solve(Net net, OracleOptions options, Budget budget) {
    return Oracle.concurrent(net, relation, twiceWanted, options, budget);
  }

  @Override
  public Outcome solvePart(Net part, int[] places, OracleOptions options, Budget budget) {
    BitSelection selection = new BitSelection(places);
    ConcurrencyRelation share =
        new ConcurrencyRelation(
            gather(relation.sure(), places, selection),
            gather(relation.possible(), places, selection),
            VectorProblem.gather(relation.twice(), places, selection));
    MatrixProblem problem = new MatrixProblem(share, selection.gather(twiceWanted));
    try {
      return new Outcome(problem.solve(part, options, budget), problem.isSolved());
    } finally {
      absorb(places, share);
    }
  }

  private static BitMatrix gather(BitMatrix matrix, int[] places, BitSelection selection) {
    long[][] rows = new long[places.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = selection.gather(matrix.row(places[i]));
    }
    return new BitMatrix(rows);
  }

  @Override
  public void absorb(int[] places, ConcurrencyRelation part) {
    BitSelection selection = new BitSelection(places);
    for (int i = 0; i < places.length; i++) {
      selection.or(relation.sure().row(places[i]), part.sure().row(i));
      selection.and(relation.possible().row(places[i]), part.possible().row(i));
    }
    VectorProblem.absorb(relation.twice(), part.twice(), selection);
  }

  /** Places of different components are concurrent exactly when neither is dead. */
  @Override
  public void join(Net net, List<int[]> components) {
    Verdicts live = relation.diagonal().live();
    for (int[] places : components) {
      BitSelection selection = new BitSelection(places);
      for (int p : places) {
        if (Bits.get(live.sure(), p)) {
          selection.orOutside(relation.sure().row(p), live.sure());
        }
        if (Bits.get(live.possible(), p)) {
          Bits.and(relation.possible().row(p), live.possible());
        } else {
          Arrays.fill(relation.possible().row(p), 0);
        }
      }
    }
    Clashes.requireNone(net, relation);
  }
}
