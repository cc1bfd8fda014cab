package kong.reduce.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import kong.reduce.net.Place;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a firing sequence between two markings that differ in few places.
 *
 * <p>The search is best first, by the number of tokens out of place, and tries only transitions
 * that take a token that is too many. Only the gap to the goal is stored, so the cost does not
 * depend on the size of the net. A sequence found is real; one may be missed.
 */
public final class SequenceSearch {
  /** The work that keeping one state stands for. */
  private static final int STATE = 8;

  /** By place: the goal marking, less the initial marking if the query starts from that. */
  private final long[] goal;

  /** By place: the current marking less the goal. */
  private final long[] gap;

  private final boolean[] listed;
  private final List<Place> touched = new ArrayList<>();
  private final List<Transition> path = new ArrayList<>();
  private boolean fromInitial;
  private long cost;

  private record State(@Nullable State parent, @Nullable Transition last, long hash, long rank)
      implements Comparable<State> {
    @Override
    public int compareTo(State other) {
      return Long.compare(rank, other.rank);
    }
  }

  public SequenceSearch(WorkNet net) {
    goal = new long[net.placeIndices()];
    gap = new long[goal.length];
    listed = new boolean[goal.length];
  }

  /** Starts a query in which both markings are the initial one, or both empty. */
  public void begin(boolean initial) {
    for (int i = 0; i < touched.size(); i++) {
      int p = touched.get(i).index;
      goal[p] = 0;
      gap[p] = 0;
      listed[p] = false;
    }
    touched.clear();
    fromInitial = initial;
  }

  /** Adds tokens, or takes some, in the start and in the goal. */
  public void add(Place place, long start, long end) {
    goal[place.index] += end;
    shift(place, start - end);
  }

  /**
   * Returns a sequence without {@code barred}, or null if none is found within about {@code limit}
   * units of work.
   */
  public @Nullable List<Transition> find(@Nullable Transition barred, long limit, Work work) {
    PriorityQueue<State> open = new PriorityQueue<>();
    LongHashSet seen = new LongHashSet();
    seen.add(0);
    cost = 0;
    State state = new State(null, null, 0, 0);
    for (; state != null && cost < limit; state = open.poll()) {
      path.clear();
      for (State s = state; s != null && s.last() != null; s = s.parent()) {
        path.add(s.last());
      }
      firePath(1);
      long distance = 0;
      for (int i = 0; i < touched.size(); i++) {
        distance += Math.abs(gap[touched.get(i).index]);
      }
      cost += STATE + touched.size();
      if (distance == 0) {
        work.spend(cost);
        Collections.reverse(path);
        return new ArrayList<>(path);
      }
      for (int i = 0; i < touched.size(); i++) {
        Place place = touched.get(i);
        for (int j = 0; gap[place.index] > 0 && j < place.degree && cost++ < limit; j++) {
          Transition next = place.arcs[j].transition;
          if (place.arcs[j].effect() < 0
              && next != barred
              && isEnabled(next)
              && seen.add(state.hash() + next.effectHash)) {
            long rank = Math.min(distance + distanceChange(next), 1 << 30) << 32 | seen.size();
            open.add(new State(state, next, state.hash() + next.effectHash, rank));
          }
        }
      }
      firePath(-1);
    }
    work.spend(cost);
    return null;
  }

  private void firePath(int sign) {
    for (int i = 0; i < path.size(); i++) {
      Transition transition = path.get(i);
      cost += transition.degree;
      for (int j = 0; j < transition.degree; j++) {
        shift(transition.arcs[j].place, sign * transition.arcs[j].effect());
      }
    }
  }

  private void shift(Place place, long tokens) {
    gap[place.index] += tokens;
    if (!listed[place.index]) {
      listed[place.index] = true;
      touched.add(place);
    }
  }

  private boolean isEnabled(Transition transition) {
    for (int i = 0; i < transition.degree; i++, cost++) {
      Place place = transition.arcs[i].place;
      long tokens = (fromInitial ? place.tokens : 0) + goal[place.index] + gap[place.index];
      if (transition.arcs[i].take > tokens) {
        return false;
      }
    }
    return true;
  }

  private long distanceChange(Transition transition) {
    long distanceChange = 0;
    for (int i = 0; i < transition.degree; i++) {
      long before = gap[transition.arcs[i].place.index];
      distanceChange += Math.abs(before + transition.arcs[i].effect()) - Math.abs(before);
    }
    cost += STATE;
    return distanceChange;
  }
}
