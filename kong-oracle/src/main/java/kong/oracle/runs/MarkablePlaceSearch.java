package kong.oracle.runs;

import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.Diagonal;
import kong.oracle.core.SafeNetView;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Finds places that are not dead by random and planned runs, in memory linear in the net. A place
 * behind a transition with a single input is not dead if that input is not.
 */
public final class MarkablePlaceSearch implements SafeTokenGame.RunListener {
  private static final SafeTokenGame.Style[] STYLES = SafeTokenGame.Style.values();

  /** More rounds without a new place reach deeper markings, but delay the restart. */
  private static final int IDLE_ROUNDS = 8;

  private final SafeNetView net;
  private final Diagonal diagonal;
  private final long[] open;
  private final IntArrayList stack = new IntArrayList();
  private long found;

  /** Several searches may share a diagonal, since they write to it under its lock. */
  public MarkablePlaceSearch(SafeNetView net, Diagonal diagonal) {
    this.net = net;
    this.diagonal = diagonal;
    open = Bits.full(net.places());
  }

  /** Plays until it is stopped, or has marked no new place for long. */
  public void run(TaskContext context, SplittableRandom random) {
    long[] initial = net.net.initial().support();
    for (int p : Bits.toArray(initial)) {
      mark(p);
    }
    SafeTokenGame game = new SafeTokenGame(net, this, random);
    Planner planner = new Planner(net, game, random, context::proceed);
    GiveUpPolicy giveUp = new GiveUpPolicy(context, net.net);
    long before;
    do {
      before = found;
      Bits.and(open, diagonal.live().possible());
      Bits.andNot(open, diagonal.live().sure());
      game.start(initial);
      SafeTokenGame.Style style = STYLES[random.nextInt(STYLES.length)];
      for (int round = 0; round < IDLE_ROUNDS; round++) {
        long foundEarlier = found;
        int steps = random.nextInt(16 + net.places());
        while (steps > 0 && context.proceed() && game.step(style) >= 0) {
          steps--;
        }
        planner.shuffle();
        int breadth = 1 << random.nextInt(12);
        for (int i = 0; i < 4 && context.proceed(); i++) {
          planner.advance(open, breadth);
        }
        round = found > foundEarlier ? 0 : round;
      }
    } while (giveUp.continuesAfter(found > before));
  }

  @Override
  public void fired(int transition, long[] marking) {
    for (int p : net.put[transition]) {
      if (Bits.get(open, p) || !Bits.get(diagonal.live().possible(), p)) {
        mark(p);
      }
    }
  }

  @Override
  public void twice(int place) {
    if (!Bits.get(diagonal.twice().possible(), place)) {
      throw ClashException.twice(net.net.placeId(place));
    }
    synchronized (diagonal) {
      Bits.set(diagonal.twice().sure(), place);
    }
  }

  private void mark(int place) {
    synchronized (diagonal) {
      stack.add(place);
      while (stack.notEmpty()) {
        int p = stack.removeAtIndex(stack.size() - 1);
        if (!Bits.get(diagonal.live().possible(), p)) {
          throw ClashException.together(net.net.placeId(p), net.net.placeId(p));
        }
        Bits.clear(open, p);
        if (!Bits.get(diagonal.live().sure(), p)) {
          Bits.set(diagonal.live().sure(), p);
          found++;
          Scheduler.credit(1);
          for (int t : net.net.consumers(p).nodes()) {
            if (net.usable[t] && net.pre[t].length == 1) {
              stack.addAll(net.put[t]);
            }
          }
        }
      }
    }
  }
}
