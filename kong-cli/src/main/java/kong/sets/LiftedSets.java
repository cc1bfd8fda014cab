package kong.sets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Marking;
import kong.model.bits.Bits;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.oracle.supports.MaximalSupports;
import kong.pipeline.Layer;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Finds the max-concurrent sets of a safe net through its Token Flow Graph.
 *
 * <p>A residual place is a sum of places of the net, so a marking below another has its residual
 * marking below the other's, and strictly if the bounds {@code p <= 1} are full. In turn, a token
 * more in a residual place can be sent down the graph. So the maximal markings are just those that
 * the graph makes of the maximal residual markings, with every bound full.
 *
 * <p>A marking that a start-up passes is below no later one, or the net would not be bounded.
 */
final class LiftedSets {
  private final SetCircuit circuit;
  private final ReducedNet reduced;
  private final OracleOptions options;
  private final Budget budget;

  /** The gates of the nodes with several parents, which alone can gather two tokens. */
  private final IntArrayList sums = new IntArrayList();

  private LiftedSets(SetCircuit circuit, ReducedNet reduced, OracleOptions options, Budget budget) {
    this.circuit = circuit;
    this.reduced = reduced;
    this.options = options;
    this.budget = budget;
  }

  /**
   * The node of the sets, with a leaf in the stead of each place. It is empty if the net is not
   * safe.
   *
   * @throws CancellationException if time or memory runs out
   */
  static OptionalInt of(
      SetCircuit circuit, ReducedNet reduced, int[] leaves, OracleOptions options, Budget budget) {
    return new LiftedSets(circuit, reduced, options, budget).find(leaves);
  }

  private OptionalInt find(int[] leaves) {
    List<Layer> layers = reduced.layers();
    if (layers.stream().anyMatch(LiftedSets::showsTwoTokens)) {
      return OptionalInt.empty();
    }
    int[][] places = new int[layers.size() + 1][];
    places[0] = Arrays.stream(leaves).map(circuit::copy).toArray();
    int[] constants = new int[layers.size()];
    for (int i = 0; i < layers.size(); i++) {
      TokenFlowGraph graph = layers.get(i).graph();
      int[] below = setsBelow(graph, places[i]);
      constants[i] = SetCircuit.EMPTY_SET;
      for (int v = graph.firstConstant(); v < graph.size(); v++) {
        constants[i] = graph.constant(v) == 0 ? constants[i] : circuit.both(constants[i], below[v]);
      }
      places[i + 1] = new int[graph.residualCount()];
      Arrays.setAll(places[i + 1], r -> circuit.copy(below[graph.root(r)]));
    }
    OptionalInt residual = ofResidual(places[layers.size()]);
    if (residual.isEmpty()) {
      return residual;
    }
    int sets = residual.getAsInt();
    for (int i = layers.size() - 1; i >= 0; i--) {
      sets = circuit.both(constants[i], sets);
      List<long[]> passed = maximalSupports(layers.get(i).passed());
      if (circuit.hasSetWithin(sets, places[i], passed, budget)) {
        return withoutStartUp(leaves);
      }
      for (int j = passed.size() - 1; j >= 0; j--) {
        sets = circuit.either(circuit.all(places[i], passed.get(j)), sets);
      }
    }
    boolean safe =
        reduced.net().declaredSafe() || !circuit.takesTwice(sets, sums.toArray(), budget);
    return safe ? OptionalInt.of(sets) : OptionalInt.empty();
  }

  private static boolean showsTwoTokens(Layer layer) {
    TokenFlowGraph graph = layer.graph();
    return IntStream.range(graph.firstConstant(), graph.size()).anyMatch(v -> graph.constant(v) > 1)
        || layer.passed().stream().anyMatch(marking -> !Bits.isEmpty(marking.atLeast(2)));
  }

  /**
   * For each node, the sets of places that a token in it can mark. The token goes to one
   * agglomeration child, and to all redundancy children.
   */
  private int[] setsBelow(TokenFlowGraph graph, int[] places) {
    int[] below = new int[graph.size()];
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      int[] parts = graph.agglomerationChildren(v);
      int sets = parts.length == 0 ? SetCircuit.EMPTY_SET : SetCircuit.NONE;
      for (int part : parts) {
        sets = circuit.either(sets, below[part]);
      }
      for (int child : graph.redundancyChildren(v)) {
        sets = circuit.both(sets, below[child]);
      }
      below[v] = graph.isPlace(v) ? circuit.both(places[v], sets) : sets;
      if (graph.parents(v).length > 1) {
        below[v] = circuit.copy(below[v]);
        sums.add(below[v]);
      }
    }
    return below;
  }

  /** The product over the unconnected parts, unless one is not safe. */
  private OptionalInt ofResidual(int[] leaves) {
    int sets = SetCircuit.EMPTY_SET;
    for (Components.Part part : Components.of(reduced.residual())) {
      StateSpaceBuilder builder = new StateSpaceBuilder(part.net(), options, budget);
      StateSpace space = builder.buildIfBounded().orElse(null);
      if (space == null) {
        if (builder.isUnbounded()) {
          return OptionalInt.empty();
        }
        throw new CancellationException();
      }
      MaximalSupports supports = MaximalSupports.of(space, part.places().length, budget);
      if (!supports.isSafe()) {
        return OptionalInt.empty();
      }
      int[] own = Arrays.stream(part.places()).map(p -> leaves[p]).toArray();
      sets = circuit.both(sets, circuit.add(supports, own));
    }
    return OptionalInt.of(sets);
  }

  /** The supports of the markings of a start-up that lie within no earlier one. */
  private static List<long[]> maximalSupports(List<Marking> passed) {
    List<long[]> kept = new ArrayList<>();
    for (Marking marking : passed) {
      long[] support = marking.support();
      if (kept.stream().noneMatch(earlier -> isWithin(support, earlier))) {
        kept.add(support);
      }
    }
    return kept;
  }

  private static boolean isWithin(long[] part, long[] whole) {
    return IntStream.range(0, part.length).allMatch(w -> (part[w] & ~whole[w]) == 0);
  }

  /** A circuit cannot drop the sets that lie within a marking of a start-up, so this fires none. */
  private OptionalInt withoutStartUp(int[] leaves) {
    PipelineOptions strict =
        new PipelineOptions(true, true, null, null, options, null, PipelineListener.NONE);
    return of(circuit, ReducedNet.of(reduced.net(), strict, budget), leaves, options, budget);
  }
}
