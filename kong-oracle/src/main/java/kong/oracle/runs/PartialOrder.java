package kong.oracle.runs;

import java.util.ArrayDeque;
import java.util.Arrays;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Reads a run as a partial order, which yields the pairs of all its interleavings.
 *
 * <p>Each token carries the set {@code gone} of places whose latest token was taken in its causal
 * past. A new token is concurrent with every place marked so far that is not in that set: fire the
 * two causal pasts and nothing else. Readers of a token are unordered among themselves and precede
 * its taker, so a token carries one set for readers and a larger one for its taker.
 *
 * <p>A place that is marked anew leaves every set. That is done lazily, by a log of recently marked
 * places that is applied to all sets at once when it is full.
 */
public final class PartialOrder {
  /** A set of places that is up to date as of a position in the log. */
  private static final class Gone {
    final long[] places;
    int asOf;

    Gone(int words) {
      places = new long[words];
    }
  }

  private final SafeNetView net;
  private final @Nullable Gone[] forReaders;
  private final @Nullable Gone[] forTaker;
  private final ArrayDeque<Gone> spare = new ArrayDeque<>();
  private final IntArrayList log = new IntArrayList();
  private final long[] logged;
  private final long[] marked;
  private final long[] seen;
  private final long[] gone;
  private final long[] concurrent;
  private int logLimit;

  PartialOrder(SafeNetView net) {
    this.net = net;
    forReaders = new Gone[net.places()];
    forTaker = new Gone[net.places()];
    logged = Bits.empty(net.places());
    marked = logged.clone();
    seen = logged.clone();
    gone = logged.clone();
    concurrent = logged.clone();
  }

  /** Estimates the heap that an instance takes if a quarter of the places are marked at once. */
  public static long bytes(Net net) {
    return BitMatrix.bytes(net.placeCount()) / 4;
  }

  void start(long[] marking) {
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      forget(p);
    }
    Bits.copy(marked, marking);
    Bits.copy(seen, marking);
    emptyLog();
  }

  /** Returns the places concurrent with each output of a firing, valid until the next firing. */
  long[] fire(int t) {
    Arrays.fill(gone, 0);
    for (int p : net.read[t]) {
      inherit(forReaders[p]);
    }
    for (int p : net.take[t]) {
      inherit(forTaker[p] != null ? forTaker[p] : forReaders[p]);
    }
    for (int p : net.take[t]) {
      forget(p);
      Bits.clear(marked, p);
      Bits.set(gone, p);
    }
    for (int p : net.read[t]) {
      Gone taker = forTaker[p];
      if (taker == null) {
        forTaker[p] = snapshot();
      } else {
        Bits.or(update(taker), gone);
      }
    }
    for (int p : net.put[t]) {
      Bits.clear(gone, p);
      Bits.set(seen, p);
      Bits.set(marked, p);
      Bits.set(logged, p);
      log.add(p);
    }
    for (int p : net.put[t]) {
      forget(p);
      forReaders[p] = snapshot();
    }
    for (int w = 0; w < gone.length; w++) {
      concurrent[w] = seen[w] & ~gone[w];
    }
    if (log.size() >= logLimit) {
      for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
        rewind(forReaders[p]);
        rewind(forTaker[p]);
      }
      emptyLog();
    }
    return concurrent;
  }

  /** The limit balances replaying the log for one token against applying it to all. */
  private void emptyLog() {
    log.clear();
    Arrays.fill(logged, 0);
    logLimit = 16 + (int) Math.sqrt(Bits.count(marked) * (4 + marked.length / 2.0));
  }

  private void rewind(@Nullable Gone set) {
    if (set != null) {
      update(set);
      set.asOf = 0;
    }
  }

  private void inherit(@Nullable Gone set) {
    if (set != null) {
      Bits.or(gone, update(set));
    }
  }

  private long[] update(Gone set) {
    if (set.asOf == 0) {
      Bits.andNot(set.places, logged);
    } else {
      for (int i = set.asOf; i < log.size(); i++) {
        Bits.clear(set.places, log.get(i));
      }
    }
    set.asOf = log.size();
    return set.places;
  }

  private Gone snapshot() {
    Gone set = spare.isEmpty() ? new Gone(gone.length) : spare.pop();
    Bits.copy(set.places, gone);
    set.asOf = log.size();
    return set;
  }

  private void forget(int place) {
    if (forReaders[place] != null) {
      spare.push(forReaders[place]);
      forReaders[place] = null;
    }
    if (forTaker[place] != null) {
      spare.push(forTaker[place]);
      forTaker[place] = null;
    }
  }
}
