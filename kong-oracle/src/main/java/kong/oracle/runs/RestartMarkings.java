package kong.oracle.runs;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReferenceArray;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The reachable markings that runs restart from: one for each place that has been marked, and the
 * latest <i>productive</i> ones, which closed a cell. The latter are indexed by place, so that a
 * run can start close to an open pair. A marking never changes once it is here.
 */
public final class RestartMarkings {
  /** More productive markings give closer starts, but each takes two bits per place. */
  private static final int KEPT = 8192;

  /** Following more causes gives a closer start, but holds the lock for longer. */
  private static final int LOOK_BACK = 200;

  /** The index of every place that no productive marking has marked yet. It stays empty. */
  private static final long[] NO_SLOTS = Bits.empty(KEPT);

  private final SafeNetView net;
  private final long[] initial;
  private final AtomicReferenceArray<long[]> byPlace;
  private final long[][] productive = new long[KEPT][];

  /** For each place, the slots of the productive markings that mark it. */
  private final long[][] slotsOf;

  /** Whether a place has a marking of its own. Reading a stale value only costs a copy. */
  private final boolean[] hasMarking;

  private long count;

  RestartMarkings(SafeNetView net) {
    this.net = net;
    initial = net.net.initial().support();
    long[][] first = new long[net.places()][];
    Arrays.fill(first, initial);
    byPlace = new AtomicReferenceArray<>(first);
    Arrays.fill(productive, Bits.empty(net.places()));
    hasMarking = new boolean[net.places()];
    slotsOf = new long[net.places()][];
    Arrays.fill(slotsOf, NO_SLOTS);
  }

  public static RestartMarkings of(SharedRelation shared) {
    return shared.instanceOf(RestartMarkings.class, b -> new RestartMarkings(SafeNetView.of(b)));
  }

  public long[] initial() {
    return initial;
  }

  void put(int place, long[] marking) {
    byPlace.lazySet(place, marking);
    if (!hasMarking[place]) {
      hasMarking[place] = true;
    }
  }

  boolean has(int place) {
    return hasMarking[place];
  }

  /** The place's marking, or the initial one if it has none yet. */
  long[] of(int place) {
    return byPlace.get(place);
  }

  /** Keeps a productive marking in place of the oldest. */
  public synchronized void addProductive(long[] marking) {
    int slot = (int) (count++ % KEPT);
    for (int w = 0; w < marking.length; w++) {
      for (long flips = marking[w] ^ productive[slot][w]; flips != 0; flips &= flips - 1) {
        int p = w << 6 | Bits.lowest(flips);
        slotsOf[p] = slotsOf[p] == NO_SLOTS ? Bits.empty(KEPT) : slotsOf[p];
        slotsOf[p][slot >>> 6] ^= 1L << slot;
      }
    }
    productive[slot] = marking;
  }

  /** Draws a productive marking, and favours the recent ones. */
  public synchronized long[] recent(SplittableRandom random) {
    long age = random.nextInt(1 << random.nextInt(10));
    return age >= count ? initial : productive[(int) ((count - 1 - age) % KEPT)];
  }

  /**
   * A marking of {@code marked}, if one is known, that is close to marking {@code wanted} too: it
   * has as many as can be found of the causes of that place, along one random way back from it.
   */
  public synchronized long[] near(int marked, int wanted, SplittableRandom random) {
    long[] slots = slotsOf[marked].clone();
    if (Bits.isEmpty(slots)) {
      return of(marked);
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
    return productive[Bits.nth(slots, random.nextInt(Bits.count(slots)))];
  }
}
