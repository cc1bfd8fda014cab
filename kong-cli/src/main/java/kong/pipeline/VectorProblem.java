package kong.pipeline;

import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.relation.Clashes;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.Contribution;

/** The dead places of a net. */
record VectorProblem(Diagonal diagonal) implements Problem {
  @Override
  public boolean canSplit(int places) {
    return true;
  }

  private boolean isSolved() {
    return diagonal.live().open() == 0;
  }

  @Override
  public List<Contribution> solve(Net net, OracleOptions options, Budget budget) {
    List<Contribution> contributions = Oracle.dead(net, diagonal, options, budget);
    Clashes.requireNone(net, diagonal);
    return contributions;
  }

  @Override
  public Outcome solvePart(Net part, int[] places, OracleOptions options, Budget budget) {
    BitSelection selection = new BitSelection(places);
    Diagonal share =
        new Diagonal(
            gather(diagonal.live(), places, selection),
            gather(diagonal.twice(), places, selection));
    VectorProblem problem = new VectorProblem(share);
    try {
      return new Outcome(problem.solve(part, options, budget), problem.isSolved());
    } finally {
      absorb(share, selection);
    }
  }

  @Override
  public void absorb(int[] places, ConcurrencyRelation relation) {
    absorb(relation.diagonal(), new BitSelection(places));
  }

  private void absorb(Diagonal part, BitSelection selection) {
    absorb(diagonal.live(), part.live(), selection);
    absorb(diagonal.twice(), part.twice(), selection);
  }

  static void absorb(Verdicts whole, Verdicts part, BitSelection selection) {
    selection.or(whole.sure(), part.sure());
    selection.and(whole.possible(), part.possible());
  }

  static Verdicts gather(Verdicts whole, int[] places, BitSelection selection) {
    return new Verdicts(
        places.length, selection.gather(whole.sure()), selection.gather(whole.possible()));
  }

  @Override
  public void join(Net net, List<int[]> components) {
    Clashes.requireNone(net, diagonal);
  }
}
