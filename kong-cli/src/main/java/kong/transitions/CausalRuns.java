package kong.transitions;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Plays random runs of any net, and reads each as a partial order. If neither of two firings causes
 * the other, then firing their causes alone leaves the inputs of both.
 *
 * <p>Each marked place has the set of transitions whose latest firing may be a cause of one of its
 * tokens. With several tokens in a place that is too many causes, which only hides pairs.
 */
final class CausalRuns {
  /** A run has at most this many firings per transition. Longer runs go deeper, and vary less. */
  private static final int LENGTH = 3;

  private static final long[] UNUSED = {};

  private final Net net;
  private final TransitionCells cells;
  private final SplittableRandom random;
  private final long[][] causes;
  private final int[] firings;
  private final long[] fired;
  private final long[] past;
  private final long[] unordered;

  /** The places that this run has marked; some may be empty again. */
  private final IntArrayList marked = new IntArrayList();

  private final long[] isMarked;

  /** Transitions among which are all the enabled ones. */
  private final IntArrayList candidates = new IntArrayList();

  private final long[] isCandidate;
  private final long[] tokens;

  CausalRuns(Net net, TransitionCells cells, long seed) {
    this.net = net;
    this.cells = cells;
    random = new SplittableRandom(seed);
    causes = new long[net.placeCount()][];
    Arrays.fill(causes, UNUSED);
    firings = new int[net.transitionCount()];
    fired = Bits.empty(firings.length);
    past = fired.clone();
    unordered = fired.clone();
    isCandidate = fired.clone();
    isMarked = Bits.empty(causes.length);
    tokens = new long[causes.length];
  }

  /** Plays runs until they have taken so many steps. A restart counts for some. */
  void play(long steps, Budget budget) {
    for (long left = steps; left > 0 && !budget.isSpent(); left -= 1 + tokens.length / 16) {
      try {
        restart();
        for (int i = 1; i <= LENGTH * firings.length && step(); i++) {
          left--;
          if (i % 64 == 0 && budget.isSpent()) {
            return;
          }
        }
      } catch (ArithmeticException tooManyTokens) {
        // The run ends here, and the pairs that it has shown hold.
      }
    }
  }

  private void restart() {
    Arrays.fill(fired, 0);
    Arrays.fill(past, 0);
    Arrays.fill(isMarked, 0);
    Arrays.fill(isCandidate, 0);
    Arrays.fill(tokens, 0);
    marked.clear();
    candidates.clear();
    for (int p = 0; p < tokens.length; p++) {
      if (net.initial().tokens(p) > 0) {
        put(p, net.initial().tokens(p));
      }
    }
    for (int t = 0; t < firings.length; t++) {
      if (net.pre(t).isEmpty()) {
        candidates.add(t);
      }
    }
  }

  /** Fires the less used of two random enabled transitions, unless none is enabled. */
  private boolean step() {
    int first = draw();
    if (first < 0) {
      return false;
    }
    int second = draw();
    fire(firings[second] < firings[first] ? second : first);
    return true;
  }

  private int draw() {
    while (candidates.notEmpty()) {
      int at = random.nextInt(candidates.size());
      int t = candidates.get(at);
      if (net.pre(t).isCoveredBy(tokens)) {
        return t;
      }
      Bits.clear(isCandidate, t);
      candidates.set(at, candidates.getLast());
      candidates.removeAtIndex(candidates.size() - 1);
    }
    return -1;
  }

  private void fire(int t) {
    Arcs inputs = net.pre(t);
    Arrays.fill(past, 0);
    for (int i = 0; i < inputs.size(); i++) {
      Bits.or(past, causes[inputs.node(i)]);
      tokens[inputs.node(i)] -= inputs.weight(i);
    }
    Bits.copy(unordered, fired);
    Bits.andNot(unordered, past);
    cells.confirm(t, unordered);
    if (Bits.get(fired, t)) {
      forget(t);
    }
    firings[t]++;
    Bits.set(fired, t);
    Bits.set(past, t);
    Arcs outputs = net.post(t);
    for (int i = 0; i < outputs.size(); i++) {
      put(outputs.node(i), outputs.weight(i));
    }
  }

  /** A new firing of t is no cause of the tokens that are there already. */
  private void forget(int t) {
    for (int i = marked.size() - 1; i >= 0; i--) {
      int p = marked.get(i);
      Bits.clear(causes[p], t);
      if (tokens[p] == 0) {
        Bits.clear(isMarked, p);
        marked.set(i, marked.getLast());
        marked.removeAtIndex(marked.size() - 1);
      }
    }
  }

  private void put(int p, long count) {
    if (causes[p].length == 0) {
      causes[p] = past.clone();
    } else if (tokens[p] == 0) {
      Bits.copy(causes[p], past);
    } else {
      Bits.or(causes[p], past);
    }
    tokens[p] = Math.addExact(tokens[p], count);
    if (!Bits.get(isMarked, p)) {
      Bits.set(isMarked, p);
      marked.add(p);
    }
    for (int t : net.consumers(p).nodes()) {
      if (!Bits.get(isCandidate, t)) {
        Bits.set(isCandidate, t);
        candidates.add(t);
      }
    }
  }
}
