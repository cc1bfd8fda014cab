package kong.oracle.runs;

import java.util.concurrent.atomic.AtomicReferenceArray;
import kong.model.Net;
import kong.oracle.core.Board;
import org.jspecify.annotations.Nullable;

/** For each place, a reachable marking that marks it: the states that runs restart from. */
final class Witnesses {
  private final AtomicReferenceArray<long @Nullable []> markings;
  private final long[] initial;

  Witnesses(Net net) {
    markings = new AtomicReferenceArray<>(net.placeCount());
    initial = net.initial().support();
  }

  static Witnesses of(Board board) {
    return board.shared(Witnesses.class, b -> new Witnesses(b.net()));
  }

  long[] initial() {
    return initial;
  }

  /** Takes over the array. */
  void put(int place, long[] marking) {
    markings.lazySet(place, marking);
  }

  boolean has(int place) {
    return markings.get(place) != null;
  }

  /** The place's marking, or the initial one if it has none yet. */
  long[] of(int place) {
    long[] marking = markings.get(place);
    return marking == null ? initial : marking;
  }
}
