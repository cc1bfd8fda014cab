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
public final class MarkablePlaceSearch implements Walker.Observer {
  private static final Walker.Style[] STYLES = Walker.Style.values();

  private final SafeNetView net;
  private final Diagonal diagonal;
  private final long[] open;
  private final IntArrayList stack = new IntArrayList();
  private long found;

  /** Several may share a diagonal: they write to it under its lock. */
  public MarkablePlaceSearch(SafeNetView net, Diagonal diagonal) {
    this.net = net;
    this.diagonal = diagonal;
    open = Bits.full(net.places());
  }

  /** Runs until stopped, or until it has been fruitless for long. */
  public void run(TaskContext turn, SplittableRandom random) {
    long[] initial = net.net.initial().support();
    for (int p : Bits.toArray(initial)) {
      mark(p);
    }
    Walker walker = new Walker(net, this, random);
    Planner planner = new Planner(net, walker, random, turn::proceed);
    GiveUpPolicy patience = new GiveUpPolicy(turn, net.net);
    long before;
    do {
      before = found;
      Bits.and(open, diagonal.live().possible());
      Bits.andNot(open, diagonal.live().sure());
      walker.start(initial);
      Walker.Style style = STYLES[random.nextInt(STYLES.length)];
      for (int round = 0; round < 8; round++) {
        long foundEarlier = found;
        for (int step = random.nextInt(16 + net.places()); step > 0 && turn.proceed(); step--) {
          int t = walker.choose(style);
          if (t < 0) {
            break;
          }
          walker.fire(t);
        }
        planner.shuffle();
        int breadth = 1 << random.nextInt(12);
        for (int i = 0; i < 4 && turn.proceed(); i++) {
          planner.advance(open, breadth);
        }
        round = found > foundEarlier ? 0 : round;
      }
    } while (turn.proceed() && patience.continuesAfter(found > before));
  }

  @Override
  public void started(long[] marking) {}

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
