package kong.sets;

import java.time.Duration;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Net;
import kong.model.behaviour.Siphons;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.coverability.CoveringSupports;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.oracle.search.RandomRuns;
import kong.oracle.supports.MaximalSupports;
import kong.pipeline.Analysis.Ending;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.Round;
import kong.questions.Coverable;

/**
 * Finds the max-concurrent sets of any net. A safe net has {@link LiftedSets}. In another, the
 * number of tokens decides how many parts of an agglomeration are marked, so its unconnected parts
 * are solved as they are. A run that cannot finish gives {@link SampledSets}.
 */
public final class MaximalSets {
  /**
   * What a run found.
   *
   * @param sets all the max-concurrent sets if the run is complete, and else some of them
   */
  public record Outcome(SetFamily sets, Ending ending) {}

  /** Sampling gets this much, or a twentieth of the time if that is less. The rest is for all. */
  private static final Duration SAMPLING = Duration.ofSeconds(1);

  private final SetCircuit circuit;
  private final PipelineOptions options;
  private final OracleOptions oracle;
  private final Budget budget;

  private MaximalSets(SetCircuit circuit, PipelineOptions given, Budget budget) {
    this.circuit = circuit;
    oracle = given.oracle();
    options = PipelineOptions.standard().withReduce(given.reduce()).withOracle(oracle);
    this.budget = budget;
  }

  /** The sets that have all the wanted places. */
  public static Outcome of(
      ReducedNet reduced, long[] wanted, PipelineOptions options, Budget budget) {
    long left = budget.remainingNanos();
    Budget time =
        budget.hasDeadline()
            ? budget.atMost(Duration.ofNanos(left - Math.min(left / 20, SAMPLING.toNanos())))
            : budget;
    Optional<SetFamily> all =
        reduced.ask(() -> findAll(reduced, wanted, options, time), Optional.empty());
    if (all.isPresent()) {
      return new Outcome(all.get(), Ending.COMPLETE);
    }
    Ending ending = time.isSpent() ? Ending.BUDGET : Ending.STALLED;
    SetCircuit circuit = new SetCircuit(reduced.net().placeCount());
    int some =
        reduced.ask(
            () ->
                SampledSets.of(
                    circuit, reduced.net(), options.oracle().seed(), budget.atMost(SAMPLING)),
            SetCircuit.NONE);
    return new Outcome(new SetFamily(circuit, some, wanted), ending);
  }

  private static Optional<SetFamily> findAll(
      ReducedNet reduced, long[] wanted, PipelineOptions options, Budget budget) {
    SetCircuit circuit = new SetCircuit(reduced.net().placeCount());
    try {
      int root = new MaximalSets(circuit, options, budget).ofNet(reduced, circuit.places());
      return Optional.of(new SetFamily(circuit, root, wanted));
    } catch (CancellationException stopped) {
      return Optional.empty();
    }
  }

  private int ofNet(ReducedNet reduced, int[] leaves) {
    Net net = reduced.net();
    if (net.declaredSafe() || RandomRuns.findSecondToken(net, oracle.seed(), budget).isEmpty()) {
      OptionalInt lifted = LiftedSets.of(circuit, reduced, leaves, oracle, budget);
      if (lifted.isPresent()) {
        return lifted.getAsInt();
      }
    }
    List<Components.Part> parts = Components.of(net);
    if (parts.size() == 1) {
      return ofUnsafe(reduced, leaves);
    }
    int sets = SetCircuit.EMPTY_SET;
    for (Components.Part part : parts) {
      int[] own = Arrays.stream(part.places()).map(p -> leaves[p]).toArray();
      sets = circuit.both(sets, ofNet(ReducedNet.of(part.net(), options, budget), own));
    }
    return sets;
  }

  /** With many tokens the state space is out of reach, but often all places fit in one set. */
  private int ofUnsafe(ReducedNet reduced, int[] leaves) {
    Net net = reduced.net();
    long[] markable = Siphons.markable(net);
    List<Arcs> allAtOnce = List.of(Arcs.of(Bits.toArray(markable)));
    StateSpaceBuilder builder =
        new StateSpaceBuilder(net, oracle, budget.atMost(Round.FIRST.turn()));
    Optional<StateSpace> space = builder.buildIfBounded();
    if (space.isEmpty()) {
      Budget turn = budget.atMost(Round.FIRST.next().turn());
      if (Coverable.among(reduced, allAtOnce, oracle, turn).get(0) == Truth.YES) {
        return circuit.all(leaves, markable);
      }
      if (!builder.isUnbounded()) {
        builder = new StateSpaceBuilder(net, oracle, budget);
        space = builder.buildIfBounded();
      }
    }
    if (builder.isUnbounded()) {
      List<BitSet> supports =
          CoveringSupports.of(net, budget).orElseThrow(CancellationException::new);
      return circuit.add(MaximalSupports.of(supports, leaves.length, budget), leaves);
    }
    StateSpace markings = space.orElseThrow(CancellationException::new);
    return circuit.add(MaximalSupports.of(markings, leaves.length, budget), leaves);
  }
}
