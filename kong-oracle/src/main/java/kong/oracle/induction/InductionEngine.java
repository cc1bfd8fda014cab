package kong.oracle.induction;

import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Decides the last open cells, either way, by {@link Induction}: the 0s whose reason involves three
 * places or more, as in mutual exclusion protocols and pipelines. It draws cells at random, and
 * bounds each attempt by the sequence of Luby, Sinclair and Zuckerman (1993).
 */
public final class InductionEngine {
  private static final long UNIT = 2000;
  private static final int FIRST_RUNS = 40;
  private static final int SAMPLES_PER_RUN = 50;
  private static final int MOST_FACTS = 1_000_000;

  public static final Engine ENGINE = Engine.single("induction", Gives.BOTH, InductionEngine::work);

  private InductionEngine() {}

  private static void work(SharedRelation board, TaskContext turn) {
    long bytes = Samples.bytes(board.net());
    if (Provers.awaitStart(board, turn) && board.heap().reserve(bytes)) {
      try {
        search(board, turn);
      } finally {
        board.heap().release(bytes);
      }
    }
  }

  private static void search(SharedRelation board, TaskContext turn) {
    GiveUpPolicy policy = Provers.policy(board, turn);
    RefutedCubes facts = new RefutedCubes(board, turn::proceed);
    SplittableRandom random = new SplittableRandom(board.options().seed());
    long failures = 0;
    while (facts.size() < MOST_FACTS && turn.proceed()) {
      Samples samples = new Samples(board, random.split());
      for (int run = 0; run < FIRST_RUNS && turn.proceed(); run++) {
        samples.explore(SAMPLES_PER_RUN);
      }
      Induction induction = new Induction(board, facts, samples, turn::proceed);
      do {
        int[] goal = draw(board, random);
        if (goal.length == 0) {
          return;
        }
        int known = facts.size();
        induction.decide(goal, UNIT * luby(failures + 1));
        boolean closed = !isOpen(board, goal);
        failures += closed ? 0 : 1;
        if (!policy.continuesAfter(closed || facts.size() > known)) {
          return;
        }
      } while (!samples.isFull() && facts.size() < MOST_FACTS);
    }
  }

  /** The i-th of 1, 1, 2, 1, 1, 2, 4, 1, ... */
  private static long luby(long i) {
    long top = Long.highestOneBit(i);
    return i == 2 * top - 1 ? top : luby(i - top + 1);
  }

  /** An open cell as a cube; an empty one if there is none. */
  private static int[] draw(SharedRelation board, SplittableRandom random) {
    int places = board.net().placeCount();
    long[] row = Bits.empty(places);
    int first = random.nextInt(Math.max(1, places));
    for (int i = 0; i < places; i++) {
      int p = (first + i) % places;
      boolean twice = board.wantsPairs() && isOpen(board, Cubes.pair(p, p));
      if (board.openRow(p, row) && !(twice && random.nextBoolean())) {
        int[] open = Bits.toArray(row);
        int q = Bits.get(row, p) && random.nextBoolean() ? p : open[random.nextInt(open.length)];
        return q == p ? new int[] {2 * p} : Cubes.pair(p, q);
      }
      if (twice) {
        return Cubes.pair(p, p);
      }
    }
    return new int[0];
  }

  private static boolean isOpen(SharedRelation board, int[] cell) {
    int p = Cubes.place(cell[0]);
    int last = cell[cell.length - 1];
    return Cubes.isSecond(last)
        ? Bits.get(board.twicePossible(), p) && !Bits.get(board.twiceSure(), p)
        : board.isOpen(p, Cubes.place(last));
  }
}
