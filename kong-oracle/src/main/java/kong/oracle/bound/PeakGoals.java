package kong.oracle.bound;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.oracle.bound.PlaceRanges.Aim;
import kong.oracle.counting.CountingGame;
import kong.oracle.counting.Goals;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Records the most tokens that runs put in each place, and aims at the open places. A marking is a
 * find if it raises the record of one of those, so runs restart from it and climb further.
 */
final class PeakGoals implements Goals {
  private final PlaceRanges ranges;
  private final List<Aim> open;
  private final boolean[] asked;
  private final IntArrayList raised = new IntArrayList();
  private long finds;

  /** Each thread has goals of its own. */
  PeakGoals(int places, PlaceRanges ranges, List<Aim> aims) {
    this.ranges = ranges;
    open = new ArrayList<>(aims);
    asked = new boolean[places];
    aims.forEach(aim -> asked[aim.place()] = true);
  }

  @Override
  public void changed(int place, long before, long after) {
    if (after > before && after > ranges.low(place)) {
      raised.add(place);
    }
  }

  @Override
  public void reached(CountingGame game) {
    for (int i = 0; i < raised.size(); i++) {
      int p = raised.get(i);
      finds += ranges.raise(p, game.tokens()[p]) && asked[p] ? 1 : 0;
    }
    raised.clear();
  }

  @Override
  public long finds() {
    return finds;
  }

  /** A random open aim, or null if there is none. */
  @Nullable Aim drawOpen(SplittableRandom random) {
    while (!open.isEmpty()) {
      int at = random.nextInt(open.size());
      if (ranges.isOpen(open.get(at))) {
        return open.get(at);
      }
      Collections.swap(open, at, open.size() - 1);
      open.remove(open.size() - 1);
    }
    return null;
  }

  /** Aims one token above the record, or up to twice as high. */
  @Override
  public Arcs draw(SplittableRandom random) {
    Aim aim = drawOpen(random);
    if (aim == null) {
      return Arcs.NONE;
    }
    long next = Math.min(OMEGA - 2, ranges.low(aim.place())) + 1;
    long room = Math.min(next, Math.min(OMEGA - 1, ranges.high(aim.place())) - next);
    return PlaceRanges.demand(
        aim.place(), next + (room > 0 && random.nextBoolean() ? random.nextLong(room + 1) : 0));
  }
}
