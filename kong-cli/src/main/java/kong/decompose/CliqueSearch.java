package kong.decompose;

import java.util.SplittableRandom;
import kong.model.Budget;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;

/**
 * Looks for many places that are concurrent in pairs. Each needs a unit of its own, so their number
 * bounds the units from below. The search adds a place if one fits, else swaps one in for a member,
 * and now and then forces one in.
 */
final class CliqueSearch {
  /** The work, in places visited, without a gain that ends a search. More finds rarer cliques. */
  private static final long PATIENCE = 20_000_000;

  /** A tiny net has few cliques, so it gets at most this many idle steps for each place. */
  private static final int STEPS_PER_PLACE = 50;

  /**
   * One step in so many forces a place in. More forcing leaves a dead end sooner, but undoes more.
   */
  private static final int STEPS_PER_FORCING = 50;

  private final BitMatrix sure;
  private final long[] live;
  private final long[] members;

  /** For each place, the number of other members that it is not concurrent with. */
  private final int[] misses;

  /** The live places outside the clique that miss no member, and those that miss one. */
  private final long[][] missing;

  private final SplittableRandom random;
  private int size;
  private long work;

  private CliqueSearch(BitMatrix sure, long seed) {
    this.sure = sure;
    live = sure.diagonal();
    members = Bits.empty(sure.size());
    misses = new int[sure.size()];
    missing = new long[][] {live.clone(), Bits.empty(sure.size())};
    random = new SplittableRandom(seed);
  }

  /**
   * The largest clique found.
   *
   * @param known a clique, such as the places of a reachable marking
   * @param enough a size that no clique exceeds, at which the search ends
   */
  static int[] largest(BitMatrix sure, int[] known, int enough, long seed, Budget budget) {
    if (known.length >= enough || budget.isSpent()) {
      return known;
    }
    int[] greedy = greedy(sure);
    int[] start = greedy.length > known.length ? greedy : known;
    return start.length == 0 || start.length >= enough
        ? start
        : new CliqueSearch(sure, seed).improve(start, enough, budget);
  }

  /** Takes the places with the most concurrent places first. */
  private static int[] greedy(BitMatrix sure) {
    long[] fitting = sure.diagonal();
    for (int p : Orders.by(sure.size(), p -> -Bits.count(sure.row(p)))) {
      if (Bits.get(fitting, p)) {
        Bits.and(fitting, sure.row(p));
      }
    }
    return Bits.toArray(fitting);
  }

  private int[] improve(int[] start, int enough, Budget budget) {
    for (int i = 0; i < start.length && !budget.isSpent(); i++) {
      change(start[i], 1);
    }
    int[] best = start;
    int[] candidates = Bits.toArray(live);
    long steps = 0;
    work = 0;
    while (best.length < enough
        && work < PATIENCE
        && steps++ < (long) STEPS_PER_PLACE * candidates.length
        && !budget.isSpent()) {
      int place = pick(missing[0]);
      if (place < 0 && random.nextInt(STEPS_PER_FORCING) > 0) {
        place = pick(missing[1]);
      }
      force(place < 0 ? candidates[random.nextInt(candidates.length)] : place);
      if (size > best.length) {
        best = Bits.toArray(members);
        work = 0;
        steps = 0;
      }
    }
    return best;
  }

  private int pick(long[] places) {
    int count = Bits.count(places);
    return count == 0 ? -1 : Bits.nth(places, random.nextInt(count));
  }

  /** Makes a place a member, and drops the members that it is not concurrent with. */
  private void force(int place) {
    if (Bits.get(members, place)) {
      return;
    }
    long[] dropped = members.clone();
    Bits.andNot(dropped, sure.row(place));
    for (int p = Bits.next(dropped, 0); p >= 0; p = Bits.next(dropped, p + 1)) {
      change(p, -1);
    }
    change(place, 1);
  }

  /** Adds a member if {@code step} is 1, and drops one if it is -1. */
  private void change(int place, int step) {
    members[place >>> 6] ^= 1L << place;
    size += step;
    classify(place);
    long[] row = sure.row(place);
    work += row.length;
    for (int w = 0; w < row.length; w++) {
      for (long word = live[w] & ~row[w]; word != 0; word &= word - 1) {
        int p = w << 6 | Bits.lowest(word);
        misses[p] += step;
        if (misses[p] <= missing.length) {
          classify(p);
        }
        work++;
      }
    }
  }

  private void classify(int place) {
    Bits.clear(missing[0], place);
    Bits.clear(missing[1], place);
    if (misses[place] < missing.length && !Bits.get(members, place)) {
      Bits.set(missing[misses[place]], place);
    }
  }
}
