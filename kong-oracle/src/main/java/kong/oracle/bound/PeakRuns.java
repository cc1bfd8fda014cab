package kong.oracle.bound;

import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.behaviour.Incidence;
import kong.oracle.bound.PlaceRanges.Aim;
import kong.oracle.counting.CountingGame;
import kong.oracle.counting.CountingRuns;
import kong.oracle.counting.Goals;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * Raises the records of places by {@link CountingRuns} and by local search, in equal shares. The
 * search takes a few random steps at a time, and takes them back if the place has lost too many
 * tokens. So the rest of the net keeps moving while the place stays nearly full.
 */
final class PeakRuns implements Goals {
  /** The most marked places of all kept markings together. More take more memory. */
  private static final long MOST_ENTRIES = 2_000_000;

  private final PeakGoals goals;
  private final CountingRuns runs;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;

  /** By place: the latest marking of the search among those with the most tokens there. */
  private final IntObjectHashMap<Arcs> fullest = new IntObjectHashMap<>();

  private long entries;
  private long searchWork;

  /** The place of the search under way, or -1. */
  private int focus = -1;

  private Arcs current = Arcs.NONE;
  private Arcs best = Arcs.NONE;
  private long slack;

  PeakRuns(Incidence incidence, PeakGoals goals, SplittableRandom random, BooleanSupplier proceed) {
    this.goals = goals;
    this.random = random;
    this.proceed = proceed;
    runs = new CountingRuns(incidence, this, random, proceed);
  }

  /** Plays one run or one search, and answers whether it raised a record. */
  boolean play() {
    Aim aim = goals.drawOpen(random);
    if (aim == null || searchWork >= runs.work() / 2) {
      return runs.play();
    }
    long finds = finds();
    long work = runs.work();
    long copied = search(aim.place());
    searchWork += runs.work() - work + copied / 8;
    return finds() > finds;
  }

  /** Returns the number of entries that it copied. */
  private long search(int place) {
    Arcs kept = fullest.getIfAbsent(place, runs::initial);
    current = random.nextInt(3) == 0 ? runs.initial() : kept;
    best = current;
    slack = random.nextBoolean() ? 0 : 1L << random.nextInt(4);
    focus = place;
    long copied = 0;
    for (int idle = 0, patience = 16 << random.nextInt(7);
        idle < patience && proceed.getAsBoolean();
        idle++) {
      long before = best.weightOf(place);
      runs.explore(current);
      copied += 4L * current.size();
      idle = best.weightOf(place) > before ? 0 : idle;
      if (best.weightOf(place) == CountingGame.OMEGA) {
        break;
      }
    }
    focus = -1;
    if (entries > MOST_ENTRIES) {
      fullest.clear();
      entries = 0;
    }
    if (best.weightOf(place) >= kept.weightOf(place)) {
      entries += best.size();
      fullest.put(place, best);
    }
    return copied;
  }

  @Override
  public void changed(int place, long before, long after) {
    goals.changed(place, before, after);
  }

  @Override
  public void reached(CountingGame game) {
    goals.reached(game);
    if (focus >= 0 && game.tokens()[focus] >= best.weightOf(focus) - slack) {
      current = game.snapshot();
      best = game.tokens()[focus] >= best.weightOf(focus) ? current : best;
    }
  }

  @Override
  public long finds() {
    return goals.finds();
  }

  @Override
  public Arcs draw(SplittableRandom from) {
    return goals.draw(from);
  }
}
