package kong.oracle.runs;

import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The reachable markings that runs restart from: one for each place that has been marked, and the
 * latest that closed a cell. The latter are indexed by place, so that a run can start close to an
 * open pair. The arrays never change once they are here.
 */
public final class RestartMarkings {
  private static final int KEPT = 8192;
  private static final int LOOK_BACK = 200;

  private final SafeNetView net;
  private final long[] initial;
  private final AtomicReferenceArray<long @Nullable []> byPlace;
  private final long[] @Nullable [] paid = new long[KEPT][];
  private final long[][] slotsOf;

  /** A hint that is cheaper to read than {@link #byPlace}; a stale one only costs a copy. */
  private final boolean[] witnessed;

  private long count;

  RestartMarkings(SafeNetView net) {
    this.net = net;
    initial = net.net.initial().support();
    byPlace = new AtomicReferenceArray<>(net.places());
    witnessed = new boolean[net.places()];
    slotsOf = new long[net.places()][Bits.words(KEPT)];
  }

  public static RestartMarkings of(SharedRelation board) {
    return board.shared(RestartMarkings.class, b -> new RestartMarkings(SafeNetView.of(b)));
  }

  public long[] initial() {
    return initial;
  }

  void put(int place, long[] marking) {
    byPlace.lazySet(place, marking);
    if (!witnessed[place]) {
      witnessed[place] = true;
    }
  }

  boolean has(int place) {
    return witnessed[place];
  }

  /** The place's marking, or the initial one if it has none yet. */
  long[] of(int place) {
    long[] marking = byPlace.get(place);
    return marking == null ? initial : marking;
  }

  /** Keeps a marking that closed a cell, in place of the oldest. */
  public synchronized void addProductive(long[] marking) {
    int slot = (int) (count++ % KEPT);
    long[] old = paid[slot];
    for (int w = 0; w < marking.length; w++) {
      for (long flips = marking[w] ^ (old == null ? 0 : old[w]); flips != 0; flips &= flips - 1) {
        slotsOf[w << 6 | Bits.lowest(flips)][slot >>> 6] ^= 1L << slot;
      }
    }
    paid[slot] = marking;
  }

  /** A marking that closed a cell; the more recent, the more likely. */
  public synchronized long[] recent(SplittableRandom random) {
    long age = random.nextInt(1 << random.nextInt(10));
    return age >= count ? initial : at((int) ((count - 1 - age) % KEPT));
  }

  /**
   * A marking of {@code held}, if one is known, that is close to marking {@code wanted} too: it has
   * as many as can be found of the causes of that place, along one random way back from it.
   */
  public synchronized long[] near(int held, int wanted, SplittableRandom random) {
    long[] slots = slotsOf[held].clone();
    if (Bits.isEmpty(slots)) {
      return of(held);
    }
    IntArrayList causes = IntArrayList.newListWith(wanted);
    for (int i = 0; i < Math.min(causes.size(), LOOK_BACK); i++) {
      int p = causes.get(i);
      int[] putters = net.putters[p];
      if (Bits.intersects(slots, slotsOf[p])) {
        Bits.and(slots, slotsOf[p]);
      } else if (putters.length > 0) {
        causes.addAll(net.pre[putters[random.nextInt(putters.length)]]);
      }
    }
    return at(Bits.nth(slots, random.nextInt(Bits.count(slots))));
  }

  private long[] at(int slot) {
    long[] marking = paid[slot];
    return marking == null ? initial : marking;
  }
}
