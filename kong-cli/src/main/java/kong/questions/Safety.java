package kong.questions;

import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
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
 * Decides whether a net is safe, that is, whether no place ever holds two tokens. In a Token Flow
 * Graph, a node with one parent holds no more than that parent, so only the roots and the nodes
 * with several parents need a proof.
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
  public static Result of(ReducedNet reduced, OracleOptions options, Budget budget) {
    return reduced.ask(() -> decide(reduced, options, budget), UNKNOWN);
  }

  private static Result decide(ReducedNet reduced, OracleOptions options, Budget budget) {
    Net net = reduced.net();
    RandomRuns.SecondToken run =
        RandomRuns.findSecondToken(net, options.seed(), budget).orElse(null);
    if (run != null) {
      Target target = Target.covering(net, twice(run.place()));
      int[] sequence =
          new Search(net, target).exploreBriefly() instanceof Finding.Found shortest
              ? shortest.sequence()
              : Sequences.trim(net, run.sequence(), target.tokens());
      return firstSecondToken(net, Sequences.confirm(net, sequence, target));
    }
    CoverSolver covers = new CoverSolver(reduced, demands(reduced), true, options, budget);
    if (covers.decideAny() == Truth.NO) {
      return new Result(Decision.no(summarise(covers.reasons())), -1);
    }
    return covers
        .met()
        .map(
            met -> {
              Decision witness = covers.witness(met);
              int[] sequence = witness.sequence();
              return sequence == null
                  ? new Result(witness, met.demand.node(0))
                  : firstSecondToken(net, sequence);
            })
        .orElse(UNKNOWN);
  }

  /** Cuts a sequence, which ends with two tokens in a place, at the first marking that has two. */
  private static Result firstSecondToken(Net net, int[] sequence) {
    long[] tokens = net.initial().toArray();
    int place = Bits.next(net.initial().atLeast(2), 0);
    int length = 0;
    for (; place < 0; length++) {
      Arcs inputs = net.pre(sequence[length]);
      Arcs outputs = net.post(sequence[length]);
      for (int i = 0; i < inputs.size(); i++) {
        tokens[inputs.node(i)] -= inputs.weight(i);
      }
      for (int i = outputs.size() - 1; i >= 0; i--) {
        tokens[outputs.node(i)] += outputs.weight(i);
        place = tokens[outputs.node(i)] > 1 ? outputs.node(i) : place;
      }
    }
    if (length == sequence.length) {
      return new Result(Decision.yes(sequence), place);
    }
    // The firings that served only the later place go, and then another place may come first.
    Marking doubled = Target.covering(net, twice(place)).tokens();
    return firstSecondToken(net, Sequences.trim(net, Arrays.copyOf(sequence, length), doubled));
  }

  /** Whether the net is safe, without the evidence. */
  static Truth isSafe(ReducedNet reduced, OracleOptions options, Budget budget) {
    if (RandomRuns.findSecondToken(reduced.net(), options.seed(), budget).isPresent()) {
      return Truth.NO;
    }
    return new CoverSolver(reduced, demands(reduced), true, options, budget).decideAny().not();
  }

  /** Gives one proof of each kind that was needed, under the least structural of those kinds. */
  private static Reason summarise(List<Reason> reasons) {
    EnumMap<Reason.Kind, String> proofs = new EnumMap<>(Reason.Kind.class);
    reasons.forEach(reason -> proofs.put(reason.kind(), reason.text()));
    return new Reason(
        proofs.keySet().stream().max(Comparator.naturalOrder()).orElse(Reason.Kind.EQUATION),
        proofs.isEmpty()
            ? "the net has no place"
            : "no place can hold two tokens: " + String.join("; ", proofs.values()));
  }

  /**
   * Demands two tokens in a place under each node that needs a proof, and in each place where a
   * start-up puts two.
   */
  private static List<Arcs> demands(ReducedNet reduced) {
    TokenFlowGraph graph = reduced.graph();
    long[] places = reduced.lift(Diagonal.unknown(graph.residualCount())).twice().sure().clone();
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
