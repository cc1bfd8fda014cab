package kong.oracle.counting;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Markings from which a run may start: one for each place, the latest finds, and those with most ω.
 */
final class Restarts {
  /** More recent markings vary the starts more, and keep them further from the latest finds. */
  private static final int RECENT = 64;

  /** The most marked places of all kept markings together. More take more memory. */
  private static final long MOST_ENTRIES = 4_000_000;

  /** A marking with no find replaces another after this many times the work that a copy costs. */
  private static final int REFRESH = 64;

  /** More rivals start a run nearer to its aim, and make the start slower. */
  private static final int RIVALS = 24;

  private final Arcs initial;
  private final Arcs[] byPlace;
  private final Arcs[] recent = new Arcs[RECENT];

  /** By place, and last for the markings that have just gained ω. */
  private final Arcs[] richest;

  private final int[] mostOmegas;
  private final IntArrayList richPlaces = new IntArrayList();
  private final SplittableRandom random;
  private long entries;
  private long lastCopy;
  private int copies;

  Restarts(int places, Arcs initial, SplittableRandom random) {
    this.initial = initial;
    this.random = random;
    byPlace = new Arcs[places];
    Arrays.fill(byPlace, Arcs.NONE);
    Arrays.fill(recent, initial);
    richest = new Arcs[places + 1];
    Arrays.fill(richest, Arcs.NONE);
    mostOmegas = new int[places + 1];
  }

  /** Keeps the marking for one of the places that gained, unless copies would slow the run. */
  void offer(CountingGame game, IntArrayList gained, boolean find, long work) {
    if (game.omegaCount() > 0) {
      keepIfRichest(game, gained);
    }
    long cost = 1L + game.markedCount() / 8;
    if (gained.isEmpty() || work - lastCopy < (find ? cost - 2 : REFRESH * cost)) {
      return;
    }
    lastCopy = work;
    Arcs marking = game.snapshot();
    if (find) {
      recent[copies++ & (RECENT - 1)] = marking;
    }
    for (int i = 0; i < gained.size(); i++) {
      int p = gained.get(i);
      long growth = (long) marking.size() - byPlace[p].size();
      if ((byPlace[p].isEmpty() || random.nextInt(gained.size()) == 0)
          && entries + growth <= MOST_ENTRIES) {
        entries += growth;
        byPlace[p] = marking;
      }
    }
  }

  /** Of the markings in which a place has just gained a finite count, keeps that with most ω. */
  private void keepIfRichest(CountingGame game, IntArrayList gained) {
    for (int i = 0; i < gained.size(); i++) {
      int p = game.tokens()[gained.get(i)] == CountingGame.OMEGA ? byPlace.length : gained.get(i);
      if (game.omegaCount() > mostOmegas[p] && entries + game.markedCount() <= MOST_ENTRIES) {
        if (mostOmegas[p] == 0) {
          richPlaces.add(p);
        }
        mostOmegas[p] = game.omegaCount();
        entries += (long) game.markedCount() - richest[p].size();
        richest[p] = game.snapshot();
      }
    }
  }

  boolean hasOmega() {
    return richPlaces.notEmpty();
  }

  /** A marking with many ω, once there is one. */
  Arcs drawRich() {
    int p = richPlaces.get(random.nextInt(richPlaces.size()));
    int q = richPlaces.get(random.nextInt(richPlaces.size()));
    return richest[mostOmegas[p] > mostOmegas[q] ? p : q];
  }

  /**
   * Most often a marking of the place, which may be -1 for none. For an aim of many places, the one
   * of several such markings that has most of them.
   */
  Arcs draw(int place, Arcs aim) {
    Arcs best = draw(place);
    for (int i = 0; aim.size() > 2 && i < RIVALS; i++) {
      Arcs rival = i < aim.size() ? byPlace[aim.node(i)] : recent[random.nextInt(RECENT)];
      best = overlap(rival, aim) > overlap(best, aim) ? rival : best;
    }
    return best;
  }

  private static int overlap(Arcs marking, Arcs aim) {
    int met = 0;
    for (int i = 0; i < aim.size(); i++) {
      met += marking.weightOf(aim.node(i)) >= aim.weight(i) ? 1 : 0;
    }
    return met;
  }

  private Arcs draw(int place) {
    if (place >= 0 && !byPlace[place].isEmpty() && random.nextInt(4) > 0) {
      return byPlace[place];
    }
    Arcs any = byPlace.length == 0 ? initial : byPlace[random.nextInt(byPlace.length)];
    return any.isEmpty() || random.nextBoolean() ? recent[random.nextInt(RECENT)] : any;
  }
}
