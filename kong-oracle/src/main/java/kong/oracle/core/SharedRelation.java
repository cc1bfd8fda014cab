package kong.oracle.core;

import static kong.model.bits.AtomicBits.and;
import static kong.model.bits.AtomicBits.or;

import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.SymmetricClosure;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;

/**
 * The one relation that all engines share.
 *
 * <p>Writes are atomic by word and only ever add knowledge, so reads need no lock: a stale word is
 * still true. A write to a row may reach its column only at the next {@link #settle}. A write that
 * contradicts the board throws {@link ClashException}.
 */
public final class SharedRelation {
  private final Net net;
  private final ConcurrencyRelation relation;
  private final Question question;
  private final OracleOptions options;
  private final MemoryQuota heap = MemoryQuota.available();
  private final ConcurrentHashMap<Class<?>, Object> shared = new ConcurrentHashMap<>();
  private final Object mirroring = new Object();
  private final int words;
  private volatile boolean sureLopsided;
  private volatile boolean possibleLopsided;
  private volatile boolean changed = true;
  private volatile boolean sealed;
  private volatile long openCells;

  /** Works on {@code relation} in place. */
  public SharedRelation(
      Net net, ConcurrencyRelation relation, Question question, OracleOptions options) {
    this.net = net;
    this.relation = relation;
    this.question = question;
    this.options = options;
    words = Bits.words(net.placeCount());
    openCells = relation.cells();
  }

  public Net net() {
    return net;
  }

  /** The relation itself. Live; never write to it. */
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
  public <T> T shared(Class<T> kind, Function<SharedRelation, T> make) {
    Object known = shared.get(kind);
    if (known == null) {
      shared.putIfAbsent(kind, make.apply(this));
      known = shared.get(kind);
    }
    return kind.cast(known);
  }

  public boolean wantsPairs() {
    return question.pairs();
  }

  /** The places known to be concurrent with p. Live; never write to it. */
  public long[] sure(int p) {
    return relation.sure().row(p);
  }

  /** The places not known to exclude p. Live; never write to it. */
  public long[] possible(int p) {
    return relation.possible().row(p);
  }

  /** The places known to hold two tokens at times. Live; never write to it. */
  public long[] twiceSure() {
    return relation.twice().sure();
  }

  /** The places not known to be safe. Live; never write to it. */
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
      if (isOpen(p, p)) {
        Bits.set(into, p);
      }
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

  /** Whether the work is over, so that a stopped task need not report. */
  public boolean isOver() {
    return sealed;
  }

  /** Records the marked places of a reachable marking. Answers whether that was news. */
  public boolean addMarking(long[] marked) {
    boolean news = false;
    for (int p = Bits.next(marked, 0); p >= 0; p = Bits.next(marked, p + 1)) {
      news |= addSure(p, marked) > 0;
    }
    return news;
  }

  /** Records that p is concurrent with each of some places. Answers how many were new. */
  public int addSure(int p, long[] places) {
    long[] row = sure(p);
    long news = 0;
    for (int w = 0; w < words; w++) {
      news |= places[w] & ~row[w];
    }
    return news == 0 || sealed ? 0 : addNews(p, places);
  }

  private int addNews(int p, long[] places) {
    long[] row = sure(p);
    long[] possible = possible(p);
    int count = 0;
    for (int w = 0; w < words; w++) {
      long news = places[w] & ~row[w];
      if (news != 0) {
        if ((news & ~possible[w]) != 0) {
          throw clash(p, w << 6 | Bits.lowest(news & ~possible[w]));
        }
        or(row, w, news);
        count += Long.bitCount(news);
        if (count > mirrorLimit()) {
          sureLopsided = true;
          continue;
        }
        for (; news != 0; news &= news - 1) {
          or(sure(w << 6 | Bits.lowest(news)), p >>> 6, 1L << p);
        }
      }
    }
    progress(count);
    return count;
  }

  /** Beyond this many cells, mirroring a row cell by cell costs more than waiting for a sweep. */
  private int mirrorLimit() {
    return words <= 32 ? Integer.MAX_VALUE : 64;
  }

  public void addSure(int p, int q) {
    if (!Bits.get(possible(p), q)) {
      throw clash(p, q);
    }
    if (!Bits.get(sure(p), q) && !sealed) {
      or(sure(p), q >>> 6, 1L << q);
      or(sure(q), p >>> 6, 1L << p);
      progress(1);
    }
  }

  /** Records that a reachable marking has two or more tokens in p. */
  public void addTwice(int p) {
    if (!Bits.get(twicePossible(), p)) {
      throw twiceClash(p);
    }
    if (!Bits.get(twiceSure(), p) && !sealed) {
      addSure(p, p);
      or(twiceSure(), p >>> 6, 1L << p);
      progress(1);
    }
  }

