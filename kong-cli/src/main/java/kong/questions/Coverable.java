package kong.questions;

import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.core.OracleOptions;
import kong.pipeline.ReducedNet;

/** Decides which of some demands a reachable marking covers, without seeking the evidence. */
public final class Coverable {
  private Coverable() {}

  public static Verdicts among(
      ReducedNet reduced, List<Arcs> demands, OracleOptions options, Budget budget) {
    Verdicts covered = Verdicts.unknown(demands.size());
    return reduced.ask(
        () -> {
          List<CoverQuery> queries =
              new CoverSolver(reduced, demands, false, options, budget).decide();
          for (int i = 0; i < queries.size(); i++) {
            if (queries.get(i).truth() == Truth.YES) {
              Bits.set(covered.sure(), i);
            } else if (queries.get(i).truth() == Truth.NO) {
              Bits.clear(covered.possible(), i);
            }
          }
          return covered;
        },
        covered);
  }
}
