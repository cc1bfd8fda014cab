package kong.reduce;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.Siphons;
import kong.model.bits.Bits;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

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
  /** A higher limit allows a longer start-up, and keeps more token counts in memory. */
  private static final int MAX_CELLS = 1 << 20;

  /** Returns the longest start-up found, if any. */
  static Optional<StartUp> of(Net net) {
    List<Marking> markings = new ArrayList<>();
    markings.add(net.initial());
    IntArrayList fired = new IntArrayList();
    boolean[] used = new boolean[net.transitionCount()];
    long limit = 4 + MAX_CELLS / (1L + net.placeCount() + net.transitionCount());
    for (int t = onlyEnabled(net, net.initial());
        t >= 0 && !used[t] && fired.size() < limit;
        t = onlyEnabled(net, markings.get(fired.size()))) {
      used[t] = true;
      try {
        markings.add(markings.get(fired.size()).fire(net, t));
      } catch (ArithmeticException tooManyTokens) {
        break;
      }
      fired.add(t);
    }
    if (fired.isEmpty()) {
      return Optional.empty();
    }
    // Each marking passed must lead to the last firing. If that is never repeated, none recurs.
    long[] mayRecur = Bits.empty(used.length);
    for (int t : Siphons.firable(net, markings.get(fired.size()), false, Bits.full(used.length))) {
      Bits.set(mayRecur, t);
    }
    int length = fired.size();
    while (length > 0 && Bits.get(mayRecur, fired.get(length - 1))) {
      length--;
    }
    int[] sequence = Arrays.copyOf(fired.toArray(), length);
    Net after = net.withInitial(markings.get(length));
    return length == 0
        ? Optional.empty()
        : Optional.of(
            new StartUp(
                net, after, sequence, Lists.immutable.withAll(markings.subList(0, length))));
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
