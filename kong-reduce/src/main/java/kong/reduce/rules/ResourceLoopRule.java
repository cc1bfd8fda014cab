package kong.reduce.rules;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kong.reduce.net.Arc;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.SequenceSearch;
import org.jspecify.annotations.Nullable;

/**
 * Merges two places between which a token can go back and forth by borrowing a resource: {@code a =
 * p + q}. It does for resources with many tokens what the joint loop does for those with one.
 *
 * <p>The new place is the sum of the two (A1, A2). The resource {@code r} is marked at first, and
 * forms a trap with the places that hold it while it is in use. So some place {@code h} of the trap
 * is always marked. For each such {@code h} the rule finds a sequence from {@code p + h} to {@code
 * q + h}, which may release the resource and take it again. Hence a token can always go from {@code
 * p} to {@code q}, and likewise back, as in a loop (A3).
 */
final class ResourceLoopRule extends Rule {
  // More holders, wider places and longer searches find a few more merges, at a cost.
  private static final int MAX_TRAP = 8;
  private static final int MAX_DEGREE = 32;
  private static final int LIMIT = 400;

  ResourceLoopRule() {
    super(
        "resource-loop",
        "Resource loop",
        Cost.SEARCH,
        /* condition= */ "Two places merge when a token can go back and forth between them by borrowing a resource, whoever holds it.",
        /* wording= */ "Whoever holds the resource, {transitions} can carry a token from either of {places} to the other and restore the rest.",
        /* example= */ "pl p (3); pl r (2); tr t1 p r -> h; tr t2 h -> q r; tr t3 q -> p");
  }

  @Override
  public int shares() {
    return 1;
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    Searcher searcher = null;
    for (Place resource : net.places()) {
      if (resource.tokens > 1 && !resource.removed && !work.isSpent()) {
        searcher = searcher == null ? new Searcher(net, work) : searcher;
        Rewrite rewrite = searcher.match(resource);
        if (rewrite != null) {
          apply.accept(rewrite);
        }
      }
    }
  }

  /** The token of {@code from} can go to {@code to} by way of a holder of the resource. */
  private record Borrowing(Place from, Place to, Place resource) {}

  private static final class Searcher {
    private final SequenceSearch search;
    private final Work work;
    private final Set<Transition> used = new LinkedHashSet<>();

    Searcher(WorkNet net, Work work) {
      search = new SequenceSearch(net);
      this.work = work;
    }

    @Nullable Rewrite match(Place resource) {
      for (Borrowing there : borrowings(resource)) {
        List<Place> parts = List.of(there.from(), there.to());
        used.clear();
        if (Rewrite.tokensFit(parts) && alwaysPasses(there) && returns(there)) {
          return Rewrite.agglomerateBy(parts, List.copyOf(used));
        }
      }
      return null;
    }

    private boolean returns(Borrowing there) {
      search.begin(false);
      if (leads(there.to(), there.from())) {
        return true;
      }
      Place start = there.to();
      for (int i = 0; i < start.degree && i < MAX_DEGREE; i++) {
        Place resource = otherPlace(start.arcs[i].transition, start, true);
        if (resource != null
            && resource.tokens > 0
            && alwaysPasses(new Borrowing(start, there.from(), resource))) {
          return true;
        }
      }
      return false;
    }

    /** Lists the patterns {@code from + resource -> holder} and {@code holder -> to + resource}. */
    private List<Borrowing> borrowings(Place resource) {
      List<Borrowing> found = new ArrayList<>();
      for (int i = 0; i < resource.degree && resource.degree <= MAX_DEGREE; i++) {
        Transition acquire = resource.arcs[i].transition;
        Place from = otherPlace(acquire, resource, true);
        Place holder = onlyOutput(acquire);
        Transition release = holder == null ? null : release(holder, resource);
        Place to = release == null ? null : otherPlace(release, resource, false);
        if (from != null && to != null && from != to) {
          found.add(new Borrowing(from, to, resource));
        }
      }
      return found;
    }

    private boolean alwaysPasses(Borrowing borrowing) {
      Place resource = borrowing.resource();
      List<Place> trap = trap(resource);
      // The token that moves must not be the one that keeps the trap marked.
      if (trap.isEmpty() || trap.contains(borrowing.from())) {
        return false;
      }
      for (Place holder : trap) {
        search.begin(false);
        search.add(holder, 1, 1);
        if (holder != resource) {
          Transition release = release(holder, resource);
          if (release == null) {
            return false;
          }
          used.add(release);
          for (int i = 0; i < release.degree; i++) {
            search.add(release.arcs[i].place, release.arcs[i].effect(), 0);
          }
        }
        if (!leads(borrowing.from(), borrowing.to())) {
          return false;
        }
      }
      return true;
    }

    /** Ends the query that was begun, with one more token that must change places. */
    private boolean leads(Place from, Place to) {
      search.add(from, 1, 0);
      search.add(to, 0, 1);
      List<Transition> sequence = search.find(null, LIMIT, work);
      if (sequence != null) {
        used.addAll(sequence);
      }
      return sequence != null;
    }

    /** Returns a small trap with the resource, or else no place. */
    private List<Place> trap(Place resource) {
      List<Place> trap = new ArrayList<>(List.of(resource));
      for (int next = 0; next < trap.size(); next++) {
        Place place = trap.get(next);
        if (place.degree > MAX_DEGREE || trap.size() > MAX_TRAP) {
          return List.of();
        }
        work.spend((long) place.degree * trap.size());
        for (int i = 0; i < place.degree; i++) {
          Transition transition = place.arcs[i].transition;
          if (trap.stream().allMatch(member -> member.givenBy(transition) == 0)) {
            Place output = onlyOutput(transition);
            if (output == null) {
              return List.of();
            }
            trap.add(output);
          }
        }
      }
      return trap;
    }

    /** Returns a transition that needs only a token in the holder, and gives the resource back. */
    private @Nullable Transition release(Place holder, Place resource) {
      for (int i = 0; i < holder.degree && i < MAX_DEGREE && work.spend(2); i++) {
        Arc arc = holder.arcs[i];
        if (arc.take == 1 && arc.transition.takes == 1 && resource.givenBy(arc.transition) > 0) {
          return arc.transition;
        }
      }
      return null;
    }
  }

  private static @Nullable Place onlyOutput(Transition transition) {
    for (int i = 0; transition.gives == 1 && i < transition.degree; i++) {
      if (transition.arcs[i].give > 0) {
        return transition.arcs[i].place;
      }
    }
    return null;
  }

  /** Returns the other input, or output, of a transition that has this one and just one more. */
  private static @Nullable Place otherPlace(Transition transition, Place place, boolean input) {
    boolean isPair =
        input
            ? transition.takes == 2 && place.takenBy(transition) == 1
            : transition.gives == 2 && place.givenBy(transition) == 1;
    for (int i = 0; isPair && i < transition.degree; i++) {
      Arc arc = transition.arcs[i];
      if (arc.place != place && (input ? arc.take : arc.give) == 1) {
        return arc.place;
      }
    }
    return null;
  }
}
