package kong.oracle.coarse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.order.FinitelyFedPlaces;

/**
 * The places that only delay a token. These are the <i>starters</i>, which get one token at most
 * and start the processes, and the places through which a fork hands a token on. They keep the
 * ordinary rules from seeing that a lock is redundant, and the net without them may have a far
 * smaller diagram.
 */
final class DelayPlaces {
  private final Net net;
  private final FinitelyFedPlaces finite;
  private final long[] others;

  DelayPlaces(SharedRelation shared) {
    net = shared.net();
    finite = FinitelyFedPlaces.of(shared);
    others = Bits.full(net.placeCount());
    for (int p = 0; p < net.placeCount(); p++) {
      if (isStarter(p) || handsOn(p)) {
        Bits.clear(others, p);
      }
    }
  }

  boolean isStarter(int p) {
    return Bits.get(finite.once(), p);
  }

  private boolean handsOn(int p) {
    return Arrays.stream(net.producers(p).nodes()).anyMatch(t -> net.post(t).size() > 1)
        && Arrays.stream(net.consumers(p).nodes())
            .allMatch(t -> net.pre(t).size() == 1 && net.post(t).size() == 1);
  }

  /** The places that do more than delay a token. Never write to the array. */
  long[] others() {
    return others;
  }

  /** The starters, each before those that it starts, and then the other delay places. */
  int[] startersFirst() {
    return IntStream.range(0, net.placeCount())
        .filter(p -> !Bits.get(others, p))
        .boxed()
        .sorted(Comparator.comparingInt(p -> isStarter(p) ? -finite.height(p) : 1))
        .mapToInt(p -> p)
        .toArray();
  }

  /** The number of delay places in a set. */
  int countIn(long[] places) {
    long[] delays = places.clone();
    Bits.andNot(delays, others);
    return Bits.count(delays);
  }

  /** Replaces each delay place of a set by the places that feed it. */
  void replaceByFeeders(long[] places) {
    for (int p : Bits.toArray(places)) {
      for (int t : Bits.get(others, p) ? new int[0] : net.producers(p).nodes()) {
        Arrays.stream(net.pre(t).nodes()).forEach(input -> Bits.set(places, input));
      }
    }
    Bits.and(places, others);
  }
}
