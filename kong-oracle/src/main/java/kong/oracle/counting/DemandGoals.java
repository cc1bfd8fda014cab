package kong.oracle.counting;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.bits.AtomicBits;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.oracle.schedule.Scheduler;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Says yes to each of some demands once a marking covers it, and aims at the open ones. An open
 * demand watches one place that lacks tokens, so a step costs little however many there are.
 */
public final class DemandGoals implements Goals {
  private final List<Arcs> demands;
  private final Verdicts met;
  private final int[] firstWatcher;
  private final int[] nextWatcher;
  private final IntArrayList gained = new IntArrayList();

  /** The demands that may still be open are the first {@link #openCount}. */
  private final int[] open;

  private int openCount;
  private long finds;

  /** Several threads may share the verdicts, each with goals of its own. */
  public DemandGoals(int places, List<Arcs> demands, Verdicts met) {
    this.demands = demands;
    this.met = met;
    firstWatcher = new int[places];
    Arrays.fill(firstWatcher, -1);
    nextWatcher = new int[demands.size()];
    open = Bits.toArray(Bits.full(demands.size()));
    openCount = open.length;
    long[] none = new long[places];
    for (int d : open) {
      examine(d, none);
    }
  }

  @Override
  public void changed(int place, long before, long after) {
    if (after > before && firstWatcher[place] >= 0) {
      gained.add(place);
    }
  }

  @Override
  public void reached(CountingGame game) {
    for (int i = 0; i < gained.size(); i++) {
      int d = firstWatcher[gained.get(i)];
      firstWatcher[gained.get(i)] = -1;
      while (d >= 0) {
        int next = nextWatcher[d];
        examine(d, game.tokens());
        d = next;
      }
    }
    gained.clear();
  }

  private void examine(int d, long[] tokens) {
    if (met.get(d) != Truth.UNKNOWN) {
      return;
    }
    Arcs demand = demands.get(d);
    for (int i = 0; i < demand.size(); i++) {
      if (tokens[demand.node(i)] < demand.weight(i)) {
        nextWatcher[d] = firstWatcher[demand.node(i)];
        firstWatcher[demand.node(i)] = d;
        return;
      }
    }
    record(d, Truth.YES);
  }

  /** Records the verdict on a demand. */
  public void record(int demand, Truth truth) {
    if (truth == Truth.YES) {
      AtomicBits.or(met.sure(), demand >>> 6, 1L << demand);
      finds++;
    } else if (truth == Truth.NO) {
      AtomicBits.and(met.possible(), demand >>> 6, ~(1L << demand));
    }
    Scheduler.credit(truth == Truth.UNKNOWN ? 0 : 1);
  }

  @Override
  public long finds() {
    return finds;
  }

  /** The number of a random open demand, or -1 if there is none. */
  public int drawOpen(SplittableRandom random) {
    while (openCount > 0) {
      int at = random.nextInt(openCount);
      if (met.get(open[at]) == Truth.UNKNOWN) {
        return open[at];
      }
      open[at] = open[--openCount];
    }
    return -1;
  }

  @Override
  public Arcs draw(SplittableRandom random) {
    int d = drawOpen(random);
    return d < 0 ? Arcs.NONE : demands.get(d);
  }
}
