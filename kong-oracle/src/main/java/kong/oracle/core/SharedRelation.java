package kong.oracle.core;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.AtomicBits;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.SymmetricClosure;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * The partial concurrency relation that all engines read and extend at once.
 *
 * <p>A write is atomic by word and only adds knowledge, so a read needs no lock: an outdated word
 * is still true. The relation and the rows that this class hands out keep changing, and are for
 * reading only. A write to a row may reach its column only at the next {@link #settle}. A write
 * that contradicts the relation throws {@link ClashException}. Nothing changes after {@link #seal}.
 */
public final class SharedRelation {
  /** Up to this many words a row, the matrix stays in the cache and is mirrored cell by cell. */
  private static final int SMALL_ROW = 32;

  /** In a larger matrix, a write of more cells leaves their mirror images to one later pass. */
  private static final int FEW_CELLS = 64;

  private final Net net;
  private final ConcurrencyRelation relation;
  private final Question question;
  private final OracleOptions options;
  private final MemoryQuota heap = MemoryQuota.available();
  private final ConcurrentHashMap<Class<?>, Object> instances = new ConcurrentHashMap<>();
  private final int words;
  private final Digit ones;
  private final Digit zeros;
  private final Seal seal = new Seal();
  private volatile @Nullable ClashException clash;
  private volatile boolean changed = true;
  private volatile long openCells;

  /** Works on {@code relation} in place. */
  public SharedRelation(
      Net net, ConcurrencyRelation relation, Question question, OracleOptions options) {
    relation.requireUnshared();
    this.net = net;
    this.relation = relation;
    this.question = question;
    this.options = options;
    words = Bits.words(net.placeCount());
    ones = new Digit(relation.sure(), relation.possible(), 0);
    zeros = new Digit(relation.possible(), relation.sure(), -1L);
    openCells = relation.cells();
  }

  public Net net() {
    return net;
  }

  public ConcurrencyRelation relation() {
    return relation;
  }

  public OracleOptions options() {
    return options;
  }

  public MemoryQuota heap() {
    return heap;
  }

  /** The one instance of a structure that several engines use, made on first demand. */
  public <T> T instanceOf(Class<T> kind, Function<SharedRelation, T> make) {
    if (!instances.containsKey(kind)) {
      instances.putIfAbsent(kind, make.apply(this));
    }
    return kind.cast(instances.get(kind));
  }

  public boolean wantsPairs() {
    return question.pairs();
  }

  /** The places known to be concurrent with p. */
  public long[] sure(int p) {
    return relation.sure().row(p);
  }

  /** The places not known to exclude p. */
  public long[] possible(int p) {
    return relation.possible().row(p);
  }

  /** The places known to hold two tokens in some reachable marking. */
  public long[] twiceSure() {
    return relation.twice().sure();
  }

  /** The places not known to be safe. */
  public long[] twicePossible() {
    return relation.twice().possible();
  }

  /** Whether the net is declared or proved safe. */
  public boolean isSafe() {
    return Bits.isEmpty(twicePossible());
  }

  public boolean isOpen(int p, int q) {
    return Bits.get(possible(p), q) && !Bits.get(sure(p), q);
  }

  /** Puts the undecided cells of row p that are asked for in {@code into}; false if none. */
  public boolean openRow(int p, long[] into) {
    if (!question.pairs()) {
      Arrays.fill(into, 0);
      into[p >>> 6] = isOpen(p, p) ? 1L << p : 0;
      return Bits.get(into, p);
    }
    long[] sure = sure(p);
    long[] possible = possible(p);
    long any = 0;
    for (int w = 0; w < words; w++) {
      into[w] = possible[w] & ~sure[w];
      any |= into[w];
    }
    return any != 0;
  }

  /** The number of cells that are asked for, at least 1. */
  public long asked() {
    return Math.max(1, question.asked(relation));
  }

  /** The undecided cells that are asked for, as of the last {@link #settle}. */
  public long openCells() {
    return openCells;
  }

  /** A number that changes when a 0 is added. */
  public long zeroWrites() {
    return zeros.writes;
  }

  /** Whether the relation is sealed, so that a stopped task need not report. */
  public boolean isOver() {
    return seal.isClosed();
  }

  /** Records the initial marking, and the net's units if it declares them safe. */
  public void addGivens() {
    if (net.declaredSafe()) {
      net.units().orElseThrow().forEachCompatible(this::restrict);
      Arrays.stream(Bits.toArray(twicePossible())).forEach(this::excludeTwice);
    }
    addMarking(net.initial());
  }

  /** Records all that a coverable marking shows. */
  public void addMarking(Marking marking) {
    addMarking(marking.support());
    for (int p : Bits.toArray(marking.atLeast(2))) {
      addTwice(p);
    }
  }

  /** Records the marked places of a reachable marking. Answers whether a pair was new. */
  public boolean addMarking(long[] marked) {
    boolean anyNew = false;
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      anyNew |= addSure(p, marked) > 0;
    }
    return anyNew;
  }

  /** Records that p is concurrent with each of some places. Answers how many were new. */
  public int addSure(int p, long[] places) {
    long[] row = sure(p);
    long fresh = 0;
    for (int w = 0; w < words; w++) {
      fresh |= places[w] & ~row[w];
    }
    return fresh == 0 ? 0 : ones.write(p, places, 0);
  }

  public void addSure(int p, int q) {
    if (!Bits.get(sure(p), q)) {
      ones.write(p, new long[] {1L << q}, q >>> 6);
    }
  }

  /** Records that a reachable marking has two or more tokens in p. */
  public void addTwice(int p) {
    if (!Bits.get(twiceSure(), p)) {
      ones.writeTwice(p, twiceSure(), twicePossible());
      addSure(p, p);
      Scheduler.credit(1);
    }
  }

  /** Records a proof that p is concurrent with nothing outside {@code places}. */
  public int restrict(int p, long[] places) {
    return zeros.write(p, places, 0);
  }

  /** Records a proof that no other pair is ever marked, and no other place holds two tokens. */
  public void restrict(BitMatrix pairs, long[] twice) {
    for (int p = 0; p < net.placeCount(); p++) {
      restrict(p, pairs.row(p));
      if (!Bits.get(twice, p)) {
        excludeTwice(p);
      }
    }
  }

  /** Records a proof that p and q are never marked together; for p = q, that p is dead. */
  public void exclude(int p, int q) {
    if (p == q) {
      restrict(p, new long[words]);
      excludeTwice(p);
    } else if (Bits.get(possible(p), q)) {
      zeros.write(p, new long[] {~(1L << q)}, q >>> 6);
    }
  }

  /** Records a proof that p never holds two tokens. */
  public void excludeTwice(int p) {
    if (Bits.get(twicePossible(), p)) {
      zeros.writeTwice(p, twicePossible(), twiceSure());
    }
  }

  /**
   * Turns every cell that is not 1 into a 0. Here an outdated word would give a wrong digit, so the
   * caller must have added every concurrent pair (in one direction at least, and the diagonal too)
   * and every {@code twice}, in calls that <em>happen before</em> this one. Threads that share the
   * markings among them must meet at a lock first.
   */
  public void exhausted() {
    seal.unlessClosed(
        () -> {
          SymmetricClosure.union(relation.sure());
          for (int p = 0; p < net.placeCount(); p++) {
            retain(possible(p), sure(p));
          }
          retain(twicePossible(), twiceSure());
          Scheduler.credit(openCells);
          zeros.writes++;
          changed = true;
        });
  }

  private void retain(long[] row, long[] kept) {
    for (int w = 0; w < words; w++) {
      if ((row[w] & ~kept[w]) != 0) {
        AtomicBits.and(row, w, kept[w]);
      }
    }
  }

  /** Copies the 1s that have been added by rows to their columns. */
  public void mirror() {
    seal.unlessClosed(ones::symmetrise);
  }

  /** Makes the matrices symmetric and counts the open cells. Only the sealing thread calls it. */
  public long settle() {
    ones.symmetrise();
    zeros.symmetrise();
    if (changed) {
      changed = false;
      openCells = question.open(relation);
    }
    return openCells;
  }

  /**
   * Waits for the writes in progress, refuses all later ones, and leaves the relation symmetric. It
   * throws any clash that a write has met, even if that task has not reported it yet.
   */
  public void seal() {
    seal.close();
    settle();
    for (int p = 0; p < net.placeCount(); p++) {
      if (Bits.get(twiceSure(), p) || !Bits.isEmpty(sure(p))) {
        Bits.set(sure(p), p);
      }
    }
    if (clash != null) {
      throw clash;
    }
    relation.requireConsistent(net);
  }

  /** Writes the 1s, by setting bits of {@code sure}, or the 0s, by clearing {@code possible}'s. */
  private final class Digit {
    private final BitMatrix matrix;
    private final BitMatrix opposite;

    /** A word of the matrix in which this digit has not been written. */
    private final long blank;

    private volatile boolean asymmetric;

    /** Threads race for it, which may lose a count and never a cell. */
    private int writes;

    Digit(BitMatrix matrix, BitMatrix opposite, long blank) {
      this.matrix = matrix;
      this.opposite = opposite;
      this.blank = blank;
    }

    /** Copies the bits that are not blank to row p, from a word on. Answers how many were new. */
    int write(int p, long[] bits, int firstWord) {
      long[] row = matrix.row(p);
      int count = 0;
      try {
        int end = seal.enter() ? Math.min(words, firstWord + bits.length) : 0;
        for (int w = firstWord; w < end; w++) {
          long fresh = (bits[w - firstWord] ^ blank) & ~(row[w] ^ blank);
          if (fresh != 0) {
            count += Long.bitCount(fresh);
            writeWord(p, w, fresh, words <= SMALL_ROW || count <= FEW_CELLS);
          }
        }
        Scheduler.credit(count);
        return count;
      } finally {
        if (count > 0) {
          writes++;
          changed = true;
        }
        seal.leave();
      }
    }

    private void writeWord(int p, int w, long fresh, boolean mirrorNow) {
      long refuted = fresh & ~(opposite.row(p)[w] ^ blank);
      if (refuted != 0) {
        int q = w << 6 | Bits.lowest(refuted);
        clash = ClashException.together(net.placeId(p), net.placeId(q));
        throw clash;
      }
      flip(matrix.row(p), w, fresh);
      if (!mirrorNow) {
        asymmetric = true;
        return;
      }
      for (long rest = fresh; rest != 0; rest &= rest - 1) {
        flip(matrix.row(w << 6 | Bits.lowest(rest)), p >>> 6, 1L << p);
      }
    }

    /** Writes this digit for the bit of p in one set of {@code twice}. */
    void writeTwice(int p, long[] bits, long[] oppositeBits) {
      if (Bits.get(oppositeBits, p) == (blank != 0)) {
        clash = ClashException.twice(net.placeId(p));
        throw clash;
      }
      seal.unlessClosed(() -> flip(bits, p >>> 6, 1L << p));
      writes++;
      changed = true;
    }

    private void flip(long[] row, int w, long bits) {
      if (blank == 0) {
        AtomicBits.or(row, w, bits);
      } else {
        AtomicBits.and(row, w, ~bits);
      }
    }

    synchronized void symmetrise() {
      if (asymmetric) {
        asymmetric = false;
        if (blank == 0) {
          SymmetricClosure.union(matrix);
        } else {
          SymmetricClosure.intersection(matrix);
        }
        changed = true;
      }
    }
  }
}
