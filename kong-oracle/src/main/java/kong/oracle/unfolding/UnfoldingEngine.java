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
import kong.oracle.runs.SafeTokenGame;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Finds 1s by unfolding one small {@link Prefix} after another, each from a marking that an earlier
 * one reached. A {@link DirectedExtension} then adds to it what the open cells need.
 */
public final class UnfoldingEngine {
  /** Visiting more new pairs gives the runs more starts, but delays the next prefix. */
  private static final int VISITS = 4;

  /** How often a prefix may mark a place. More ways show more pairs, but take longer. */
  private static final int[] WAYS = {1, 2, 4};

  /** On a large net the first prefix closes most cells, but shows nothing until it is whole. */
  private static final double FIRST_PREFIX_FACTOR = 2;

  /** Where a prefix begins. */
  private enum Start {
    /** Where the last one led. */
    ONWARD,
    /** At a marking that closed a cell lately. */
    RECENT,
    /** At a marking of a place with open cells. */
    OPEN_ROW,
    /** The same, keeping that token. */
    HELD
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
      SharedRelation shared, TaskContext context, SplittableRandom random, int number) {
    context.weigh(number == 0 ? FIRST_PREFIX_FACTOR : 1);
    int capacity = capacity(shared.net().placeCount());
    long bytes = BitMatrix.bytes(capacity) + PartialOrder.bytes(shared.net());
    shared
        .heap()
        .with(
            bytes,
            () ->
                unfold(
                    shared, context, random, new Prefix(RoundTrips.of(shared), capacity, random)));
  }

  private static void unfold(
      SharedRelation shared, TaskContext context, SplittableRandom random, Prefix prefix) {
    RestartMarkings restarts = RestartMarkings.of(shared);
    SafeNetView net = RoundTrips.of(shared).net();
    SafeTokenGame game =
        new SafeTokenGame(net, new PairRecorder(shared, net, restarts, random), random);
    OpenCells open = new OpenCells(shared, random);
    DirectedExtension extension = new DirectedExtension(shared, net, prefix, open, random);
    Bandit bandit = new Bandit(WAYS.length * STARTS.length, random);
    GiveUpPolicy giveUp = new GiveUpPolicy(context, shared.net());
    game.start(restarts.initial());
    IntArrayList newPairs = new IntArrayList();
    int arm = 0;
    do {
      long time = context.nanos();
      int p = open.drawRow();
      if (p < 0) {
        return;
      }
      Start start = STARTS[arm % STARTS.length];
      if (start != Start.ONWARD) {
        game.start(
            start == Start.RECENT
                ? restarts.recent(random)
                : restarts.near(p, open.drawColumn(), random));
      }
      int held = start == Start.HELD && Bits.get(game.marking(), p) ? p : -1;
      if (!prefix.unfold(game.marking(), WAYS[arm / STARTS.length], held, context::proceed)) {
        return;
      }
      long cells = recordPairs(shared, context, prefix, open, newPairs, random);
      cells += extension.extend(game.marking(), context.nanos() - time, newPairs, context);
      // The game visits a few of the new pairs, so that later runs can start from them.
      long[] origin = game.marking().clone();
      for (int i = 0; i < Math.max(1, Math.min(VISITS, newPairs.size() / 2)); i++) {
        game.start(origin);
        int pair = newPairs.isEmpty() ? -1 : 2 * random.nextInt(newPairs.size() / 2);
        if (pair < 0) {
          follow(game, prefix.sequenceToAny(), context);
        } else {
          follow(game, prefix.sequenceTo(newPairs.get(pair), newPairs.get(pair + 1)), context);
          restarts.addProductive(game.marking().clone());
        }
      }
      bandit.reward(arm, cells, context.nanos() - time);
      arm = bandit.choose();
    } while (giveUp.continuesAfter(newPairs.notEmpty()));
  }

  private static long recordPairs(
      SharedRelation shared,
      TaskContext context,
      Prefix prefix,
      OpenCells open,
      IntArrayList newPairs,
      SplittableRandom random) {
    long cells = 0;
    newPairs.clear();
    long[] row = Bits.empty(shared.net().placeCount());
    for (int p = 0; p < shared.net().placeCount() && context.proceed(); p++) {
      if (prefix.marks(p) && open.read(p, row)) {
        prefix.retainConcurrent(p, row);
        int closed = shared.addSure(p, row);
        if (closed > 0) {
          cells += closed;
          newPairs.addAll(p, Bits.nth(row, random.nextInt(Bits.count(row))));
        }
      }
    }
    return cells;
  }

  /** The game forgets second tokens, so on a net that is not safe it may fall behind. */
  private static void follow(SafeTokenGame game, IntArrayList sequence, TaskContext context) {
    for (int i = 0;
        i < sequence.size() && game.isEnabled(sequence.get(i)) && context.proceed();
        i++) {
      game.fire(sequence.get(i));
    }
  }
}
