package kong.reduce.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * The joint states of a few sets of places that each hold exactly one token. There are at most 64
 * places and 64 states, so a state, like a set of states, is one word.
 */
public final class JointStates {
  private final List<Place> places = new ArrayList<>();
  private final List<Transition> transitions = new ArrayList<>();
  private long[] states = {0};

  public boolean has(Place place) {
    return places.contains(place);
  }

  /** Adds a set, which may overlap the others. Returns false if the states become too many. */
  public boolean include(Place[] set) {
    int before = places.size();
    long shared = 0;
    for (Place place : set) {
      if (has(place)) {
        shared |= 1L << places.indexOf(place);
      } else {
        places.add(place);
      }
    }
    LongArrayList next = new LongArrayList();
    for (long state : states) {
      if (Long.bitCount(state & shared) == 1) {
        next.add(state);
      }
      for (int p = before; (state & shared) == 0 && p < places.size(); p++) {
        next.add(state | 1L << p);
      }
    }
    states = next.toArray();
    Arrays.sort(states);
    return states.length <= Long.SIZE && places.size() <= Long.SIZE;
  }

  public long hash() {
    long hash = 0;
    for (Place place : places) {
      hash += place.key;
    }
    return hash;
  }

  /** The transitions that touch no other place, once {@link #interchangeable} has found them. */
  public List<Transition> transitions() {
    return transitions;
  }

  /** Returns places that can hand their token to each other in every state, or else no place. */
  public List<Place> interchangeable(Work work) {
    long[] reach = reach(work);
    for (int p = 0; p < places.size() && transitions.size() > 1; p++) {
      List<Place> parts = new ArrayList<>(List.of(places.get(p)));
      for (int q = p + 1; q < places.size(); q++) {
        if (canHandOver(p, q, reach) && canHandOver(q, p, reach)) {
          parts.add(places.get(q));
        }
      }
      if (parts.size() > 1) {
        return parts;
      }
    }
    return List.of();
  }

  private boolean canHandOver(int from, int to, long[] reach) {
    boolean marked = false;
    for (int s = 0; s < states.length; s++) {
      if ((states[s] >>> from & 1) != 0) {
        marked = true;
        int goal = Arrays.binarySearch(states, states[s] ^ 1L << from ^ 1L << to);
        if ((states[s] >>> to & 1) != 0 || goal < 0 || (reach[s] >>> goal & 1) == 0) {
          return false;
        }
      }
    }
    return marked;
  }

  /** Returns, for each state, the states that it leads to. */
  private long[] reach(Work work) {
    long[] reach = new long[states.length];
    for (Place place : places) {
      work.spend((long) place.degree * places.size());
      for (int i = 0; i < place.degree; i++) {
        // Each transition is taken once, by its first arc.
        if (place.arcs[i].transition.arcs[0] == place.arcs[i]) {
          addFirings(place.arcs[i].transition, reach);
        }
      }
    }
    work.spend((long) states.length * (states.length + transitions.size()));
    for (int via = 0; via < states.length; via++) {
      for (int s = 0; s < states.length; s++) {
        reach[s] |= (reach[s] >>> via & 1) == 0 ? 0 : reach[via];
      }
    }
    return reach;
  }

  private void addFirings(Transition transition, long[] reach) {
    long take = 0;
    long give = 0;
    for (int i = 0; i < transition.degree; i++) {
      Arc arc = transition.arcs[i];
      int p = places.indexOf(arc.place);
      if (p < 0 || arc.take > 1 || arc.give > 1) {
        return;
      }
      take |= arc.take << p;
      give |= arc.give << p;
    }
    transitions.add(transition);
    for (int s = 0; s < states.length; s++) {
      if ((states[s] & take) == take) {
        reach[s] |= 1L << Arrays.binarySearch(states, (states[s] & ~take) | give);
      }
    }
  }
}
