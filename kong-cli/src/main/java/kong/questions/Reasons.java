package kong.questions;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.linear.SparseVector;
import kong.oracle.Contribution;
import kong.oracle.Oracle;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.UnreachabilityProofs;
import kong.oracle.search.Finding;
import kong.questions.Reason.Kind;

/** The wording of the proofs that several questions share. */
final class Reasons {
  static final Reason DECLARATION =
      new Reason(Kind.UNITS, "the file declares its units safe, which is taken on trust");

  static final Reason PAIR_INVARIANT =
      new Reason(
          Kind.INVARIANT,
          "the pair invariant rules it out (the pairs of places marked at first, closed under firing)");

  static final Reason UNIT_INVARIANTS =
      new Reason(
          Kind.INVARIANT,
          "each chain of nested units holds at most one token at first, and no transition adds one");

  static final Reason COVERABILITY =
      new Reason(Kind.INVARIANT, "the state equation and a search backward from it rule it out");

  private static final Reason SATURATION =
      new Reason(Kind.EXPLORATION, "exhaustive exploration, by saturation, finds no such marking");

  /** The most places that a sentence names. */
  private static final int MOST_NAMED = 24;

  private Reasons() {}

  private static Reason exhausted(long markings) {
    return new Reason(
        Kind.EXPLORATION,
        "exhaustive exploration finds no such marking (" + markings + " had to be visited)");
  }

  static Reason of(StateSpace space) {
    return space.listed().isPresent() ? exhausted(space.listed().getAsLong()) : SATURATION;
  }

  static Reason of(UnreachabilityProofs.Argument argument) {
    return switch (argument) {
      case PAIR_INVARIANT -> PAIR_INVARIANT;
      case STATE_EQUATION -> new Reason(Kind.INVARIANT, "it does not satisfy the state equation");
    };
  }

  /** The wording for a weighted sum of places that no transition raises. */
  static Reason invariant(Net net, SparseVector weights) {
    int[] places = IntStream.range(0, weights.size()).map(weights::index).toArray();
    BigInteger bound = BigInteger.ZERO;
    for (int i = 0; i < places.length; i++) {
      BigInteger weight = BigInteger.valueOf(weights.value(i));
      bound = bound.add(weight.multiply(BigInteger.valueOf(net.initial().tokens(places[i]))));
    }
    IntFunction<String> name = names(net);
    IntFunction<String> term =
        i -> (weights.value(i) > 1 ? weights.value(i) + "*" : "") + name.apply(places[i]);
    String sum = String.join(" + ", abridged(places.length, term));
    String text = sum + " <= " + bound + " holds at first, and no transition raises that sum";
    return new Reason(Kind.INVARIANT, text, places);
  }

  /** The wording for a search that ended with a no. */
  static Reason of(Finding finding) {
    return finding instanceof Finding.Exhausted exhausted
        ? exhausted(exhausted.markings())
        : new Reason(
            Kind.INVARIANT,
            "a place would have to change, and no transition that can fire changes it that way");
  }

  /** Names the engines that decided cells, except those that can only find markings. */
  static Reason ofEngines(List<Contribution> report) {
    List<String> names =
        report.stream()
            .filter(engine -> engine.cells() > 0 && Oracle.gives(engine.engine()).zeros())
            .map(Contribution::engine)
            .toList();
    if (!names.isEmpty() && names.stream().allMatch(name -> Oracle.gives(name).byExhaustion())) {
      return new Reason(Kind.EXPLORATION, "exhaustive exploration finds no such marking");
    }
    return new Reason(
        Kind.ORACLE,
        "the oracle rules it out"
            + (names.isEmpty() ? "" : " (engines: " + String.join(", ", names) + ")"));
  }

  /** The labels of a net's places, as a marking spells them. */
  static IntFunction<String> names(Net net) {
    PlaceLabels labels = PlaceLabels.of(net);
    return place -> MarkingFormat.spell(labels.get(place));
  }

  /** The texts of so many places, or of the first ones and then their number. */
  static List<String> abridged(int places, IntFunction<String> text) {
    return IntStream.range(0, Math.min(places, MOST_NAMED + 1))
        .mapToObj(i -> i < MOST_NAMED ? text.apply(i) : "... (" + places + " places in all)")
        .toList();
  }
}
