package kong.oracle.counting;

import static kong.oracle.counting.CountingGame.OMEGA;

import kong.model.Arcs;
import kong.model.behaviour.Incidence;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Looks among the last steps of a run for a sequence that is enabled now and lowers no place. It
 * can be repeated for ever, so the places that it raises get ω, as in a Karp-Miller tree.
 *
 * <p>The sequence grows backward from the last step, and takes only steps that supply what it
 * lacks. So the moves of other tokens in between do not hide it.
 */
final class Pumps {
  /** The most steps that are looked back on. More find longer pumps, and make a search slower. */
  static final int WINDOW = 1024;

  /** Weights and firings up to this size cannot overflow in a window. More end the search. */
  private static final long LARGEST = 1L << 25;

  private final Incidence incidence;
  private final CountingGame game;
  private final int[] transitions = new int[WINDOW];
  private final long[] times = new long[WINDOW];

  /** By place without ω: what the sequence adds, and the tokens that it needs to be enabled. */
  private final long[] gain;

  private final long[] need;
  private final IntArrayList touched = new IntArrayList();
  private final IntArrayList raised = new IntArrayList();
  private long steps;
  private int lacking;

  Pumps(Incidence incidence, CountingGame game) {
    this.incidence = incidence;
    this.game = game;
    gain = new long[incidence.net().placeCount()];
    need = new long[gain.length];
  }

  /** Forgets the steps so far. */
  void clear() {
    steps = 0;
  }

  /** Records a step. One that fires for ever changes only places that then hold ω. */
  void record(int transition, long count) {
    if (count != OMEGA) {
      int at = (int) (steps++ % WINDOW);
      transitions[at] = transition;
      times[at] = count;
    }
  }

  /** Pumps a sequence among so many last steps, if it finds one. Answers the steps it read. */
  int search(int window) {
    int read = 0;
    boolean small = true;
    for (lacking = 0; small && read < Math.min(window, steps) && (read == 0 || lacking > 0); ) {
      int at = (int) ((steps - ++read) % WINDOW);
      if (read == 1 || supplies(transitions[at])) {
        small = prepend(transitions[at], times[at]);
      }
    }
    raised.clear();
    for (int i = 0; i < touched.size(); i++) {
      int p = touched.get(i);
      if (small && lacking == 0 && gain[p] > 0) {
        raised.add(p);
      }
      gain[p] = 0;
      need[p] = 0;
    }
    touched.clear();
    if (raised.notEmpty()) {
      game.pump(raised);
    }
    return read;
  }

  private boolean lacks(int p) {
    return gain[p] < 0 || need[p] > game.tokens()[p];
  }

  private boolean supplies(int t) {
    int[] places = incidence.changed(t);
    for (int i = 0; i < places.length; i++) {
      if (incidence.change(t)[i] > 0 && lacks(places[i])) {
        return true;
      }
    }
    return false;
  }

  /** Puts firings in front of the sequence, and answers false if the numbers are too large. */
  private boolean prepend(int t, long count) {
    int[] places = incidence.changed(t);
    long[] change = incidence.change(t);
    boolean small = count <= LARGEST;
    for (int i = 0; i < places.length; i++) {
      int p = places[i];
      small &= Math.abs(change[i]) <= LARGEST;
      update(p, gain[p] + change[i] * count, Math.max(0, need[p] - change[i] * count));
    }
    Arcs inputs = incidence.inputs(t);
    for (int i = 0; i < inputs.size(); i++) {
      int p = inputs.node(i);
      small &= inputs.weight(i) <= LARGEST;
      long taken = count == 1 ? 0 : inputs.weight(i) - incidence.net().post(t).weightOf(p);
      update(p, gain[p], Math.max(need[p], inputs.weight(i) + Math.max(0, taken) * (count - 1)));
    }
    return small;
  }

  private void update(int p, long newGain, long newNeed) {
    if (game.tokens()[p] != OMEGA) {
      lacking -= lacks(p) ? 1 : 0;
      gain[p] = newGain;
      need[p] = newNeed;
      lacking += lacks(p) ? 1 : 0;
      touched.add(p);
    }
  }
}
