package kong.oracle.unfolding;

import java.util.SplittableRandom;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.Bandit;
import kong.oracle.runs.OpenCells;
import kong.oracle.runs.PairRecorder;
import kong.oracle.runs.PartialOrder;
import kong.oracle.runs.RestartMarkings;
import kong.oracle.runs.RoundTrips;
import kong.oracle.runs.Walker;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Finds 1s by unfolding one small {@link Prefix} after another, leaping from each to the next. */
public final class UnfoldingEngine {
  private static final int LEAPS = 4;
  private static final int[] WAYS = {1, 2, 4};

  /** On a large net the first prefix closes most cells, but shows nothing until it is whole. */
  private static final double FIRST_PREFIX_FACTOR = 2;

  /** Where a prefix begins. */
  private enum Start {
    /** Where the last one led. */
    ONWARD,
    /** At a marking that paid lately. */
    RECENT,
    /** At a marking of a place with open cells. */
    WITNESS,
    /** The same, keeping that token. */
    PARKED
  }

  private static final Start[] STARTS = Start.values();

  public static final Engine ENGINE =
      Engine.perThread("unfolding", Gives.ONES, UnfoldingEngine::run);

  private UnfoldingEngine() {}

  /**
   * Room for several conditions per place, or for little more than one if that is already large.
   */
  private static int capacity(int places) {
    int roomy = Math.min(8 * places, Math.max(20_000, Math.min(2 * places, 36_000)));
    return 64 * Bits.words(Math.max(roomy, places + places / 8) + 512);
  }

  private static void run(
      SharedRelation board, TaskContext turn, SplittableRandom random, int number) {
    turn.weigh(number == 0 ? FIRST_PREFIX_FACTOR : 1);
    int capacity = capacity(board.net().placeCount());
    long bytes = BitMatrix.bytes(capacity) + PartialOrder.bytes(board.net());
    if (board.heap().reserve(bytes)) {
      try {
        unfold(board, turn, random, new Prefix(RoundTrips.of(board), capacity, random));
      } finally {
        board.heap().release(bytes);
      }
    }
  }

  private static void unfold(
      SharedRelation board, TaskContext turn, SplittableRandom random, Prefix prefix) {
    RestartMarkings witnesses = RestartMarkings.of(board);
    SafeNetView net = RoundTrips.of(board).net();
    Walker walker = new Walker(net, new PairRecorder(board, net, witnesses, random), random);
    OpenCells open = new OpenCells(board, random);
    Bandit bandit = new Bandit(WAYS.length * STARTS.length, random);
    GiveUpPolicy patience = new GiveUpPolicy(turn, board.net());
    walker.start(witnesses.initial());
    IntArrayList paying = new IntArrayList();
    int arm = 0;
    do {
      long time = turn.nanos();
      int p = open.drawRow();
      if (p < 0) {
        return;
      }
      Start start = STARTS[arm % STARTS.length];
      if (start != Start.ONWARD) {
        walker.start(
            start == Start.RECENT
                ? witnesses.recent(random)
                : witnesses.near(p, open.drawColumn(), random));
      }
      int parked = start == Start.PARKED && Bits.get(walker.marking(), p) ? p : -1;
      if (!prefix.unfold(walker.marking(), WAYS[arm / STARTS.length], parked, turn::proceed)) {
        return;
      }
      long cells = harvest(board, turn, prefix, open, paying, random);
      // The walker visits a few of the new pairs, so that later runs can start from them.
      long[] origin = walker.marking().clone();
      for (int i = 0; i < Math.max(1, Math.min(LEAPS, paying.size() / 2)); i++) {
        walker.start(origin);
        int pair = paying.isEmpty() ? -1 : 2 * random.nextInt(paying.size() / 2);
        if (pair < 0) {
          follow(walker, prefix.leap(), turn);
        } else {
          follow(walker, prefix.leapTo(paying.get(pair), paying.get(pair + 1)), turn);
          witnesses.addProductive(walker.marking().clone());
        }
      }
      bandit.reward(arm, cells, turn.nanos() - time);
      arm = bandit.choose();
    } while (turn.proceed() && patience.continuesAfter(paying.notEmpty()));
  }

  private static long harvest(
      SharedRelation board,
      TaskContext turn,
      Prefix prefix,
      OpenCells open,
      IntArrayList paying,
      SplittableRandom random) {
    long cells = 0;
    paying.clear();
    long[] row = Bits.empty(board.net().placeCount());
    for (int p = 0; p < board.net().placeCount() && turn.proceed(); p++) {
      if (prefix.marks(p) && open.read(p, row)) {
        prefix.retainConcurrent(p, row);
        int news = board.addSure(p, row);
        if (news > 0) {
          cells += news;
          paying.addAll(p, Bits.nth(row, random.nextInt(Bits.count(row))));
        }
      }
    }
    return cells;
  }

  /** A walker forgets second tokens, so on a net that is not safe it may fall behind. */
  private static void follow(Walker walker, IntArrayList sequence, TaskContext turn) {
    for (int i = 0;
        i < sequence.size() && walker.isEnabled(sequence.get(i)) && turn.proceed();
        i++) {
      walker.fire(sequence.get(i));
    }
  }
}
