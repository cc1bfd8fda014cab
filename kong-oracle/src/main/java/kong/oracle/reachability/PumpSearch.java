package kong.oracle.reachability;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.oracle.counting.CountingGame;
import kong.oracle.counting.CountingRuns;
import kong.oracle.counting.Goals;

/**
 * Plays runs until one gives a place ω, which proves the net unbounded. It aims at the places that
 * no run has marked, and so finds pumps that lie too deep for a breadth-first search.
 */
final class PumpSearch implements Goals {
  private final long[] unmarked;
  private int left;
  private long marked;
  private boolean pumped;

  private PumpSearch(int places) {
    unmarked = Bits.full(places);
    left = places;
  }

  /** Answers false after about so many steps, or when told to stop. */
  static boolean showsUnbounded(Net net, long seed, long steps, BooleanSupplier proceed) {
    PumpSearch search = new PumpSearch(net.placeCount());
    BooleanSupplier open = () -> !search.pumped && proceed.getAsBoolean();
    CountingRuns runs =
        new CountingRuns(Incidence.of(net), search, new SplittableRandom(seed), open);
    for (long played = 0; played + runs.work() < steps && open.getAsBoolean(); played++) {
      runs.play();
    }
    return search.pumped;
  }

  @Override
  public void changed(int place, long before, long after) {
    pumped |= after == CountingGame.OMEGA;
    if (after > 0 && Bits.get(unmarked, place)) {
      Bits.clear(unmarked, place);
      left--;
      marked++;
    }
  }

  @Override
  public void reached(CountingGame game) {}

  @Override
  public long finds() {
    return marked;
  }

  @Override
  public Arcs draw(SplittableRandom random) {
    return left == 0 ? Arcs.NONE : Arcs.of(Bits.nth(unmarked, random.nextInt(left)));
  }
}
