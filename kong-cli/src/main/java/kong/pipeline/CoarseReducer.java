package kong.pipeline;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kong.model.Budget;
import kong.model.Components.Part;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.coarse.CoarseNet;
import kong.reduce.Reducer;
import kong.reduce.cover.CoverReducer;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.jspecify.annotations.Nullable;

/**
 * Makes the coarse nets of one net, by the {@link CoverReducer} and then by the ordinary rules.
 * They are much alike, so a search that found nothing in the first is left out for the others.
 */
final class CoarseReducer implements CoarseNet.Maker {
  /** The reducers cannot be paused. More time removes more places, and holds a core for longer. */
  private static final Duration TIME = Duration.ofMillis(600);

  private volatile @Nullable Reducer forOthers;

  @Override
  public CoarseNet of(Net net, long[] wanted, ConcurrencyRelation known) {
    Budget budget = Budget.of(TIME);
    Part part =
        CoverReducer.reduce(net, wanted, arcs -> MatrixProblem.mayHold(known, arcs), budget);
    Reducer chosen = forOthers;
    Reducer reducer = chosen == null ? Reducer.standard().recordingSteps(true) : chosen;
    ReducedNet reduced = ReducedNet.ofDerived(part.net(), reducer, budget);
    if (chosen == null) {
      forOthers = Reducer.standard().withRules(rulesThatPay(reduced));
    }
    return new CoarseReduction(net.placeCount(), part.places(), reduced);
  }

  private static List<String> rulesThatPay(ReducedNet first) {
    Set<String> applied = new HashSet<>();
    for (Layer layer : first.layers()) {
      layer.graph().reduction().steps().forEach(step -> applied.add(step.rule()));
    }
    return Rules.all().stream()
        .filter(rule -> rule.cost != Rule.Cost.SEARCH || applied.contains(rule.name))
        .map(rule -> rule.name)
        .toList();
  }
}