  /** Records a proof that p is concurrent with nothing outside {@code places}. */
  public int restrict(int p, long[] places) {
    long[] row = possible(p);
    long[] sure = sure(p);
    int count = 0;
    for (int w = 0; w < words && !sealed; w++) {
      long gone = row[w] & ~places[w];
      if (gone != 0) {
        if ((gone & sure[w]) != 0) {
          throw clash(p, w << 6 | Bits.lowest(gone & sure[w]));
        }
        and(row, w, ~gone);
        count += Long.bitCount(gone);
        if (count > mirrorLimit()) {
          possibleLopsided = true;
          continue;
        }
        for (; gone != 0; gone &= gone - 1) {
          and(possible(w << 6 | Bits.lowest(gone)), p >>> 6, ~(1L << p));
        }
      }
    }
    progress(count);
    return count;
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

  /** Records the initial marking, and the net's units if it declares them safe. */
  public void addGivens() {
    if (net.declaredSafe()) {
      net.units()
          .orElseThrow()
          .forEachCompatible(
              (p, compatible) -> {
                restrict(p, compatible);
                excludeTwice(p);
              });
    }
    addMarking(net.initial().support());
    for (int p = 0; p < net.placeCount(); p++) {
      if (net.initial().tokens(p) > 1) {
        addTwice(p);
      }
    }
  }

  /** Records a proof that p and q are never marked together; for p = q, that p is dead. */
  public void exclude(int p, int q) {
    if (Bits.get(sure(p), q)) {
      throw clash(p, q);
    }
    if (p == q) {
      restrict(p, new long[words]);
      excludeTwice(p);
    } else if (Bits.get(possible(p), q) && !sealed) {
      and(possible(p), q >>> 6, ~(1L << q));
      and(possible(q), p >>> 6, ~(1L << p));
      progress(1);
    }
  }

  /** Records a proof that p never holds two tokens. */
  public void excludeTwice(int p) {
    if (Bits.get(twiceSure(), p)) {
      throw twiceClash(p);
    }
    if (Bits.get(twicePossible(), p) && !sealed) {
      and(twicePossible(), p >>> 6, ~(1L << p));
      changed = true;
    }
  }

  /**
   * Records that every concurrent pair, in one direction at least, and every {@code twice} has been
   * added: all the rest is refuted.
   */
  public void exhausted() {
    if (sealed) {
      return;
    }
    SymmetricClosure.union(relation.sure());
    for (int p = 0; p < net.placeCount() && !sealed; p++) {
      possibleLopsided = true;
      long[] row = possible(p);
      for (int w = 0; w < words; w++) {
        if ((row[w] & ~sure(p)[w]) != 0) {
          and(row, w, sure(p)[w]);
        }
      }
      if (!Bits.get(twiceSure(), p)) {
        excludeTwice(p);
      }
    }
    possibleLopsided &= sealed;
    Scheduler.credit(openCells);
    changed = true;
  }

  /** Copies the 1s that have been added by rows to their columns. */
  public void mirror() {
    synchronized (mirroring) {
      if (sureLopsided) {
        sureLopsided = false;
        SymmetricClosure.union(relation.sure());
        changed = true;
      }
    }
  }

  /** Makes the matrices symmetric, and counts what is asked for and still undecided. */
  public long settle() {
    mirror();
    if (changed) {
      changed = false;
      if (possibleLopsided) {
        possibleLopsided = false;
        SymmetricClosure.intersection(relation.possible());
      }
      openCells = question.open(relation);
    }
    return openCells;
  }

  /** Ends the work: later writes are ignored, and the relation is left symmetric and consistent. */
  public void seal() {
    sealed = true;
    changed = true;
    settle();
    for (int p = 0; p < net.placeCount(); p++) {
      long[] sure = sure(p);
      long[] possible = possible(p);
      for (int w = 0; w < words; w++) {
        if ((sure[w] & ~possible[w]) != 0) {
          throw clash(p, w << 6 | Bits.lowest(sure[w] & ~possible[w]));
        }
      }
      if (!Bits.isEmpty(sure)) {
        Bits.set(sure, p);
      }
    }
  }

  private void progress(int cells) {
    if (cells > 0) {
      changed = true;
      Scheduler.credit(cells);
    }
  }

  private ClashException clash(int p, int q) {
    return ClashException.together(net.placeId(p), net.placeId(q));
  }

  private ClashException twiceClash(int p) {
    return ClashException.twice(net.placeId(p));
  }
}
