package kong.reduce;

import java.util.List;
import java.util.Optional;
import kong.model.Marking;
import kong.model.Net;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.SiphonRule;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * The first firings of a net that has no choice at first, and never comes back.
 *
 * <p>The markings of {@code before} are those of {@code after} and, disjoint from these, the ones
 * {@code passed}. This is no E-equivalence, but the places that served only to start are dead in
 * {@code after}, and more rules apply.
 *
 * @param after the same nodes and units, with the marking that the firings lead to
 * @param fired the transitions, in order; never write to the array
 * @param passed the marking before each firing, all distinct
 */
public record StartUp(Net before, Net after, int[] fired, ImmutableList<Marking> passed)
    implements Stage {
  /** Bounds the memory of the markings passed, in token counts. */
  private static final int MAX_CELLS = 1 << 20;

  /** The longest start-up found, if there is any. */
  static Optional<StartUp> of(Net net) {
    return Reducer.fitsInLongs(net) ? of(net, new WorkNet(net, false)) : Optional.empty();
  }

  /** Takes the same net in both forms. */
  static Optional<StartUp> of(Net net, WorkNet work) {
    List<Marking> markings = new FastList<>();
    markings.add(net.initial());
    List<Integer> fired = new FastList<>();
    boolean[] used = new boolean[net.transitionCount()];
    long limit = 4 + MAX_CELLS / (1L + net.placeCount() + net.transitionCount());
    for (int t = onlyEnabled(net, net.initial());
        t >= 0 && !used[t] && fired.size() < limit;
        t = onlyEnabled(net, markings.get(fired.size()))) {
      used[t] = true;
      markings.add(markings.get(fired.size()).fire(net, t));
      fired.add(t);
    }
    if (fired.isEmpty()) {
      return Optional.empty();
    }
    // Each marking passed must lead to the last firing. If that is never repeated, none recurs.
    long[] tokens = new long[work.placeIndices()];
    for (int p = 0; p < net.placeCount(); p++) {
      tokens[work.places().get(p).index] = markings.get(fired.size()).tokens(p);
    }
    int[] lacking = SiphonRule.lacking(work, tokens, new boolean[tokens.length]);
    int length = fired.size();
    while (length > 0 && lacking[work.transitions().get(fired.get(length - 1)).index] == 0) {
      length--;
    }
    int[] sequence = new int[length];
    for (int i = 0; i < length; i++) {
      sequence[i] = fired.get(i);
    }
    Net after = net.withInitial(markings.get(length));
    return length == 0
        ? Optional.empty()
        : Optional.of(new StartUp(net, after, sequence, Frozen.list(markings.subList(0, length))));
  }

  /** The enabled transition, or -1 unless there is exactly one. */
  private static int onlyEnabled(Net net, Marking marking) {
    int found = -1;
    for (int t = 0; t < net.transitionCount(); t++) {
      if (marking.covers(net.pre(t))) {
        if (found >= 0) {
          return -1;
        }
        found = t;
      }
    }
    return found;
  }
}
