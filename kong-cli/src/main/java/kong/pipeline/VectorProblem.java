package kong.pipeline;

import java.util.Arrays;
import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.oracle.Contribution;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.tfg.lift.Projection;
import org.jspecify.annotations.Nullable;

/** The dead places of a net. They need no matrix of the user's net. */
record VectorProblem(ReducedNet reduced, int threads) implements Problem<Diagonal> {
  /** Up to so many places, checking the units on a matrix costs too little to matter. */
  private static final int SMALL_NET = 1024;

  @Override
  public Diagonal start(@Nullable Diagonal known) {
    Diagonal roots = Diagonal.initial(reduced.residual());
    if (reduced.net().declaredSafe()) {
      roots.assumeSafe(reduced.residual());
    }
    if (known != null) {
      Verdicts late = known.live().copy();
      Bits.andNot(late.sure(), reduced.markedEarly());
      Projection.liveness(reduced.graph(), late, roots);
    }
    return roots;
  }

  @Override
  public long[] twiceWanted() {
    return Bits.empty(reduced.residual().placeCount());
  }

  @Override
  public void ask(OutsideOracle outside, Diagonal roots, Budget budget) {
    roots.merge(reduced.residual(), outside.dead(reduced.residual(), budget));
  }

  @Override
  public List<Contribution> solve(
      Net net, Diagonal result, long[] twice, OracleOptions options, Budget budget) {
    List<Contribution> contributions = Oracle.dead(net, result, options, budget);
    result.requireConsistent(net);
    return contributions;
  }

  @Override
  public long[] openPlaces(Diagonal result) {
    return result.live().openAmong(Bits.full(result.live().size()));
  }

  @Override
  public boolean mayBeCovered(Diagonal result, Arcs tokens) {
    return Arrays.stream(tokens.nodes()).allMatch(p -> Bits.get(result.live().possible(), p));
  }

  @Override
  public Problem<Diagonal> on(ReducedNet other) {
    return new VectorProblem(other, threads);
  }

  @Override
  public Diagonal restrict(ConcurrencyRelation relation) {
    return relation.diagonal();
  }

  @Override
  public void join(Diagonal roots, List<Components.Part> components) {
    roots.requireConsistent(reduced.residual());
  }

  /** Throws a clash if a root that is not dead marks two places that the units keep apart. */
  @Override
  public Diagonal lift(Diagonal roots) {
    if (reduced.net().declaredSafe() && reduced.net().placeCount() <= SMALL_NET) {
      ConcurrencyRelation scratch = ConcurrencyRelation.initial(reduced.residual());
      for (int r : Bits.toArray(roots.live().sure())) {
        scratch.sure().setPair(r, r);
      }
      reduced.addUnitSafety(scratch, threads);
    }
    return reduced.lift(roots);
  }
}
