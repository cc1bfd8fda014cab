package kong.questions;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.Siphons;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.FarkasCertificate;
import kong.oracle.search.Finding;
import kong.oracle.search.Search;
import kong.oracle.search.Target;
import kong.pipeline.ReducedNet;

/** Decides one cell of a matrix, or any other demand, with evidence that a person can check. */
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
    return of(reduced, p == q ? Arcs.of(p) : Arcs.of(p, q), options, budget);
  }

  /** The same for whether a reachable marking has at least these tokens. */
  public static Decision of(ReducedNet reduced, Arcs demand, OracleOptions options, Budget budget) {
    return reduced.ask(() -> decide(reduced, demand, options, budget), Decision.UNKNOWN);
  }

  private static Decision decide(
      ReducedNet reduced, Arcs demand, OracleOptions options, Budget budget) {
    Net net = reduced.net();
    Target target = Target.covering(net, demand);
    Search search = new Search(net, target);
    if (!budget.isSpent()) {
      search.exploreBriefly();
    }
    if (search.probe(PROBE_STEPS, options.seed(), budget) instanceof Finding.Found found) {
      return Decision.yes(found.sequence());
    }
    StructuralReasons structure = new StructuralReasons(reduced);
    Optional<Reason> plain = siphon(net, structure, demand).or(() -> units(net, structure, demand));
    if (plain.isPresent()) {
      return Decision.no(plain.get());
    }
    Reason proof = Reasons.of(search.finding());
    if (search.finding().truth() == Truth.UNKNOWN) {
      CoverSolver covers = new CoverSolver(reduced, List.of(demand), true, options, budget);
      if (covers.decideAny() != Truth.NO) {
        return covers.met().map(covers::witness).orElse(Decision.UNKNOWN);
      }
      proof = covers.reasons().get(0);
    }
    Supplier<Optional<Reason>> invariant =
        () -> FarkasCertificate.find(net, target, budget).map(sum -> Reasons.invariant(net, sum));
    // Only for a pair does the no show that an agglomeration never holds two tokens.
    Optional<Reason> equation =
        demand.size() == 2 && demand.isOrdinary()
            ? structure.agglomeration(demand.node(0), demand.node(1))
            : Optional.empty();
    return Decision.no(equation.or(invariant).orElse(proof));
  }

  private static Optional<Reason> siphon(Net net, StructuralReasons structure, Arcs demand) {
    long[] markable = Siphons.markable(net);
    return IntStream.of(demand.nodes())
        .filter(p -> !Bits.get(markable, p))
        .boxed()
        .findFirst()
        .flatMap(structure::siphon);
  }

  private static Optional<Reason> units(Net net, StructuralReasons structure, Arcs demand) {
    Optional<Reason> found = Optional.empty();
    for (int i = 0; net.declaredSafe() && i < demand.size(); i++) {
      for (int j = 0; j < i && found.isEmpty(); j++) {
        found = structure.units(demand.node(j), demand.node(i));
      }
    }
    return found;
  }
}
