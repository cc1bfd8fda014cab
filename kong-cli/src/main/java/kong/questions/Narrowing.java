package kong.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Net;
import kong.model.TokenSum;
import kong.model.bits.Bits;
import kong.oracle.bound.Maximiser;
import kong.oracle.bound.ValueRange;
import kong.oracle.core.OracleOptions;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.reduce.cover.CoverReducer;

/** Reduces again for the sums that are still open, by the rules that keep what can be covered. */
final class Narrowing {
  /**
   * A net must shrink to this share of its arcs. A higher share restarts more work for less gain.
   */
  private static final double SHARE_OF_ARCS = 0.7;

  private Narrowing() {}

  /**
   * Solves the open sums on a much smaller net, and answers false at once if there is none. That
   * net is also smaller than the source of the solver's, so the recursion ends.
   */
  static boolean solve(Maximiser solver, Net source, OracleOptions options, Budget budget) {
    Net net = solver.observedNet();
    List<TokenSum> open = solver.openPlaces();
    long[] wanted = Bits.empty(net.placeCount());
    open.forEach(sum -> Bits.set(wanted, sum.terms().node(0)));
    Components.Part part = CoverReducer.reduce(net, wanted, solver::mayBeCovered, budget);
    if (open.isEmpty()
        || part.net().arcCount() >= source.arcCount()
        || part.net().arcCount() >= SHARE_OF_ARCS * net.arcCount()) {
      return false;
    }
    List<TokenSum> sums = new ArrayList<>();
    List<ValueRange> known = new ArrayList<>();
    for (TokenSum sum : open) {
      int place = sum.terms().node(0);
      sums.add(new TokenSum(Arcs.of(Arrays.binarySearch(part.places(), place)), sum.limit()));
      known.add(solver.rangeOfPlace(place));
    }
    OracleOptions quiet = options.withProgress(share -> {});
    PipelineOptions inner = PipelineOptions.standard().withOracle(quiet);
    ReducedNet reduced = ReducedNet.of(part.net(), inner, budget);
    List<ValueRange> found = Maxima.ranges(reduced, sums, known, inner, budget);
    for (int i = 0; i < open.size(); i++) {
      solver.narrow(open.get(i).terms().node(0), found.get(i));
    }
    return true;
  }
}
