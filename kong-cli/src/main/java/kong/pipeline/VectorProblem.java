package kong.pipeline;

import java.util.List;
import kong.model.Budget;
import kong.model.Diagonal;
import kong.model.Net;
import kong.model.Relation;
import kong.model.Verdicts;
import kong.oracle.Oracle;
import kong.oracle.OracleOptions;
import kong.oracle.core.Contribution;
import kong.tfg.Clashes;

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
    Selection selection = new Selection(places);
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
  public void absorb(int[] places, Relation relation) {
    absorb(relation.diagonal(), new Selection(places));
  }

  private void absorb(Diagonal part, Selection selection) {
    absorb(diagonal.live(), part.live(), selection);
    absorb(diagonal.twice(), part.twice(), selection);
  }

  static void absorb(Verdicts whole, Verdicts part, Selection selection) {
    selection.or(whole.sure(), part.sure());
    selection.and(whole.possible(), part.possible());
  }

  static Verdicts gather(Verdicts whole, int[] places, Selection selection) {
    return new Verdicts(
        places.length, selection.gather(whole.sure()), selection.gather(whole.possible()));
  }

  @Override
  public void join(Net net, List<int[]> components) {
    Clashes.requireNone(net, diagonal);
  }
}
