package kong.reduce.search;

import java.util.ArrayList;
import java.util.List;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Looks for places whose effects add up to that of a given place, and whose tokens do not exceed
 * its own: a place flow with one coefficient 1 and the others -1.
 *
 * <p>This is an exact cover, searched depth first: take the transition left unbalanced that the
 * fewest places can balance, and try each. A sum found is exact; one may be missed.
 */
public final class SumSearch {
  /**
   * The arcs of a wider transition are sorted by sign once, which costs memory and spares scans.
   */
  private static final int WIDE = 16;

  /** By transition: the effect that the terms still to be chosen must add up to. */
  private final long[] missing;

  private final long[] taken;
  private final long[] given;
  private final int[] slot;
  private final boolean[] barred;

  /** By place: the arc that last ruled it out, and most likely still does. */
  private final int[] lastClash;

  /** By place: the {@link #version} of the sum that it was last seen to fit. */
  private final long[] fitsAt;

  private long version;

  /** The arcs of wide transitions that raise their place, at 2t, and that lower it, at 2t + 1. */
  private final IntObjectHashMap<Arc[]> bySign = new IntObjectHashMap<>();

  private final List<Transition> unbalanced = new ArrayList<>();
  private final List<Place> terms = new ArrayList<>();
  private final List<Choice> choices = new ArrayList<>();
  private final boolean safeOnly;
  private long tokens;
  private long cost;
  private boolean cutShort;

  private static final class Choice {
    final List<Place> options = new ArrayList<>(2);
    int tried;
  }

  /**
   * With {@code safeOnly}, skips the sums that some transition would raise above 1, which a safe
   * net cannot have.
   */
  public SumSearch(WorkNet net, boolean safeOnly) {
    this.safeOnly = safeOnly;
    missing = new long[net.transitionIndices() + net.transitionIndices() / 2 + 64];
    taken = new long[missing.length];
    given = new long[missing.length];
    slot = new int[missing.length];
    barred = new boolean[net.placeIndices()];
    lastClash = new int[barred.length];
    fitsAt = new long[barred.length];
  }

  /** Whether the net still has no transition that this search lacks room for. */
  public boolean fits(WorkNet net) {
    return net.transitionIndices() <= missing.length;
  }

  /** Whether the last search ended at its limit. */
  public boolean wasCutShort() {
    return cutShort;
  }

  /** Returns the terms, or null if none are found within about {@code limit} units of work. */
  public @Nullable List<Place> find(Place place, long limit, Work work) {
    cost = 0;
    tokens = place.tokens;
    require(place, 1);
    List<Place> found = balance(place, limit, work);
    require(place, -1);
    work.spend(cost);
    return found;
  }

  /** Returns places that always hold exactly one token together with this one, or null. */
  public @Nullable List<Place> complement(Place place, long limit, Work work) {
    cost = 0;
    tokens = 1;
    count(place, 1);
    List<Place> found = tokens < 0 ? null : balance(place, limit, work);
    long unused = tokens;
    count(place, -1);
    work.spend(cost);
    for (int i = 0; found != null && i < found.size(); i++) {
      unused -= found.get(i).tokens;
    }
    return unused == 0 ? found : null;
  }

  private @Nullable List<Place> balance(Place place, long limit, Work work) {
    barred[place.index] = true;
    boolean mayExist = true;
    for (int step = 1; mayExist && !unbalanced.isEmpty() && cost < limit; step++) {
      if (step % 256 == 0 && work.budget().isSpent()) {
        break;
      }
      Choice choice = smallestChoice(limit);
      if (cost < limit) {
        choices.add(choice);
        mayExist = advance();
      }
    }
    List<Place> found = mayExist && unbalanced.isEmpty() ? new ArrayList<>(terms) : null;
    cutShort = mayExist && found == null;
    while (!terms.isEmpty()) {
      dropLastTerm();
    }
    while (!choices.isEmpty()) {
      dropLastChoice();
    }
    barred[place.index] = false;
    return found;
  }

  /** Takes the next option of the last choice that has one. Options tried stay barred below it. */
  private boolean advance() {
    while (!choices.isEmpty()) {
      Choice choice = choices.get(choices.size() - 1);
      if (terms.size() == choices.size()) {
        dropLastTerm();
      }
      if (choice.tried < choice.options.size()) {
        Place term = choice.options.get(choice.tried++);
        barred[term.index] = true;
        terms.add(term);
        count(term, 1);
        return true;
      }
      dropLastChoice();
    }
    return false;
  }

