package kong.decompose;

import java.util.ArrayList;
import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.tfg.TokenFlowGraph;

/**
 * Units for a net, from what is known of its relation. An undecided cell counts as concurrent for
 * the units, and as exclusive for their lower bound, so both are sound.
 *
 * @param clique places that are concurrent in pairs, such as those of a marking
 */
public record UnitColouring(Partition partition, int[] clique) {
  /** The share of the time left that the lower bound may take from the units themselves. */
  private static final double CLIQUE_SHARE = 0.4;

  /**
   * What is wanted of the units.
   *
   * @param fewestUnits whether the goal is the number of units, and not the bits of a marking
   * @param forNupn whether the inputs of a dead transition, and its outputs, must lie apart too
   */
  public record Request(boolean fewestUnits, boolean forNupn, long seed) {}

  /** Colours a relation, starting from the net's own units and from some other hints. */
  public static UnitColouring of(
      Net net,
      ConcurrencyRelation relation,
      List<Partition> hints,
      Request request,
      Budget budget) {
    Conflicts conflicts = new Conflicts(relation.possible());
    List<Partition> starts = new ArrayList<>();
    net.units().ifPresent(own -> starts.add(Partition.of(own)));
    starts.addAll(hints);
    starts.add(TokenPaths.of(net));
    if (net.declaredSafe()) {
      conflicts.trust(net.units().orElseThrow());
    }
    if (request.forNupn()) {
      conflicts.separateArcs(net);
    }
    UnitSearch search = new UnitSearch(conflicts, request.fewestUnits(), request.seed(), budget);
    Partition start = search.start(starts);
    int[] marked = Bits.toArray(net.initial().support());
    int[] clique =
        CliqueSearch.largest(
            relation.sure(), marked, start.count(), request.seed(), budget.share(CLIQUE_SHARE));
    return new UnitColouring(search.improve(start, clique.length).sorted(), clique);
  }

  /** Colours the residual net quickly, and carries its units down the graph as a hint. */
  static Partition throughGraph(
      TokenFlowGraph graph, ConcurrencyRelation residual, Request request, Budget budget) {
    Conflicts conflicts = new Conflicts(residual.possible());
    UnitSearch search = new UnitSearch(conflicts, request.fewestUnits(), request.seed(), budget);
    return LiftedUnits.of(graph, search.start(List.of()));
  }

  /** No decomposition has fewer units. Even places that are all dead need one. */
  public int lowerBound() {
    return Math.max(clique.length, Math.min(1, partition.count()));
  }

  public boolean isMinimal() {
    return partition.count() == lowerBound();
  }
}
