package kong.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.relation.Truth;
import kong.pipeline.Layer;
import kong.pipeline.ReducedNet;
import kong.reduce.StartUp;
import kong.tfg.lift.CoverProjection;
import org.jspecify.annotations.Nullable;

/** Whether a reachable marking of the user's net covers some arcs, and what is known of that. */
final class CoverQuery {
  private static final int MOST_ROUTES = 4096;

  /** The demand on the user's net. */
  final Arcs least;

  /** The demands on the residual net that are not refuted, of which one must be met. */
  final List<Route> routes = new ArrayList<>();

  private boolean complete = true;
  private Truth truth = Truth.UNKNOWN;
  private @Nullable Route taken;
  private int @Nullable [] sequence;
  private Reason reason =
      new Reason(Reason.Kind.EQUATION, "the equations of the reduction rule it out");

  /** Takes one {@link CoverProjection} per layer. */
  CoverQuery(ReducedNet prepared, List<CoverProjection> demands, Arcs least) {
    this.least = least;
    routes.add(new Route(least, 0, null));
    for (int depth = 0; depth < demands.size() && isOpen(); depth++) {
      List<Route> above = List.copyOf(routes);
      routes.clear();
      for (int i = 0; i < above.size() && isOpen(); i++) {
        descend(above.get(i), prepared.layers().get(depth), demands.get(depth));
      }
    }
    for (Route route : List.copyOf(routes)) {
      if (isOpen() && prepared.residual().initial().covers(route.least())) {
        meet(route, new int[0]);
      }
    }
    if (isOpen() && complete && routes.isEmpty()) {
      truth = Truth.NO;
    }
  }

  private void descend(Route route, Layer layer, CoverProjection demand) {
    StartUp startUp = layer.startUp();
    for (int i = 0; startUp != null && i < startUp.passed().size(); i++) {
      if (startUp.passed().get(i).covers(route.least())) {
        meet(route, Arrays.copyOf(startUp.fired(), i));
        return;
      }
    }
    if (routes.size() > MOST_ROUTES) {
      complete = false;
      return;
    }
    CoverProjection.Alternatives alternatives = demand.project(route.least());
    complete &= alternatives.complete();
    for (Arcs arcs : alternatives.list()) {
      routes.add(new Route(arcs, route.depth() + 1, route));
    }
  }

  Truth truth() {
    return truth;
  }

  boolean isOpen() {
    return truth == Truth.UNKNOWN;
  }

  /** Whether the routes are all there are. */
  boolean isComplete() {
    return complete;
  }

  /** The last proof that a no rests on. */
  Reason reason() {
    return reason;
  }

  /** Records that a route can be met, and by which sequence if that is known. */
  void meet(Route route, int @Nullable [] by) {
    truth = Truth.YES;
    taken = route;
    sequence = by;
  }

  void refute(Route route, Reason proof) {
    routes.removeIf(other -> other.least().equals(route.least()));
    reason = proof;
    truth = complete && routes.isEmpty() ? Truth.NO : truth;
  }

  /** Records a verdict on the demand itself. */
  void settle(Truth verdict, Reason proof) {
    truth = verdict;
    reason = proof;
  }

  /** The route that is known to be met. */
  Optional<Route> taken() {
    return Optional.ofNullable(taken);
  }

  /** A sequence of the user's net, if one of the route's net is known and can be expanded. */
  Optional<int[]> expand(ReducedNet prepared, Budget budget) {
    return taken == null || sequence == null
        ? Optional.empty()
        : taken.expand(prepared, sequence, budget);
  }
}
