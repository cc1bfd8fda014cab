package kong.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.relation.Truth;
import kong.pipeline.Layer;
import kong.pipeline.ReducedNet;
import kong.reduce.StartUp;
import kong.tfg.lift.CoverProjection;
import org.jspecify.annotations.Nullable;

/**
 * The question whether a reachable marking of the user's net covers a demand, with what is known of
 * the answer. The demand is projected through the layers of the reduction, which may split it.
 */
final class CoverQuery {
  /** More projections keep more questions on the residual net, and each one costs a search. */
  private static final int MOST_PROJECTIONS = 4096;

  /** The demand on the user's net. */
  final Arcs demand;

  /** The demands on the residual net that are not refuted. Meeting any one meets the demand. */
  List<ProjectedDemand> projections = new ArrayList<>();

  private boolean complete = true;
  private Truth truth = Truth.UNKNOWN;
  private @Nullable ProjectedDemand taken;
  private int @Nullable [] sequence;
  private Reason reason =
      new Reason(Reason.Kind.EQUATION, "the equations of the reduction rule it out");

  /** Takes one projector for each layer of the reduction. */
  CoverQuery(ReducedNet reduced, List<CoverProjection> projectors, Arcs demand) {
    this.demand = demand;
    projections.add(new ProjectedDemand(demand, 0, null));
    for (int depth = 0; depth < projectors.size() && isOpen(); depth++) {
      List<ProjectedDemand> above = projections;
      projections = new ArrayList<>();
      for (int i = 0; i < above.size() && isOpen(); i++) {
        descend(above.get(i), reduced.layers().get(depth), projectors.get(depth));
      }
    }
    meetIf(reduced.residual().initial()::covers, new int[0]);
    if (isOpen() && complete && projections.isEmpty()) {
      truth = Truth.NO;
    }
  }

  private void descend(ProjectedDemand projection, Layer layer, CoverProjection projector) {
    StartUp startUp = layer.startUp();
    for (int i = 0; startUp != null && i < startUp.passed().size(); i++) {
      if (startUp.passed().get(i).covers(projection.demand())) {
        meet(projection, Arrays.copyOf(startUp.fired(), i));
        return;
      }
    }
    if (projections.size() > MOST_PROJECTIONS) {
      complete = false;
      return;
    }
    CoverProjection.Alternatives alternatives = projector.project(projection.demand());
    complete &= alternatives.complete();
    for (Arcs arcs : alternatives.list()) {
      projections.add(new ProjectedDemand(arcs, projection.depth() + 1, projection));
    }
  }

  Truth truth() {
    return truth;
  }

  boolean isOpen() {
    return truth == Truth.UNKNOWN;
  }

  /** Whether no projection was dropped, so that refuting them all refutes the demand. */
  boolean isComplete() {
    return complete;
  }

  /** The last proof that a no rests on. */
  Reason reason() {
    return reason;
  }

  /** Answers yes if a projection passes the test, which the sequence witnesses if it is known. */
  void meetIf(Predicate<Arcs> isMet, int @Nullable [] by) {
    for (int i = 0; isOpen() && i < projections.size(); i++) {
      if (isMet.test(projections.get(i).demand())) {
        meet(projections.get(i), by);
      }
    }
  }

  void meet(ProjectedDemand projection, int @Nullable [] by) {
    truth = Truth.YES;
    taken = projection;
    sequence = by;
  }

  /** Records the verdict of a test on each projection, with the proof behind its noes. */
  void judge(Function<Arcs, Truth> test, Reason proof) {
    List<ProjectedDemand> left = new ArrayList<>();
    for (ProjectedDemand projection : projections) {
      Truth verdict = isOpen() ? test.apply(projection.demand()) : Truth.UNKNOWN;
      if (verdict == Truth.YES) {
        meet(projection, null);
      } else if (verdict == Truth.NO) {
        reason = proof;
      } else {
        left.add(projection);
      }
    }
    projections = left;
    truth = isOpen() && complete && projections.isEmpty() ? Truth.NO : truth;
  }

  /** Records a verdict on the demand itself. */
  void settle(Truth verdict, Reason proof) {
    truth = verdict;
    reason = proof;
  }

  /** The projection that is known to be met, if there is one. */
  @Nullable ProjectedDemand taken() {
    return taken;
  }

  /** The known sequence that meets the projection, expanded to the user's net if it can be. */
  Optional<int[]> expand(ReducedNet reduced, Budget budget) {
    return taken == null || sequence == null
        ? Optional.empty()
        : taken.expand(reduced, sequence, budget);
  }
}
