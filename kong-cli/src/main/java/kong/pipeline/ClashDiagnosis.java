package kong.pipeline;

import java.util.ArrayList;
import java.util.List;
import kong.model.Net;
import kong.model.Units;
import kong.model.relation.ClashException;
import kong.pipeline.FalseFactException.Source;
import kong.tfg.TokenFlowGraph;

/** Decides whose fault a clash is, from what the run took on trust. */
final class ClashDiagnosis {
  private static final long MOST_PAIRS = 10_000_000;

  private ClashDiagnosis() {}

  /** Of several trusted things, the last to come into play is suspected first. */
  static RuntimeException of(
      ClashException clash, ReducedNet prepared, PipelineOptions options, boolean known) {
    List<Source> suspects = new ArrayList<>();
    if (options.outside() != null) {
      suspects.add(Source.OUTSIDE);
    }
    if (known) {
      suspects.add(Source.KNOWN);
    }
    if (options.given() != null) {
      suspects.add(Source.EQUATIONS);
    }
    boolean declared = prepared.net().declaredSafe();
    if (suspects.isEmpty()) {
      return declared ? declaration(clash, prepared) : clash;
    }
    StringBuilder reason = new StringBuilder(name(suspects.get(0)));
    for (Source other : suspects.subList(1, suspects.size())) {
      reason.append(" or ").append(name(other));
    }
    reason.append(declared ? " or the unit-safe declaration" : "").append(" must be wrong: ");
    reason.append("it is both claimed and refuted that ").append(clash.getMessage());
    return new FalseFactException(suspects.get(0), 0, reason.toString());
  }

  private static String name(Source source) {
    return switch (source) {
      case EQUATIONS -> "the given reduction";
      case KNOWN -> "the known result";
      case OUTSIDE -> "the result given for the reduced net";
    };
  }

  /** Names two of the user's places where it can, since the clash may be about inserted nodes. */
  private static FalseDeclarationException declaration(ClashException clash, ReducedNet prepared) {
    Net net = prepared.net();
    Units units = net.units().orElseThrow();
    String message = String.valueOf(clash.getMessage());
    int[] these = placesUnder(prepared.graph(), clash.place());
    int[] those = placesUnder(prepared.graph(), clash.other());
    if (!clash.place().equals(clash.other()) && (long) these.length * those.length < MOST_PAIRS) {
      for (int p : these) {
        for (int q : those) {
          if (!units.disjoint(units.unitOf(p), units.unitOf(q))) {
            return FalseDeclarationException.of(net, p, q);
          }
        }
      }
    }
    for (String id : List.of(clash.place(), clash.other()).stream().distinct().toList()) {
      int[] under = id.equals(clash.place()) ? these : those;
      if (net.indexOfPlace(id) < 0 && under.length > 0) {
        message += "; " + id + " stands for " + net.placeId(under[0]) + " and other places";
      }
    }
    return new FalseDeclarationException("that is refuted: " + message);
  }

  /** The places that a token in a place of either net can go on to mark. */
  private static int[] placesUnder(TokenFlowGraph graph, String id) {
    int place = graph.reduction().original().indexOfPlace(id);
    if (place >= 0) {
      return graph.successorPlaces(place);
    }
    int root = graph.reduction().residual().indexOfPlace(id);
    return root < 0 ? new int[0] : graph.successorPlaces(graph.root(root));
  }
}
