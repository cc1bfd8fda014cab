package kong.questions;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.UnitInvariants;
import kong.oracle.search.Finding;
import kong.oracle.search.RandomRuns;
import kong.oracle.search.Search;
import kong.oracle.search.Sequences;
import kong.oracle.search.Target;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.tfg.TokenFlowGraph;

/**
 * Whether no place ever holds two tokens. A node with one parent holds no more than that parent, so
 * only the roots and the nodes with several parents need a proof.
 */
public final class Safety {
  /** A longer search for a proof delays the answer for a net whose declaration is true. */
  private static final Duration TIME_BEFORE_TRUST = Duration.ofSeconds(5);

  private static final Result DECLARED = new Result(Decision.no(Reasons.DECLARATION), -1);
  private static final Result UNKNOWN = new Result(Decision.UNKNOWN, -1);

  /**
   * A verdict on safety.
   *
   * @param doubled whether a place can hold two tokens: a no means that the net is safe
   * @param place for a yes, such a place; else -1
   */
  public record Result(Decision doubled, int place) {}

  private Safety() {}

  /** Seeks a proof that does not rest on a unit-safe declaration, and trusts that only at last. */
  public static Result check(Net net, PipelineOptions options, Budget budget) {
    Budget time = net.declaredSafe() ? budget.atMost(TIME_BEFORE_TRUST) : budget;
    ReducedNet reduced = ReducedNet.of(net.withUnits(null), options, time);
    Result found =
        UnitInvariants.proveSafe(net)
            ? new Result(Decision.no(Reasons.UNIT_INVARIANTS), -1)
            : of(reduced, options.oracle(), time);
    return net.declaredSafe() && found.doubled().truth() == Truth.UNKNOWN ? DECLARED : found;
  }

  /** Trusts a unit-safe declaration: drop the units to have it checked. */
  public static Result of(ReducedNet prepared, OracleOptions options, Budget budget) {
    return prepared.ask(() -> decide(prepared, options, budget), UNKNOWN);
  }

  private static Result decide(ReducedNet prepared, OracleOptions options, Budget budget) {
    Net net = prepared.net();
    RandomRuns.SecondToken run =
        RandomRuns.findSecondToken(net, options.seed(), budget).orElse(null);
    if (run != null) {
      Target target = Target.covering(net, twice(run.place()));
      int[] sequence =
          new Search(net, target).exploreBriefly() instanceof Finding.Found shortest
              ? shortest.sequence()
              : Sequences.trim(net, run.sequence(), target.tokens());
      return new Result(Decision.yes(Sequences.confirm(net, sequence, target)), run.place());
    }
    List<Arcs> demands = demands(prepared);
    CoverSolver covers = new CoverSolver(prepared, demands, true, options, budget);
    List<CoverQuery> answers = covers.decide();
    for (CoverQuery cover : answers) {
      if (cover.truth() == Truth.YES) {
        return new Result(Decision.yes(covers.witness(cover).orElse(null)), cover.least.node(0));
      }
    }
    if (verdict(answers, demands.size()) == Truth.UNKNOWN) {
      return UNKNOWN;
    }
    return new Result(Decision.no(how(answers)), -1);
  }

  /** The verdict alone. */
  static Truth isSafe(ReducedNet prepared, OracleOptions options, Budget budget) {
    if (RandomRuns.findSecondToken(prepared.net(), options.seed(), budget).isPresent()) {
      return Truth.NO;
    }
    List<Arcs> demands = demands(prepared);
    return verdict(
        new CoverSolver(prepared, demands, true, options, budget).decide(), demands.size());
  }

  private static Truth verdict(List<CoverQuery> answers, int asked) {
    return Truth.of(
        answers.size() == asked && answers.stream().allMatch(c -> c.truth() == Truth.NO),
        answers.stream().noneMatch(c -> c.truth() == Truth.YES));
  }

  /** A proof of each kind that was needed, under the kind of the least structural one. */
  private static Reason how(List<CoverQuery> answers) {
    EnumMap<Reason.Kind, String> proofs = new EnumMap<>(Reason.Kind.class);
    answers.forEach(cover -> proofs.put(cover.reason().kind(), cover.reason().text()));
    return new Reason(
        proofs.keySet().stream().max(Comparator.naturalOrder()).orElse(Reason.Kind.EQUATION),
        proofs.isEmpty()
            ? "the net has no place"
            : "no place can hold two tokens: " + String.join("; ", proofs.values()));
  }

  /** Two tokens in one place under each node that needs a proof, or that a start-up doubles. */
  private static List<Arcs> demands(ReducedNet prepared) {
    TokenFlowGraph graph = prepared.graph();
    long[] places = prepared.lift(Diagonal.unknown(graph.residualCount())).twice().sure().clone();
    int[] placeUnder = new int[graph.size()];
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      int[] below =
          graph.agglomerationChildren(v).length > 0
              ? graph.agglomerationChildren(v)
              : graph.redundancyChildren(v);
      placeUnder[v] = graph.isPlace(v) ? v : placeUnder[below[0]];
      if (graph.parents(v).length != 1) {
        Bits.set(places, placeUnder[v]);
      }
    }
    return Arrays.stream(Bits.toArray(places)).mapToObj(Safety::twice).toList();
  }

  private static Arcs twice(int place) {
    return Arcs.of(place, place);
  }
}
