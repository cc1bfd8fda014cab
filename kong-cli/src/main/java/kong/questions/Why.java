package kong.questions;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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

/** Decides one cell of the matrix, with evidence that a person can check. */
public final class Why {
  /** A longer probe of the user's net finds more sequences, and delays every no. */
  private static final int PROBE_STEPS = 50;

  private Why() {}

  /**
   * Whether p and q are concurrent; for p = q, whether p is not dead. The sequence is a shortest
   * one in a small net. Of the reasons that apply, the one easiest to check by eye is given: a
   * siphon, the units, an equation, a linear invariant, and last whatever gave the verdict.
   */
  public static Decision of(
      ReducedNet reduced, int p, int q, OracleOptions options, Budget budget) {
    return reduced.ask(() -> decide(reduced, p, q, options, budget), Decision.UNKNOWN);
  }

  private static Decision decide(
      ReducedNet reduced, int p, int q, OracleOptions options, Budget budget) {
    Net net = reduced.net();
    Target target = Target.marked(net, p, q);
    Search search = new Search(net, target);
    if (!budget.isSpent()) {
      search.exploreBriefly();
    }
    if (search.probe(PROBE_STEPS, options.seed(), budget) instanceof Finding.Found found) {
      return Decision.yes(found.sequence());
    }
    StructuralReasons structure = new StructuralReasons(reduced);
    Optional<Reason> plain =
        structure.siphon(p).or(() -> structure.siphon(q)).or(() -> structure.units(p, q));
    if (plain.isPresent()) {
      return Decision.no(plain.get());
    }
    Reason proof = Reasons.of(search.finding());
    if (search.finding().truth() == Truth.UNKNOWN) {
      Arcs demand = p == q ? Arcs.of(p) : Arcs.of(p, q);
      CoverSolver covers = new CoverSolver(reduced, List.of(demand), true, options, budget);
      if (covers.decideAny() != Truth.NO) {
        return covers.met().map(covers::witness).orElse(Decision.UNKNOWN);
      }
      proof = covers.reasons().get(0);
    }
    Supplier<Optional<Reason>> invariant =
        () -> FarkasCertificate.find(net, target, budget).map(sum -> Reasons.invariant(net, sum));
    return Decision.no(structure.agglomeration(p, q).or(invariant).orElse(proof));
  }
}
