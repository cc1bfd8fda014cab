package kong.questions;

import java.util.List;
import java.util.Optional;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.FarkasCertificate;
import kong.oracle.search.Finding;
import kong.oracle.search.Search;
import kong.oracle.search.Target;
import kong.pipeline.ReducedNet;

/** The evidence for one cell of the matrix. */
public final class Why {
  private static final int PROBE = 50;

  private Why() {}

  /**
   * Whether p and q are concurrent; for p = q, whether p is not dead. The sequence is a shortest
   * one in a small net. Of the reasons that apply, the one easiest to check by eye is given: a
   * siphon, the units, an equation, a linear invariant, and last whatever gave the verdict.
   */
  public static Decision of(
      ReducedNet prepared, int p, int q, OracleOptions options, Budget budget) {
    return prepared.ask(() -> decide(prepared, p, q, options, budget), Decision.UNKNOWN);
  }

  private static Decision decide(
      ReducedNet prepared, int p, int q, OracleOptions options, Budget budget) {
    Net net = prepared.net();
    Target target = Target.marked(net, p, q);
    Search search = new Search(net, target);
    if (!budget.isSpent()) {
      search.exploreBriefly();
    }
    if (search.probe(PROBE, options.seed(), budget) instanceof Finding.Found found) {
      return Decision.yes(found.sequence());
    }
    Structure structure = new Structure(prepared);
    Optional<Reason> plain =
        structure.siphon(p).or(() -> structure.siphon(q)).or(() -> structure.units(p, q));
    if (plain.isPresent()) {
      return Decision.no(plain.get());
    }
    Reason proof = Reasons.of(search.finding());
    if (search.finding().truth() == Truth.UNKNOWN) {
      Arcs least = p == q ? Arcs.of(p) : Arcs.of(p, q);
      CoverSolver covers = new CoverSolver(prepared, List.of(least), true, options, budget);
      List<CoverQuery> answers = covers.decide();
      if (answers.isEmpty() || answers.get(0).isOpen()) {
        return Decision.UNKNOWN;
      }
      if (answers.get(0).truth() == Truth.YES) {
        return Decision.yes(covers.witness(answers.get(0)).orElse(null));
      }
      proof = answers.get(0).reason();
    }
    return Decision.no(
        structure.agglomeration(p, q).or(() -> invariant(net, target, budget)).orElse(proof));
  }

  private static Optional<Reason> invariant(Net net, Target target, Budget budget) {
    return FarkasCertificate.find(net, target, budget)
        .map(weights -> Reasons.invariant(net, weights));
  }
}
