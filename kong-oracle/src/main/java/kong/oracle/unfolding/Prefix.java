package kong.oracle.unfolding;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.runs.RoundTrips;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A small part of the net's unfolding (McMillan, 1992) from one reachable marking: each place is
 * marked in only a few ways, the shortest found. Where a run takes one branch of each choice, this
 * takes all, and shows which branches of different choices go together.
 *
 * <p>A condition is a token. An event fires a transition on pairwise concurrent conditions; its
 * outputs are concurrent with those it only reads, and with what is concurrent with all its inputs.
 * Any set of pairwise concurrent conditions can be marked at once: replace the outputs of the
 * newest event by its inputs, which gives such a set again; mark that, by induction; and fire the
 * event.
 */
public final class Prefix {
  /**
   * The n-th condition of a place tries this many consumers over n. More find more events, slowly.
   */
  private static final int HUB_LIMIT = 20_000;

  /** More tries to match the inputs of a transition find more events, but a failure costs more. */
  private static final int CANDIDATES = 64;

  private final SafeNetView net;
  private final int shortcuts;
  private final int[] earliest;
  private final int[] following;
  private final SplittableRandom random;
  private final CoRelation co;
  private final int[] placeOf;
  private final int[] eventOf;
  private final int[] previous;
  private final int[] queue;
  private final int[] latest;
  private final int[] count;
  private final int[] inputCounts;
  private final int[] missing;
  private final int[] chosen;
  private final int[] tokenIn;
  private final long[] row;
  private final IntArrayList transitionOf = new IntArrayList();
  private final IntArrayList firstInput = new IntArrayList();
  private final IntArrayList inputs = new IntArrayList();
  private int ways;
  private int held;
  private int tries;

  /** The capacity, in conditions, is a multiple of 64 above the number of places. */
  public Prefix(RoundTrips trips, int capacity, SplittableRandom random) {
    net = trips.net();
    shortcuts = trips.shortcuts();
    this.random = random;
    co = new CoRelation(capacity);
    placeOf = new int[capacity];
    eventOf = new int[capacity];
    previous = new int[capacity];
    following = new int[capacity];
    earliest = new int[net.places()];
    queue = new int[capacity];
    latest = new int[net.places()];
    count = new int[net.places()];
    inputCounts = new int[net.transitions()];
    Arrays.setAll(
        inputCounts,
        t ->
            net.usable[t] && net.pre[t].length <= SafeNetView.WIDE
                ? net.pre[t].length
                : Integer.MAX_VALUE);
    missing = new int[net.transitions()];
    chosen = new int[net.places()];
    tokenIn = new int[net.places()];
    row = Bits.empty(capacity + 64);
  }

  /**
   * Unfolds, roughly breadth first, each event that marks some place for at most the {@code
   * ways}-th time. The token in {@code heldPlace}, unless that is -1, is never taken.
   *
   * @return false if {@code proceed} stopped it
   */
  public boolean unfold(long[] marking, int ways, int heldPlace, BooleanSupplier proceed) {
    this.ways = ways;
    held = heldPlace;
    co.clear();
    Arrays.fill(latest, -1);
    Arrays.fill(count, 0);
    System.arraycopy(inputCounts, 0, missing, 0, missing.length);
    transitionOf.clear();
    firstInput.clear();
    inputs.clear();
    co.selectAll(row);
    for (int p = Bits.next(marking, 0); p >= 0; p = Bits.next(marking, p + 1)) {
      addCondition(p, -1);
    }
    for (int next = 0; next < co.size(); next++) {
      int swap = next + random.nextInt(co.size() - next);
      int c = queue[swap];
      queue[swap] = queue[next];
      extend(c, proceed);
      if (!proceed.getAsBoolean()) {
        return false;
      }
    }
    co.finish();
    return true;
  }

  private void addCondition(int place, int event) {
    int c = co.add(row);
    placeOf[c] = place;
    eventOf[c] = event;
    queue[c] = c;
    previous[c] = latest[place];
    following[c] = Integer.MAX_VALUE;
    if (previous[c] < 0) {
      earliest[place] = c;
    } else {
      following[previous[c]] = c;
    }
    latest[place] = c;
    if (count[place]++ == 0) {
      for (int t : net.net.consumers(place).nodes()) {
        missing[t]--;
      }
    }
  }

