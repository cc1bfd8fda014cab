package kong.oracle.counting;

import static kong.oracle.counting.CountingGame.OMEGA;

import kong.model.behaviour.Incidence;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Finds that the last steps of a run lower no place. They can then be repeated for ever, so the
 * places that they raise get ω, as in a Karp-Miller tree. Only the steps are kept, and no marking.
 */
final class Pumps {
  /** The most steps that are looked back on. More find longer pumps, and make a search slower. */
  static final int WINDOW = 256;

  /** Changes up to this size cannot overflow in a window. A larger one ends the search. */
  private static final long LARGEST = 1L << 26;

  private final Incidence incidence;
  private final CountingGame game;
  private final int[] transitions = new int[WINDOW];
  private final long[] times = new long[WINDOW];
  private final long[] gain;
  private final IntArrayList touched = new IntArrayList();
  private final IntArrayList raised = new IntArrayList();
  private long steps;

  Pumps(Incidence incidence, CountingGame game) {
    this.incidence = incidence;
    this.game = game;
    gain = new long[incidence.net().placeCount()];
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

  /** Pumps the shortest end of the run, of at most so many steps, that gains and loses nothing. */
  void search(int window) {
    long[] tokens = game.tokens();
    int lowered = 0;
    int risen = 0;
    boolean small = true;
    for (long step = steps - 1;
        small && step >= Math.max(0, steps - window) && (lowered > 0 || risen == 0);
        step--) {
      int at = (int) (step % WINDOW);
      int[] places = incidence.changed(transitions[at]);
      long[] change = incidence.change(transitions[at]);
      for (int i = 0; i < places.length; i++) {
        int p = places[i];
        if (tokens[p] != OMEGA) {
          small &= times[at] <= LARGEST && Math.abs(change[i]) <= LARGEST;
          long before = gain[p];
          gain[p] += change[i] * times[at];
          lowered += (gain[p] < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
          risen += (gain[p] > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
          touched.add(p);
        }
      }
    }
    raised.clear();
    for (int i = 0; i < touched.size(); i++) {
      int p = touched.get(i);
      if (small && lowered == 0 && gain[p] > 0) {
        raised.add(p);
      }
      gain[p] = 0;
    }
    touched.clear();
    if (raised.notEmpty()) {
      game.pump(raised);
    }
  }
}
