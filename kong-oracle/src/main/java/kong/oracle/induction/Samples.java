package kong.oracle.induction;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.behaviour.TokenGame;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;

/**
 * Coverable markings, found by random runs, that refute false guesses of {@link Induction}. They
 * are stored by literal, so that a cube is tested against 64 at a time; tokens beyond two in a
 * place are dropped. The pairs of each go to the shared relation.
 */
final class Samples {
  private static final long[] NONE = {};

  /**
   * The most firings between two samples of one run. More makes them differ more, and costs time.
   */
  private static final int STRIDE = 30;

  private final SharedRelation shared;
  private final Net net;
  private final SplittableRandom random;
  private final long[][] columns;
  private final int[] frequency;
  private int size;

  private final TokenGame game;
  private final BooleanSupplier proceed;

  /** Starts with the initial marking. */
  Samples(SharedRelation shared, SplittableRandom random, BooleanSupplier proceed) {
    this.proceed = proceed;
    this.shared = shared;
    net = shared.net();
    this.random = random;
    columns = new long[2 * net.placeCount()][];
    Arrays.fill(columns, NONE);
    frequency = new int[columns.length];
    game = new TokenGame(net, random.nextLong());

    record();
  }

  int size() {
    return size;
  }

  /** Whether the samples have the size at which starting afresh is the faster way on. */
  boolean isFull() {
    return size >= capacity(net);
  }

  /** More samples refute more guesses, and make each test slower. They take 64 MB at most. */
  private static int capacity(Net net) {
    return Math.min(100_000, (1 << 28) / Math.max(1, net.placeCount()));
  }

  /** About the most heap that the samples of this net take. */
  static long bytes(Net net) {
    return (long) net.placeCount() * capacity(net) / 4;
  }

  int frequency(int literal) {
    return frequency[literal];
  }

  /** The latest sample that meets the cube, looking no further back than about {@code from}. */
  int find(int[] cube, int from) {
    int end = Bits.words(size);
    if (cube.length == 0) {
      return 0;
    }
    int rarest = cube[0];
    for (int literal : cube) {
      end = Math.min(end, columns[literal].length);
      rarest = frequency[literal] < frequency[rarest] ? literal : rarest;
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
    for (int p = 0; p < net.placeCount(); p++) {
      game.set(p, (long) bit(2 * p, sample) + bit(2 * p + 1, sample));
    }
  }

  private void load(int[] cube) {
    for (int p = 0; p < net.placeCount(); p++) {
      game.set(p, 0);
    }
    for (int literal : cube) {
      game.set(Cubes.place(literal), Cubes.isSecond(literal) ? 2 : 1);
    }
  }

  private int bit(int literal, int sample) {
    return sample >>> 6 < columns[literal].length && Bits.get(columns[literal], sample) ? 1 : 0;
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
    if (game.fire(transition)) {
      record();
      for (int i = 0; i < 2 && walk(STRIDE, cube); i++) {
        record();
      }
    }
  }

  /** Fires at random, leaving the tokens of the cube in place. False if nothing could fire. */
  private boolean walk(int steps, int[] cube) {
    int fired = 0;
    for (int tries = 0; fired < steps && tries < 4 * steps; tries++) {
      int t = game.draw();
      if (t < 0) {
        break;
      }
      fired += !drains(t, cube) && game.fire(t) ? 1 : 0;
    }
    return fired > 0;
  }

  private boolean drains(int t, int[] cube) {
    for (int p : net.pre(t).nodes()) {
      if (Arrays.binarySearch(cube, 2 * p) >= 0 && net.post(t).weightOf(p) == 0) {
        return true;
      }
    }
    return false;
  }

  private void record() {
    long[] marked = game.marked();
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      if (proceed.getAsBoolean()) {
        shared.addSure(p, marked);
      }
      if (game.tokens(p) > 1) {
        shared.addTwice(p);
      }
      for (int literal = 2 * p; literal < 2L * p + Math.min(2, game.tokens(p)); literal++) {
        if (size >>> 6 >= columns[literal].length) {
          columns[literal] = Arrays.copyOf(columns[literal], 2 * (size >>> 6) + 1);
        }
        Bits.set(columns[literal], size);
        frequency[literal]++;
      }
    }
    size++;
  }

  /** Records up to this many markings of a random run from a random sample. */
  void explore(int count) {
    int[] free = {};
    load(random.nextInt(size));
    for (int i = 0; i < count && proceed.getAsBoolean(); i++) {
      if (walk(1 + random.nextInt(STRIDE), free)) {
        record();
      } else {
        load(random.nextInt(size));
      }
    }
  }
}
