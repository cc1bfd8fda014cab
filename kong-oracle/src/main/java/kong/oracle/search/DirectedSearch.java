package kong.oracle.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Marking;
import kong.model.behaviour.Incidence;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Restarts {@link BestFirstSearch} with growing limits, for all the places of a target at once or
 * for one after the other.
 *
 * <p>The second way suits a net of many parts, each far from its start. It keeps an agenda (Koehler
 * and Hoffmann, 2000), deepest place first, and brings each place to its target while those before
 * it stay there. A place for which that fails moves ahead of those that were in its way.
 *
 * <p>Each limit on the markings of a try is a base times a power of two, which is large in few
 * rounds. A larger base solves more in one try, but stays longer with a bad plan.
 */
final class DirectedSearch {
  /** More rounds solve more, but a hopeless search of a small net no longer ends in seconds. */
  private static final int ROUNDS = 2048;

  /** A longer sequence reaches further, but takes more memory. */
  private static final int LONGEST_TRAIL = 1 << 24;

  private final SearchState state;
  private final RelaxedPlan plan;
  private final BestFirstSearch search;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final int places;

  DirectedSearch(
      Incidence incidence, Marking start, Target target, long seed, BooleanSupplier proceed) {
    this.proceed = proceed;
    random = new SplittableRandom(seed);
    state = new SearchState(incidence, start, target, random);
    plan = new RelaxedPlan(state);
    search = new BestFirstSearch(state, plan, random, proceed);
    places = incidence.net().placeCount();
  }

  Optional<int[]> allAtOnce() {
    for (int round = 1; round <= ROUNDS && proceed.getAsBoolean(); round++) {
      plan.shuffle(random, round == 1 ? 1 : 2 << random.nextInt(5));
      if (search.solve(places, 200 * Integer.lowestOneBit(round), round % 3 == 0)) {
        return Optional.of(state.trail.toArray());
      }
    }
    return Optional.empty();
  }

  Optional<int[]> oneByOne() {
    rankByDepth();
    for (int round = 1; round <= ROUNDS && proceed.getAsBoolean(); round++) {
      state.rewind(0);
      if (followAgenda(40 * Integer.lowestOneBit(round))) {
        return Optional.of(state.trail.toArray());
      }
    }
    return Optional.empty();
  }

  /** Keeps the agenda fixed, and solves a place that fails together with the last few. */
  Optional<int[]> withBacktracking() {
    rankByDepth();
    IntArrayList checkpoints = new IntArrayList();
    int failures = 0;
    int rounds = 0;
    for (int r = state.nextWrong(0); r < places; ) {
      if (rounds > ROUNDS || state.trail.size() > LONGEST_TRAIL || !proceed.getAsBoolean()) {
        return Optional.empty();
      }
      int start = state.trail.size();
      if (search.solve(r + 1, 60 * Integer.lowestOneBit(failures + 1), false)) {
        checkpoints.add(start);
        r = state.nextWrong(0);
        failures = 0;
        continue;
      }
      rounds++;
      plan.shuffle(random, 2 << random.nextInt(4));
      // Every eighth failure in a row goes back further, and then starts from an earlier place.
      failures = (failures + 1) % 8;
      int back = failures == 0 ? 1 << random.nextInt(7) : 1;
      for (; back > 0 && checkpoints.notEmpty(); back--) {
        state.rewind(checkpoints.removeAtIndex(checkpoints.size() - 1));
      }
      r = failures == 0 ? state.nextWrong(0) : r;
    }
    return Optional.of(state.trail.toArray());
  }

  private boolean followAgenda(int patience) {
    int[] failures = new int[places];
    for (int r = state.nextWrong(0); r < places; r = state.nextWrong(0)) {
      int p = state.order[r];
      if (search.solve(r + 1, patience << Math.min(failures[p], 4), false)) {
        continue;
      }
      plan.shuffle(random, 2 << random.nextInt(3));
      state.move(p, 0);
      if (++failures[p] > 12
          || state.trail.size() > LONGEST_TRAIL
          || !search.solve(1, 4 * patience, false)) {
        return false;
      }
      state.move(p, Math.min(r, state.nextWrong(1) - 1));
    }
    return true;
  }

  /** Ranks the places to be emptied last, since they mostly follow from the others. */
  private void rankByDepth() {
    int[] depths = plan.depths();
    long[] keys = new long[places];
    for (int p = 0; p < places; p++) {
      long depth = state.wanted[p] == 0 ? -1 : depths[p];
      keys[p] = -depth << 32 | p;
    }
    Arrays.sort(keys);
    for (int r = 0; r < places; r++) {
      state.place((int) keys[r], r);
    }
  }
}
