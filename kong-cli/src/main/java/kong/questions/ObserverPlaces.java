package kong.questions;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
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
public final class ObserverPlaces {
  private ObserverPlaces() {}

  /** The net with a further place for each of some demands, none of them empty, in their order. */
  public static Net added(Net net, List<Arcs> demands) {
    NetBuilder builder = NetBuilder.startingFrom(net, net::place);
    for (int i = 0; i < demands.size(); i++) {
      String id = "\0observer " + i;
      builder.transition(id, demands.get(i), Arcs.of(builder.place(id, 0)));
    }
    Net observed = builder.build();
    if (!net.declaredSafe()) {
      return observed;
    }
    Units units = net.units().orElseThrow();
    int places = net.placeCount();
    int[] unitOf = new int[observed.placeCount()];
    Arrays.setAll(unitOf, p -> units.unitOf(p < places ? p : demands.get(p - places).node(0)));
    return observed.withUnits(units.over(unitOf));
  }

  /** Gives the oracle a turn, and returns whether more time might help. */
  static boolean work(CoverSolver covers, Net net, OracleOptions options, Budget time) {
    Map<Arcs, Integer> observers = new LinkedHashMap<>();
    for (CoverQuery cover : covers.open()) {
      for (ProjectedDemand projection : cover.projections) {
        observers.putIfAbsent(projection.demand(), net.placeCount() + observers.size());
      }
    }
    if (observers.isEmpty()) {
      return false;
    }
    Net observed = added(net, List.copyOf(observers.keySet()));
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