  /** Adds the events on a condition, shortcuts first, since they conflict with fewer others. */
  private void extend(int c, BooleanSupplier proceed) {
    int[] consumers = net.net.consumers(placeOf[c]).nodes();
    int found = Arrays.binarySearch(consumers, shortcuts);
    int split = found < 0 ? ~found : found;
    extend(c, consumers, 0, split, proceed);
    extend(c, consumers, split, consumers.length, proceed);
  }

  private void extend(int c, int[] consumers, int from, int to, BooleanSupplier proceed) {
    int length = to - from;
    int limit = Math.min(length, previous[c] < 0 ? length : 1 + HUB_LIMIT / count[placeOf[c]]);
    int at = from + (length > 1 ? random.nextInt(length) : 0);
    for (int i = 0;
        i < limit && (i % 1024 != 1023 || proceed.getAsBoolean());
        i++, at = at + 1 == to ? from : at + 1) {
      int t = consumers[at];
      if (missing[t] == 0 && isWanted(t) && co.size() + net.put[t].length < co.capacity()) {
        tries = CANDIDATES + 2 * net.pre[t].length;
        if (choose(t, 0, c)) {
          addEvent(t);
        }
      }
    }
  }

  private boolean isWanted(int t) {
    for (int p : net.put[t]) {
      if (count[p] < ways) {
        return held < 0 || Arrays.binarySearch(net.take[t], held) < 0;
      }
    }
    return false;
  }

  /**
   * Chooses pairwise concurrent conditions for the inputs of t from the i-th on, of which {@code
   * newest} is one and the youngest, so that no event is found twice.
   */
  private boolean choose(int t, int i, int newest) {
    int[] pre = net.pre[t];
    if (i == pre.length) {
      return true;
    }
    if (pre[i] == placeOf[newest]) {
      chosen[i] = newest;
      return choose(t, i + 1, newest);
    }
    for (int c = earliest[pre[i]]; c < newest; c = following[c]) {
      if (co.get(newest, c) && fitsChosen(c, i)) {
        chosen[i] = c;
        if (choose(t, i + 1, newest)) {
          return true;
        }
        if (--tries < 0) {
          break;
        }
      }
    }
    return false;
  }

  private boolean fitsChosen(int c, int chosenSoFar) {
    for (int j = 0; j < chosenSoFar; j++) {
      if (!co.get(c, chosen[j])) {
        return false;
      }
    }
    return true;
  }

  private void addEvent(int t) {
    int[] pre = net.pre[t];
    int event = transitionOf.size();
    transitionOf.add(t);
    firstInput.add(inputs.size());
    co.selectAll(row);
    for (int i = 0; i < pre.length; i++) {
      inputs.add(chosen[i]);
      co.retain(row, chosen[i]);
    }
    for (int p : net.read[t]) {
      Bits.set(row, chosen[Arrays.binarySearch(pre, p)]);
    }
    for (int p : net.put[t]) {
      addCondition(p, event);
    }
  }

  /**
   * Adds the events of a firing sequence. It starts from pairwise concurrent conditions of distinct
   * places, and must be firable from there with one token per place at most. Answers false, and
   * adds nothing, if there is no room.
   */
  boolean append(int[] conditions, IntArrayList sequence) {
    long size = co.size();
    for (int i = 0; i < sequence.size(); i++) {
      size += net.put[sequence.get(i)].length;
    }
    if (size >= co.capacity()) {
      return false;
    }
    for (int c : conditions) {
      tokenIn[placeOf[c]] = c;
    }
    for (int i = 0; i < sequence.size(); i++) {
      int t = sequence.get(i);
      for (int k = 0; k < net.pre[t].length; k++) {
        chosen[k] = tokenIn[net.pre[t][k]];
      }
      addEvent(t);
      for (int p : net.put[t]) {
        tokenIn[p] = latest[p];
      }
    }
    return true;
  }

  /** Makes the prefix ready to be read, after {@link #append}. */
  void finish() {
    co.finish();
  }

  int size() {
    return co.size();
  }

