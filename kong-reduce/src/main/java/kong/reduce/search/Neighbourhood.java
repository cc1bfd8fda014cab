package kong.reduce.search;

import java.util.ArrayList;
import java.util.List;
import kong.model.bits.Hashes;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A part of a net around a transition: a union of {@link UnitSets}, with at most 64 places. None of
 * them ever holds two tokens. A transition is <i>inner</i> if it has no place outside.
 */
public final class Neighbourhood {
  /** To take in wider transitions finds a few more merges, in larger neighbourhoods. */
  private static final int MAX_DEGREE = 8;

  /** What a transition does to the places inside, each of which is a bit. */
  static final class Firing {
    final Transition transition;
    long take;
    long give;
    int arcsInside;
    boolean needsTwo;

    Firing(Transition transition) {
      this.transition = transition;
    }

    boolean isInner() {
      return arcsInside == transition.degree;
    }
  }

  private final UnitSets sets;
  private final Work work;
  private final List<Place> places = new ArrayList<>();
  private final List<Firing> firings = new ArrayList<>();
  private final IntObjectHashMap<Firing> byTransition = new IntObjectHashMap<>();
  private long hash;
  private long shape;

  /** The firings have the arcs of so many places. The others are read only when needed. */
  private int read;

  public Neighbourhood(UnitSets sets, Work work) {
    this.sets = sets;
    this.work = work;
  }

  /** Whether a transition has so few arcs that it may be included. */
  public static boolean isNarrow(Transition transition) {
    return transition.degree <= MAX_DEGREE;
  }

  /** Makes a transition inner. After a false result, the neighbourhood is of no more use. */
  public boolean include(Transition transition) {
    if (!isNarrow(transition)) {
      return false;
    }
    for (int i = 0; i < transition.degree; i++) {
      Place place = transition.arcs[i].place;
      if (!places.contains(place)) {
        List<Place> set = sets.of(place);
        work.spend(1 + 2L * set.size());
        for (Place member : set) {
          if (!member.removed && !places.contains(member)) {
            places.add(member);
            addToHashes(member);
          }
        }
        if (set.isEmpty() || places.size() > Long.SIZE) {
          return false;
        }
      }
    }
    return true;
  }

  private void addToHashes(Place place) {
    long outline = place.tokens + 2L * place.takes + ((long) place.gives << 20);
    for (int i = 0; i < place.degree; i++) {
      outline += (long) place.arcs[i].transition.degree << 40;
    }
    work.spend(place.degree);
    shape += Hashes.mix(outline);
    hash += Hashes.mix(outline + place.key + place.takeHash + 3 * place.effectHash);
  }

  /** A hash of the degrees of the nodes, which the copies of a pattern in a net have in common. */
  public long shape() {
    return shape;
  }

  /** A hash of the places, which changes when they or their transitions do. */
  public long hash() {
    return hash;
  }

  List<Place> places() {
    return places;
  }

  /** The transitions that may change a place inside. */
  List<Firing> firings() {
    for (; read < places.size(); read++) {
      Place place = places.get(read);
      work.spend(8L * place.degree);
      for (int i = 0; i < place.degree; i++) {
        Arc arc = place.arcs[i];
        Firing firing = byTransition.get(arc.transition.index);
        if (firing == null) {
          firing = new Firing(arc.transition);
          byTransition.put(arc.transition.index, firing);
          firings.add(firing);
        }
        firing.arcsInside++;
        firing.take |= Math.min(arc.take, 1) << read;
        firing.give |= Math.min(arc.give, 1) << read;
        // What gives two tokens to a set that always has one must also take two from it.
        firing.needsTwo |= arc.take > 1 || arc.give > 1;
      }
    }
    List<Firing> changing = new ArrayList<>();
    for (Firing firing : firings) {
      if (!firing.needsTwo && firing.take != firing.give) {
        changing.add(firing);
      }
    }
    work.spend(firings.size() / 2);
    return changing;
  }

  public List<Transition> innerTransitions() {
    List<Transition> inner = new ArrayList<>();
    for (Firing firing : firings()) {
      if (firing.isInner()) {
        inner.add(firing.transition);
      }
    }
    return inner;
  }

  /**
   * Returns a transition to include next, or null. The best empties or fills a place that no inner
   * transition does, and has few places outside.
   */
  public @Nullable Transition next() {
    Transition needed = next(true);
    return needed == null ? next(false) : needed;
  }

  private @Nullable Transition next(boolean needed) {
    List<Firing> changing = firings();
    long emptied = 0;
    long filled = 0;
    for (Firing firing : changing) {
      emptied |= needed && firing.isInner() ? firing.take & ~firing.give : 0;
      filled |= needed && firing.isInner() ? firing.give & ~firing.take : 0;
    }
    Transition best = null;
    int fewest = Integer.MAX_VALUE;
    for (Firing firing : changing) {
      long fresh = (firing.take & ~firing.give & ~emptied) | (firing.give & ~firing.take & ~filled);
      int outside = firing.transition.degree - firing.arcsInside;
      if (fresh != 0 && outside > 0 && outside < fewest && canInclude(firing.transition)) {
        best = firing.transition;
        fewest = outside;
      }
    }
    return best;
  }

  private boolean canInclude(Transition transition) {
    boolean can = isNarrow(transition);
    for (int i = 0; can && i < transition.degree; i++) {
      can = !sets.of(transition.arcs[i].place).isEmpty();
    }
    return can;
  }
}
