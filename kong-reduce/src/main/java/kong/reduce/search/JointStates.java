package kong.reduce.search;

import java.util.ArrayList;
import java.util.List;
import kong.reduce.net.Place;
import kong.reduce.net.Work;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;

/**
 * The states of a {@link Neighbourhood}, each a word with one bit for each place.
 *
 * <p>They are found by firing every transition as if its places outside were always marked, so they
 * include all that a reachable marking shows. Only the inner transitions, which have no place
 * outside, count as edges between them: these can really fire, whatever the rest of the net holds.
 */
public final class JointStates {
  private final Neighbourhood around;
  private final List<Place> places;
  private final LongArrayList states = new LongArrayList();
  private final LongIntHashMap numbers = new LongIntHashMap();

  /** The edges of state s lead to the targets from {@code starts[s]} to {@code starts[s + 1]}. */
  private final IntArrayList starts = IntArrayList.newListWith(0);

  private final IntArrayList targets = new IntArrayList();

  public JointStates(Neighbourhood around) {
    this.around = around;
    places = around.places();
  }

  /** Finds the states. Returns false if there are more than so many. */
  public boolean explore(int mostStates, Work work) {
    long initial = 0;
    for (int p = 0; p < places.size(); p++) {
      initial |= places.get(p).tokens << p;
    }
    number(initial);
    List<Neighbourhood.Firing> firings = around.firings();
    for (int s = 0; s < states.size(); s++) {
      long state = states.get(s);
      int fired = 0;
      for (int i = 0; i < firings.size(); i++) {
        Neighbourhood.Firing firing = firings.get(i);
        if ((state & firing.take) == firing.take) {
          fired++;
          int next = number((state & ~firing.take) | firing.give);
          if (firing.isInner()) {
            targets.add(next);
          }
        }
      }
      starts.add(targets.size());
      if (!work.spend(firings.size() / 4 + 2L * fired + 2) || states.size() > mostStates) {
        return false;
      }
    }
    return true;
  }

  private int number(long state) {
    int number = numbers.getIfAbsentPut(state, states.size());
    if (number == states.size()) {
      states.add(state);
    }
    return number;
  }

  /**
   * Returns the groups of two or more places that can hand a token to each other in every state.
   */
  public List<List<Place>> interchangeable(Work work) {
    int[] component = StrongComponents.of(starts.toArray(), targets.toArray());
    int[] marked = new int[places.size()];
    int[] witness = new int[places.size()];
    for (int s = 0; s < states.size(); s++) {
      for (long rest = states.get(s); rest != 0; rest &= rest - 1) {
        marked[Long.numberOfTrailingZeros(rest)]++;
        witness[Long.numberOfTrailingZeros(rest)] = s;
      }
    }
    work.spend(2L * states.size() + targets.size() + (long) places.size() * places.size() / 4);
    List<List<Place>> groups = new ArrayList<>();
    for (int p = 0; p < places.size(); p++) {
      List<Place> group = new ArrayList<>(List.of(places.get(p)));
      for (int q = p + 1; q < places.size() && marked[p] > 0; q++) {
        // With as many states for each, the states with q are exactly those that p leads to.
        if (marked[q] == marked[p]
            && handsOver(witness[p], p, q, component)
            && alwaysHandsOver(p, q, component, work)) {
          group.add(places.get(q));
          marked[q] = 0;
        }
      }
      if (group.size() > 1) {
        groups.add(group);
      }
    }
    return groups;
  }

  private boolean alwaysHandsOver(int from, int to, int[] component, Work work) {
    int s = 0;
    while (s < states.size()
        && ((states.get(s) >>> from & 1) == 0 || handsOver(s, from, to, component))) {
      s++;
    }
    work.spend(s);
    return s == states.size();
  }

  /** Whether a state leads to the same one with the token in another place, and back. */
  private boolean handsOver(int s, int from, int to, int[] component) {
    long state = states.get(s);
    int goal = numbers.getIfAbsent(state ^ 1L << from ^ 1L << to, -1);
    return (state >>> to & 1) == 0 && goal >= 0 && component[goal] == component[s];
  }
}
