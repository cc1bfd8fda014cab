package kong.oracle.induction;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Coverable markings, stored by demand so that a cube is tested against 64 at a time. Tokens beyond
 * two in a place are dropped. The board learns the pairs of each.
 */
public final class Samples {
  private static final long[] NONE = {};

  /** The most firings between two samples of one random run. */
  private static final int STRIDE = 30;

  private final SharedRelation board;
  private final Net net;
  private final SplittableRandom random;
  private final long[][] columns;
  private final int[] frequency;
  private int size;

  private final int[] tokens;
  private final long[] marked;
  private final int[] missing;
  private final boolean[] listed;
  private final boolean[] parked;
  private final IntArrayList enabled = new IntArrayList();

  /** Starts with the initial marking. */
  public Samples(SharedRelation board, SplittableRandom random) {
    this.board = board;
    net = board.net();
    this.random = random;
    columns = new long[2 * net.placeCount()][];
    Arrays.fill(columns, NONE);
    frequency = new int[columns.length];
    tokens = new int[net.placeCount()];
    marked = Bits.empty(tokens.length);
    parked = new boolean[tokens.length];
    missing = new int[net.transitionCount()];
    listed = new boolean[missing.length];
    for (int t = 0; t < missing.length; t++) {
      missing[t] = net.pre(t).size();
      list(t);
    }
    for (int p = 0; p < tokens.length; p++) {
      put(p, (int) Math.min(2, net.initial().tokens(p)));
    }
    record();
  }

  int size() {
    return size;
  }

  /** Whether the samples have the size at which starting afresh is the faster way on. */
  boolean isFull() {
    return size >= capacity(net);
  }

  private static int capacity(Net net) {
    return Math.min(100_000, (1 << 28) / Math.max(1, net.placeCount()));
  }

  /** About the most heap that the samples of this net take. */
  static long bytes(Net net) {
    return (long) net.placeCount() * capacity(net) / 4;
  }

  int frequency(int demand) {
    return frequency[demand];
  }

  /** The latest sample that meets the cube, looking no further back than about {@code from}. */
  int find(int[] cube, int from) {
    int end = Bits.words(size);
    if (cube.length == 0) {
      return 0;
    }
    int rarest = cube[0];
    for (int demand : cube) {
      end = Math.min(end, columns[demand].length);
      rarest = frequency[demand] < frequency[rarest] ? demand : rarest;
    }
    long[] first = columns[rarest];
    for (int w = end - 1; w >= from >>> 6; w--) {
      long hits = first[w];
      for (int i = 0; i < cube.length && hits != 0; i++) {
        hits &= columns[cube[i]][w];
      }
      if (hits != 0) {
        return w << 6 | 63 - Long.numberOfLeadingZeros(hits);
      }
    }
    return -1;
  }

  private void load(int sample) {
    for (int p = 0; p < tokens.length; p++) {
      put(p, bit(2 * p, sample) + bit(2 * p + 1, sample));
    }
  }

  private void load(int[] cube) {
    for (int p = 0; p < tokens.length; p++) {
      put(p, 0);
    }
    for (int demand : cube) {
      put(Cubes.place(demand), tokens[Cubes.place(demand)] + 1);
    }
  }

  private int bit(int demand, int sample) {
    return sample >>> 6 < columns[demand].length && Bits.get(columns[demand], sample) ? 1 : 0;
  }

  private void put(int p, int count) {
    int before = tokens[p];
    if (before == count) {
      return;
    }
    tokens[p] = count;
    if (count > 0) {
      Bits.set(marked, p);
    } else {
      Bits.clear(marked, p);
    }
    Arcs readers = net.consumers(p);
    for (int i = 0; i < readers.size(); i++) {
      int t = readers.node(i);
      missing[t] += (before >= readers.weight(i) ? 1 : 0) - (count >= readers.weight(i) ? 1 : 0);
      list(t);
    }
  }

  private void list(int t) {
    if (missing[t] == 0 && !listed[t]) {
      listed[t] = true;
      enabled.add(t);
    }
  }

  private boolean fire(int t) {
    if (missing[t] != 0) {
      return false;
    }
    Arcs pre = net.pre(t);
    Arcs post = net.post(t);
    for (int i = 0; i < pre.size(); i++) {
      if (post.weightOf(pre.node(i)) == 0) {
        put(pre.node(i), tokens[pre.node(i)] - (int) pre.weight(i));
      }
    }
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      put(p, (int) Math.min(2, tokens[p] - pre.weightOf(p) + Math.min(2, post.weight(i))));
    }
    return true;
  }

  /**
   * Fires the transition from a marking that meets {@code before}, which must be coverable, then
   * goes on a little without leaving {@code cube}, and records what it sees. Does nothing if the
   * transition needs more tokens.
   */
  void extend(int[] before, int transition, int[] cube) {
    int sample = find(before, 0);
    if (sample >= 0) {
      load(sample);
    } else {
      load(before);
    }
    if (fire(transition)) {
      record();
      for (int i = 0; i < 2 && wander(STRIDE, cube); i++) {
        record();
      }
    }
  }

  /** Fires at random, leaving the tokens of the cube in place. False if nothing could fire. */
  private boolean wander(int steps, int[] cube) {
    for (int demand : cube) {
      parked[Cubes.place(demand)] = true;
    }
    int fired = 0;
    for (int tries = 0; fired < steps && tries < 4 * steps && enabled.notEmpty(); ) {
      int at = random.nextInt(enabled.size());
      int t = enabled.get(at);
      if (missing[t] != 0) {
        listed[t] = false;
        enabled.set(at, enabled.getLast());
        enabled.removeAtIndex(enabled.size() - 1);
      } else {
        tries++;
        fired += !unparks(t) && fire(t) ? 1 : 0;
      }
    }
    for (int demand : cube) {
      parked[Cubes.place(demand)] = false;
    }
    return fired > 0;
  }

  private boolean unparks(int t) {
    for (int p : net.pre(t).nodes()) {
      if (parked[p] && net.post(t).weightOf(p) == 0) {
        return true;
      }
    }
    return false;
  }

  private void record() {
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      board.addSure(p, marked);
      if (tokens[p] > 1) {
        board.addTwice(p);
      }
      for (int demand = 2 * p; demand < 2 * p + tokens[p]; demand++) {
        if (size >>> 6 >= columns[demand].length) {
          columns[demand] = Arrays.copyOf(columns[demand], 2 * (size >>> 6) + 1);
        }
        Bits.set(columns[demand], size);
        frequency[demand]++;
      }
    }
    size++;
  }

  /** Records up to this many markings of a random run from a random sample. */
  void explore(int count) {
    int[] free = {};
    load(random.nextInt(size));
    for (int i = 0; i < count; i++) {
      if (wander(1 + random.nextInt(STRIDE), free)) {
        record();
      } else {
        load(random.nextInt(size));
      }
    }
  }
}