  private void dropLastTerm() {
    count(terms.remove(terms.size() - 1), -1);
  }

  private void dropLastChoice() {
    Choice choice = choices.remove(choices.size() - 1);
    for (int i = 0; i < choice.tried; i++) {
      barred[choice.options.get(i).index] = false;
    }
  }

  /** Returns the fewest options for one transition. They are incomplete if the limit is reached. */
  private Choice smallestChoice(long limit) {
    Transition best = unbalanced.get(0);
    int fewest = Integer.MAX_VALUE;
    // At first, look at all: one that nothing can balance ends the search at once.
    int enough = terms.isEmpty() ? 0 : 1;
    // The wide transitions are looked at only if the others leave a choice.
    for (int pass = 0; pass < 2 && fewest > pass; pass++) {
      for (int i = unbalanced.size() - 1; i >= 0 && fewest > enough && cost < limit; i--) {
        Transition transition = unbalanced.get(i);
        int size = missing[transition.index] > 0 ? transition.gains : transition.losses;
        int options = (size > WIDE) == (pass == 1) ? options(transition, fewest, limit) : fewest;
        if (options < fewest) {
          fewest = options;
          best = transition;
        }
      }
    }
    Choice choice = new Choice();
    Arc[] arcs = candidates(best);
    int size = arcs == best.arcs ? best.degree : arcs.length;
    for (int j = 0; j < size && choice.options.size() < fewest && cost < limit; j++) {
      if (helps(arcs[j])) {
        choice.options.add(arcs[j].place);
      }
    }
    return choice;
  }

  /** Counts the places that can help to balance a transition, up to a number. */
  private int options(Transition transition, int most, long limit) {
    Arc[] arcs = candidates(transition);
    int size = arcs == transition.arcs ? transition.degree : arcs.length;
    int options = 0;
    for (int j = 0; j < size && options < most && cost < limit; j++) {
      options += helps(arcs[j]) ? 1 : 0;
    }
    return options;
  }

  /** Returns arcs among which are those with the sign that the transition is missing. */
  private Arc[] candidates(Transition transition) {
    if (transition.degree <= WIDE) {
      return transition.arcs;
    }
    int sign = Long.signum(missing[transition.index]);
    int key = 2 * transition.index + (sign > 0 ? 0 : 1);
    Arc[] arcs = bySign.get(key);
    if (arcs == null) {
      arcs = new Arc[sign > 0 ? transition.gains : transition.losses];
      for (int i = 0, size = 0; size < arcs.length; i++, cost++) {
        if (Long.signum(transition.arcs[i].effect()) == sign) {
          arcs[size++] = transition.arcs[i];
        }
      }
      bySign.put(key, arcs);
    }
    return arcs;
  }

  private boolean helps(Arc arc) {
    Place place = arc.place;
    cost++;
    if (Long.signum(arc.effect()) != Long.signum(missing[arc.transition.index])
        || barred[place.index]
        || place.removed
        || place.tokens > tokens) {
      return false;
    }
    if (!safeOnly || fitsAt[place.index] == version) {
      return true;
    }
    int at = lastClash[place.index];
    for (int i = 0; i < place.degree; i++, at++, cost++) {
      at = at < place.degree ? at : 0;
      Arc other = place.arcs[at];
      int t = other.transition.index;
      if (taken[t] + other.take > 1
          || given[t] + other.give > 1
          || Math.abs(missing[t] - other.effect()) > 1) {
        lastClash[place.index] = at;
        return false;
      }
    }
    fitsAt[place.index] = version;
    return true;
  }

  private void count(Place term, int sign) {
    tokens -= sign * term.tokens;
    for (int i = 0; i < term.degree; i++) {
      Arc arc = term.arcs[i];
      taken[arc.transition.index] += sign * arc.take;
      given[arc.transition.index] += sign * arc.give;
    }
    require(term, -sign);
  }

  private void require(Place place, int sign) {
    cost += 2 + place.degree;
    version++;
    for (int i = 0; i < place.degree; i++) {
      Arc arc = place.arcs[i];
      int t = arc.transition.index;
      if (arc.effect() == 0) {
        continue;
      }
      if (missing[t] == 0) {
        slot[t] = unbalanced.size();
        unbalanced.add(arc.transition);
      }
      missing[t] += sign * arc.effect();
      if (missing[t] == 0) {
        Transition last = unbalanced.remove(unbalanced.size() - 1);
        if (last != arc.transition) {
          unbalanced.set(slot[t], last);
          slot[last.index] = slot[t];
        }
      }
    }
  }
}
