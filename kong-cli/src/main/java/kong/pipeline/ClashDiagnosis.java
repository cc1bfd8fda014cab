package kong.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import kong.model.Net;
import kong.model.Units;
import kong.model.relation.ClashException;
import kong.pipeline.FalseFactException.Source;
import kong.tfg.TokenFlowGraph;

/** Explains a clash by the input that the run took on trust and that must be false. */
final class ClashDiagnosis {
  /** Trying more pairs names the user's places more often, and delays the message. */
  private static final long MOST_PAIRS = 10_000_000;

  private ClashDiagnosis() {}

  /** Of several trusted inputs, the one that the run used last is suspected first. */
  static RuntimeException of(
      ClashException clash, ReducedNet reduced, PipelineOptions options, boolean known) {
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
    boolean declared = reduced.net().declaredSafe();
    if (suspects.isEmpty()) {
      return declared ? declaration(clash, reduced) : clash;
    }
    String names = suspects.stream().map(ClashDiagnosis::name).collect(Collectors.joining(" or "));
    names += declared ? " or the unit-safe declaration" : "";
    String evidence = "it is both claimed and refuted that " + clash.getMessage();
    return new FalseFactException(suspects.get(0), 0, names + " must be wrong: " + evidence);
  }

  private static String name(Source source) {
    return switch (source) {
      case EQUATIONS -> "the given reduction";
      case KNOWN -> "the known result";
      case OUTSIDE -> "the result given for the residual net";
    };
  }

  /** Names two of the user's places where it can, since the clash may be about inserted nodes. */
  private static FalseDeclarationException declaration(ClashException clash, ReducedNet reduced) {
    Net net = reduced.net();
    Units units = net.units().orElseThrow();
    String message = String.valueOf(clash.getMessage());
    int[] these = placesUnder(reduced.graph(), clash.place());
    int[] those = placesUnder(reduced.graph(), clash.other());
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