  int placeOf(int condition) {
    return placeOf[condition];
  }

  boolean areConcurrent(int c, int d) {
    return co.get(c, d);
  }

  /** The first or the latest condition of a place, or -1 if it has none. */
  int anyCondition(int place) {
    return latest[place] < 0 || random.nextBoolean() ? latest[place] : earliest[place];
  }

  /** A condition of a place that is concurrent with all the others that are not -1; or -1. */
  int conditionBeside(int place, int[] others) {
    int c = earliest[place];
    for (int left = Math.min(CANDIDATES, count[place]); left > 0; left--, c = following[c]) {
      int i = 0;
      while (i < others.length && (others[i] < 0 || co.get(c, others[i]))) {
        i++;
      }
      if (i == others.length) {
        return c;
      }
    }
    return -1;
  }

  /** Keeps in {@code places} those that have a condition concurrent with c, and the place of c. */
  void retainBeside(int c, long[] places) {
    for (int q = Bits.next(places, 0); q >= 0; q = Bits.next(places, q + 1)) {
      int d = latest[q];
      while (d >= 0 && d != c && !co.get(c, d)) {
        d = previous[d];
      }
      if (d < 0) {
        Bits.clear(places, q);
      }
    }
  }

  boolean marks(int place) {
    return latest[place] >= 0;
  }

  /** Keeps in {@code places} those that this prefix shows together with p. */
  public void retainConcurrent(int p, long[] places) {
    int words = Bits.words(co.size());
    Arrays.fill(row, 0, words, 0);
    for (int c = latest[p]; c >= 0; c = previous[c]) {
      long[] other = co.row(c);
      for (int w = 0; w < words; w++) {
        row[w] |= other[w];
      }
    }
    if (latest[p] >= 0) {
      Bits.set(row, latest[p]);
    }
    for (int w = 0; w < places.length; w++) {
      long kept = 0;
      for (long rest = places[w]; rest != 0; rest &= rest - 1) {
        int bit = Bits.lowest(rest);
        int c = latest[w << 6 | bit];
        while (c >= 0 && !Bits.get(row, c)) {
          c = previous[c];
        }
        kept |= (long) (~c >>> 31) << bit;
      }
      places[w] = kept;
    }
  }

  /** A firing sequence to a marking of conditions drawn at random. */
  IntArrayList sequenceToAny() {
    int c = co.size() == 0 ? -1 : random.nextInt(co.size());
    return c < 0 ? new IntArrayList() : sequenceToConditions(c, c);
  }

  /** A firing sequence to a marking of two places that this prefix shows together. */
  IntArrayList sequenceTo(int p, int q) {
    for (int c = latest[p]; c >= 0; c = previous[c]) {
      for (int d = latest[q]; d >= 0; d = previous[d]) {
        if (c == d || co.get(c, d)) {
          return sequenceToConditions(c, d);
        }
      }
    }
    throw new IllegalArgumentException("not shown together");
  }

  /** Marks two conditions, and as many as fit of some others drawn at random. */
  private IntArrayList sequenceToConditions(int first, int second) {
    IntArrayList stack = IntArrayList.newListWith(first, second);
    long[] fitting = Arrays.copyOf(co.row(first), Bits.words(co.size()));
    Bits.and(fitting, co.row(second));
    for (int more = co.size() >> random.nextInt(12); more > 0; more--) {
      int c = random.nextInt(co.size());
      if (Bits.get(fitting, c)) {
        stack.add(c);
        Bits.and(fitting, co.row(c));
      }
    }
    long[] events = Bits.empty(transitionOf.size());
    while (stack.notEmpty()) {
      int event = eventOf[stack.removeAtIndex(stack.size() - 1)];
      if (event >= 0 && !Bits.get(events, event)) {
        Bits.set(events, event);
        for (int i = 0; i < net.pre[transitionOf.get(event)].length; i++) {
          stack.add(inputs.get(firstInput.get(event) + i));
        }
      }
    }
    IntArrayList sequence = new IntArrayList();
    for (int event = Bits.next(events, 0); event >= 0; event = Bits.next(events, event + 1)) {
      sequence.add(transitionOf.get(event));
    }
    return sequence;
  }
}
