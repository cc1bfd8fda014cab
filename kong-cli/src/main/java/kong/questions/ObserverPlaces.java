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

  /** Answers whether more time might help. */
  static boolean work(CoverSolver covers, Net net, OracleOptions options, Budget time) {
    NetBuilder builder = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(net.place(p), net.initial().tokens(p));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      builder.transition(net.transition(t), net.pre(t), net.post(t));
    }
    Map<Arcs, Integer> observers = new LinkedHashMap<>();
    for (CoverQuery cover : covers.open()) {
      for (Route route : cover.routes) {
        if (!observers.containsKey(route.least())) {
          String id = "\0observer " + observers.size();
          int place = builder.place(id, 0);
          builder.transition(id, route.least(), Arcs.of(place));
          observers.put(route.least(), place);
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
      observers.forEach((least, place) -> unitOf[place] = units.unitOf(least.node(0)));
      observed = observed.withUnits(units.over(unitOf));
    }
    Diagonal diagonal = Diagonal.unknown(observed.placeCount());
    Reason proof = Reasons.ofEngines(Oracle.dead(observed, diagonal, options, time));
    covers.judge(
        least -> {
          Integer place = observers.get(least);
          return place == null ? Truth.UNKNOWN : diagonal.live().get(place);
        },
        proof);
    return time.isSpent();
  }
}
