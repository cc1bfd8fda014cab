package kong.questions;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Units;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;

/**
 * Turns demands into dead-place questions, which every engine can work on: each gets a transition
 * that takes its tokens and marks a new place. Taking tokens away enables nothing new, so the place
 * is dead exactly when the demand cannot be met, and a unit-safe net stays so with the new place in
 * the unit of an input.
 */
final class ObserverPlaces {
  private ObserverPlaces() {}

  /** Gives the oracle a turn, and returns whether more time might help. */
  static boolean work(CoverSolver covers, Net net, OracleOptions options, Budget time) {
    NetBuilder builder = NetBuilder.startingFrom(net, net::place);
    Map<Arcs, Integer> observers = new LinkedHashMap<>();
    for (CoverQuery cover : covers.open()) {
      for (ProjectedDemand projection : cover.projections) {
        if (!observers.containsKey(projection.demand())) {
          String id = "\0observer " + observers.size();
          int place = builder.place(id, 0);
          builder.transition(id, projection.demand(), Arcs.of(place));
          observers.put(projection.demand(), place);
        }
      }
    }
    if (observers.isEmpty()) {
      return false;
    }
    Net observed = builder.build();
    if (net.declaredSafe()) {
      Units units = net.units().orElseThrow();
      int[] unitOf = new int[observed.placeCount()];
      Arrays.setAll(unitOf, p -> p < net.placeCount() ? units.unitOf(p) : 0);
      observers.forEach((demand, place) -> unitOf[place] = units.unitOf(demand.node(0)));
      observed = observed.withUnits(units.over(unitOf));
    }
    Diagonal diagonal = Diagonal.unknown(observed.placeCount());
    Reason proof = Reasons.ofEngines(Oracle.dead(observed, diagonal, options, time));
    covers.judge(
        demand -> {
          Integer place = observers.get(demand);
          return place == null ? Truth.UNKNOWN : diagonal.live().get(place);
        },
        proof);
    return time.isSpent();
  }
}
