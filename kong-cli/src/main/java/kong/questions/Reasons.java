package kong.questions;

import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.linear.SparseVector;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.UnreachabilityProofs;
import kong.oracle.schedule.Contribution;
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

  private static final Reason SATURATION =
      new Reason(Kind.EXPLORATION, "exhaustive exploration, by saturation, finds no such marking");

  /** The most places that a sentence names. */
  static final int MOST_NAMED = 24;

  private static final Set<String> ONLY_FINDING = Set.of("runs", "guided", "closure");

  private static final Set<String> EXHAUSTIVE = Set.of("explorer", "saturation");

  private Reasons() {}

  static Reason exhausted(long markings) {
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

  /** For a sum with positive weights that no transition raises. */
  static Reason invariant(Net net, SparseVector weights) {
    Names names = new Names(net);
    StringJoiner sum = new StringJoiner(" + ");
    int[] places = IntStream.range(0, weights.size()).map(weights::index).toArray();
    BigInteger bound = BigInteger.ZERO;
    for (int i = 0; i < places.length; i++) {
      BigInteger weight = BigInteger.valueOf(weights.value(i));
      bound = bound.add(weight.multiply(BigInteger.valueOf(net.initial().tokens(places[i]))));
      if (i < MOST_NAMED) {
        sum.add((weights.value(i) > 1 ? weight + "*" : "") + names.of(places[i]));
      }
    }
    if (places.length > MOST_NAMED) {
      sum.add(Names.more(places.length));
    }
    String text = sum + " <= " + bound + " holds at first, and no transition raises that sum";
    return new Reason(Kind.INVARIANT, text, places);
  }

  /** For a search that ended with a no. */
  static Reason of(Finding finding) {
    return finding instanceof Finding.Exhausted exhausted
        ? exhausted(exhausted.markings())
        : new Reason(
            Kind.INVARIANT,
            "a place would have to change, and no transition that can fire changes it that way");
  }

  /** Names the engines that proved something. */
  static Reason ofEngines(List<Contribution> report) {
    List<String> names =
        report.stream()
            .filter(engine -> engine.cells() > 0 && !ONLY_FINDING.contains(engine.engine()))
            .map(Contribution::engine)
            .toList();
    if (!names.isEmpty() && EXHAUSTIVE.containsAll(names)) {
      return new Reason(Kind.EXPLORATION, "exhaustive exploration finds no such marking");
    }
    return new Reason(
        Kind.ORACLE,
        "the oracle rules it out"
            + (names.isEmpty() ? "" : " (engines: " + String.join(", ", names) + ")"));
  }

  /** The labels of a net's places, as a marking spells them. */
  record Names(PlaceLabels labels) {
    Names(Net net) {
      this(PlaceLabels.of(net));
    }

    String of(int place) {
      return MarkingFormat.spell(labels.get(place));
    }

    String join(int[] places, String separator) {
      StringJoiner text = new StringJoiner(separator);
      for (int i = 0; i < Math.min(places.length, MOST_NAMED); i++) {
        text.add(of(places[i]));
      }
      return places.length > MOST_NAMED ? text.add(more(places.length)) + "" : text.toString();
    }

    static String more(int count) {
      return "... (" + count + " places in all)";
    }
  }
}
