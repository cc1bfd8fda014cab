package kong.questions;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.linear.SparseVector;
import kong.oracle.search.SequenceCompletion;
import kong.pipeline.Layer;
import kong.pipeline.ReducedNet;
import kong.reduce.StartUp;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A demand on the net that is left after some layers of the reduction. Meeting it is one way to
 * meet a demand on the user's net.
 *
 * @param depth the number of layers between the two nets
 * @param above the demand one layer up, of which this one is a projection
 */
record ProjectedDemand(Arcs demand, int depth, @Nullable ProjectedDemand above) {
  /**
   * Turns a sequence that meets this demand into one of the user's net. A reduction keeps the ids
   * of the transitions that stay. A search fills the gaps between them, and tries first the
   * transitions that change no residual place.
   */
  Optional<int[]> expand(ReducedNet reduced, int[] sequence, Budget budget) {
    Optional<int[]> result = Optional.of(sequence);
    for (ProjectedDemand up = above; up != null && result.isPresent(); up = up.above) {
      Layer layer = reduced.layers().get(up.depth);
      Net net = layer.graph().reduction().original();
      int[] milestones = renumber(result.get(), layer.graph().reduction().residual(), net);
      result =
          SequenceCompletion.follow(net, milestones, hidden(layer.graph()), up.demand, budget)
              .map(rest -> prepend(layer.startUp(), rest));
    }
    return result;
  }

  private static int[] prepend(@Nullable StartUp startUp, int[] rest) {
    return startUp == null
        ? rest
        : IntStream.concat(IntStream.of(startUp.fired()), IntStream.of(rest)).toArray();
  }

  /** Drops a transition that the other net lacks, as may happen with a reduction from a file. */
  static int[] renumber(int[] sequence, Net from, Net to) {
    ObjectIntHashMap<String> index = new ObjectIntHashMap<>();
    for (int t = 0; t < to.transitionCount(); t++) {
      index.put(to.transitionId(t), t);
    }
    return Arrays.stream(sequence)
        .map(t -> source(from.transitionId(t), index))
        .filter(t -> t >= 0)
        .toArray();
  }

  /** The reducer calls the copies of {@code t} {@code t_1}, {@code t_2} and so on. */
  private static int source(String id, ObjectIntHashMap<String> index) {
    String stem = id;
    while (!index.containsKey(stem) && stem.lastIndexOf('_') >= 0) {
      stem = stem.substring(0, stem.lastIndexOf('_'));
    }
    return index.getIfAbsent(stem, -1);
  }

  /** The transitions of the original net that change no residual place. */
  private static long[] hidden(TokenFlowGraph graph) {
    int[] root = new int[graph.size()];
    Arrays.setAll(root, graph::residualPlace);
    for (int v : graph.order()) {
      for (int part : graph.agglomerationChildren(v)) {
        root[part] = root[v];
      }
    }
    Net net = graph.reduction().original();
    long[] hidden = Bits.empty(net.transitionCount());
    for (int t = 0; t < net.transitionCount(); t++) {
      IntLongHashMap effect = new IntLongHashMap();
      SparseVector onPlaces = SparseVector.effect(net, t);
      for (int i = 0; i < onPlaces.size(); i++) {
        effect.addToValue(root[onPlaces.index(i)], onPlaces.value(i));
      }
      effect.remove(-1);
      if (effect.allSatisfy(change -> change == 0)) {
        Bits.set(hidden, t);
      }
    }
    return hidden;
  }
}
