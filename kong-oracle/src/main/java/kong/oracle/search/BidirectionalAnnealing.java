package kong.oracle.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import kong.model.Marking;
import kong.model.behaviour.Incidence;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Local search for an exact marking, on two {@link UndoableRun runs} that are to meet: one forward
 * from the initial marking, one backward from the target. A move fires a transition or takes one
 * back, so there is no dead end, and parts of the net that are far apart improve independently.
 *
 * <p>Moves are accepted by the Metropolis rule on the weighted difference of the two markings. The
 * weight of a place grows while it differs (Morris, 1993). A move costs the arcs of its transition.
 * When the markings come no closer, a directed search tries to bridge them, and failing that some
 * of the past is taken back.
 */
final class BidirectionalAnnealing {
  /** A higher temperature leaves local minima sooner, but settles more slowly. */
  private static final double TEMPERATURE = 0.9;

  // In each sweep the extra weight of a place fades, and grows if the place differs. Heavier
  // weights force a stubborn place sooner, but disturb its neighbours more.
  private static final double FADE = 0.98;
  private static final double GROWTH = 0.2;

  // Longer sweeps, and more of them without progress, descend further but delay the next bridge.
  private static final int MOVES_PER_PLACE = 20;
  private static final int IDLE_SWEEPS = 12;

  /** More steps bridge a wider gap, but leave less time for the descent. */
  private static final int BRIDGE_STEPS = 30;

  /** More descents solve more nets, but a search with no deadline takes longer to give up. */
  private static final int DESCENTS = 4096;

  /** Longer runs reach further, but take more memory; past this size both start again. */
  private static final long LONGEST = 1 << 23;

  private final UndoableRun ahead;
  private final UndoableRun behind;
  private final SplittableRandom random;
  private final int places;
  private final double[] weight;
  private final IntArrayList wrong = new IntArrayList();
  private long distance;

  BidirectionalAnnealing(UndoableRun ahead, UndoableRun behind, long seed) {
    this.ahead = ahead;
    this.behind = behind;
    random = new SplittableRandom(seed);
    places = ahead.tokens.length;
    weight = new double[places];
  }

  Optional<int[]> run(BooleanSupplier proceed) {
    Arrays.fill(weight, 1);
    for (int descent = 1; descent <= DESCENTS; descent++) {
      if (!descend(proceed)) {
        return Optional.empty();
      }
      Optional<int[]> bridge = distance == 0 ? Optional.of(new int[0]) : bridge(proceed);
      if (bridge.isPresent()) {
        IntArrayList sequence = ahead.unwind().reverseThis();
        sequence.addAll(bridge.get());
        sequence.addAll(behind.unwind());
        return Optional.of(sequence.toArray());
      }
      perturb(Integer.lowestOneBit(descent));
    }
    return Optional.empty();
  }

  /** Moves until the markings meet or stop coming closer. Answers false if told to stop. */
  private boolean descend(BooleanSupplier proceed) {
    reweigh();
    long best = distance;
    for (int idle = 0; idle < IDLE_SWEEPS && distance > 0; ) {
      for (long i = 0; i < (long) MOVES_PER_PLACE * places && distance > 0; i++) {
        if (i % 256 == 0 && !proceed.getAsBoolean()) {
          return false;
        }
        move(random.nextBoolean() ? behind : ahead, pick());
      }
      reweigh();
      idle = distance < best ? 0 : idle + 1;
      best = Math.min(best, distance);
    }
    return true;
  }

  /** Runs a brief directed search from the forward marking to the backward one. */
  private Optional<int[]> bridge(BooleanSupplier proceed) {
    int[] left = {BRIDGE_STEPS};
    Target end = Target.exactly(Marking.of(behind.tokens));
    BooleanSupplier briefly = () -> left[0]-- > 0 && proceed.getAsBoolean();
    return new DirectedSearch(
            ahead.incidence, Marking.of(ahead.tokens), end, random.nextLong(), briefly)
        .allAtOnce();
  }

  /** Takes back the last few firings around a place that differs, however deep they lie. */
  private void perturb(int strength) {
    if (ahead.size() + behind.size() > LONGEST) {
      ahead.unwind();
      behind.unwind();
    }
    int p = wrong.get(random.nextInt(wrong.size()));
    for (int i = 0; i < strength; i++) {
      (random.nextBoolean() ? behind : ahead).retract(p);
      p = neighbour(p);
    }
  }

  private int neighbour(int p) {
    int[] around = ahead.incidence.achievers(2 * p + random.nextInt(2));
    if (around.length == 0) {
      return p;
    }
    int[] next = ahead.touched(around[random.nextInt(around.length)]);
    return next[random.nextInt(next.length)];
  }

  private void reweigh() {
    wrong.clear();
    distance = 0;
    for (int p = 0; p < places; p++) {
      weight[p] = 1 + (weight[p] - 1) * FADE;
      if (ahead.tokens[p] != behind.tokens[p]) {
        distance = Math.addExact(distance, Math.abs(ahead.tokens[p] - behind.tokens[p]));
        weight[p] += GROWTH;
        wrong.add(p);
      }
    }
  }

  /** Draws any place, or one a few arcs away from a place that differed lately. */
  private int pick() {
    if (random.nextBoolean()) {
      return random.nextInt(places);
    }
    int p = wrong.get(random.nextInt(wrong.size()));
    for (int hops = random.nextInt(4); hops > 0; hops--) {
      p = neighbour(p);
    }
    return p;
  }

  private void move(UndoableRun side, int p) {
    Incidence incidence = side.incidence;
    int sign = random.nextBoolean() ? -1 : 1;
    int t;
    if (sign < 0) {
      t = side.undoable(p);
    } else {
      int[] around = incidence.achievers(Incidence.fact(p, -side.tokens[p]));
      t = around.length == 0 ? -1 : around[random.nextInt(around.length)];
      t = t >= 0 && incidence.isEnabled(t, side.tokens) ? t : -1;
    }
    if (t < 0) {
      return;
    }
    long[] other = (side == ahead ? behind : ahead).tokens;
    double loss = 0;
    long farther = 0;
    for (int i = 0; i < incidence.changed(t).length; i++) {
      int q = incidence.changed(t)[i];
      long gap = side.tokens[q] - other[q];
      long more = Math.abs(gap + sign * incidence.change(t)[i]) - Math.abs(gap);
      farther += more;
      loss += weight[q] * (double) more;
    }
    if (loss <= 0 || random.nextDouble() < Math.exp(-loss / TEMPERATURE)) {
      distance += farther;
      if (sign < 0) {
        side.undo(t);
      } else {
        side.fire(t);
      }
    }
  }
}
