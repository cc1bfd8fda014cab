package kong.reduce.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.model.relation.Truth;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.search.JointStates;
import kong.reduce.search.Neighbourhood;
import kong.reduce.search.UnitSets;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;

/**
 * Merges places between which a token can go back and forth with the help of its neighbours,
 * whatever state these are in: {@code a = p + q + ...}.
 *
 * <p>The new place is the sum of its parts (A1, A2). The neighbours are small sets of places that
 * always hold exactly one token. So every reachable marking, seen on a few such sets, is one of a
 * short list of {@link JointStates}. If the transitions that touch nothing else can lead from each
 * state with {@code p} to the same state with {@code q}, and back, then the token can be in either
 * place, as in a loop (A3).
 */
final class JointLoopRule extends Rule {
  // More states let more distant neighbours help, and cost more where they do not.
  private static final int FEW_STATES = 64;
  private static final int MANY_STATES = 8192;

  // Neighbourhoods that grow without a merge may use the work left, divided by one of these. The
  // first applies until a grown one has merged places, so a net where none does loses little time.
  private static final int FIRST_SHARE = 24;
  private static final int LATER_SHARE = 4;

  // The work for one seed, and for one state, is about this much.
  private static final long SEED_COST = 32;
  private static final long STATE_COST = 32;

  /** The hashes of the smallest neighbourhoods that were tried. */
  private final LongHashSet tried = new LongHashSet();

  /** The hashes of the neighbourhoods that were grown, each plus its limit on the states. */
  private final LongHashSet grown = new LongHashSet();

  /** The work spent on growing since the last success. */
  private long wasted;

  private int growthShare = FIRST_SHARE;

  /** A transition to grow a neighbourhood from, with its rank among those of the same shape. */
  private record Seed(Transition transition, int rank) implements Comparable<Seed> {
    @Override
    public int compareTo(Seed other) {
      return Integer.compare(rank, other.rank);
    }
  }

  JointLoopRule() {
    super(
        "joint-loop",
        "Joint loop",
        Cost.SEARCH,
        /* condition= */ "Places merge when a token can go back and forth between them with the help of its neighbours, whatever state these are in.",
        /* wording= */ "In any state of their other places, {transitions} can carry the token from any of {places} to any other and restore the rest.",
        /* example= */ "pl p (1); pl r (1); tr t1 p r -> q s; tr t2 q -> p; tr t3 s -> r");
  }

  @Override
  public void sweep(WorkNet net, Work work, Consumer<Rewrite> apply) {
    UnitSets sets = new UnitSets(net, work);
    List<Seed> seeds = new ArrayList<>();
    LongIntHashMap shapes = new LongIntHashMap();
    boolean found = false;
    for (Transition transition : net.transitions()) {
      if (transition.takes > 1
          && Neighbourhood.isNarrow(transition)
          && !work.isSpent()
          && net.inFocus(transition)
          && work.spend(SEED_COST)) {
        Neighbourhood around = new Neighbourhood(sets, work);
        if (around.include(transition)) {
          seeds.add(new Seed(transition, shapes.addToValue(around.shape(), 1)));
          found |= tried.add(around.hash()) && merge(around, FEW_STATES, work, apply) == Truth.YES;
        }
      }
    }
    // Nets are repetitive, so one seed of each shape comes before a second of any.
    seeds.sort(null);
    // Small neighbourhoods come first: the other rules may then make the large ones small.
    for (int states = 2 * FEW_STATES; !found && states <= MANY_STATES; states *= 8) {
      for (int i = 0; i < seeds.size() && mayGrow(states, work); i++) {
        long before = work.left();
        Neighbourhood around = new Neighbourhood(sets, work);
        boolean merged =
            around.include(seeds.get(i).transition()) && grow(around, states, work, apply);
        wasted = merged ? 0 : wasted + before - work.left();
        growthShare = merged ? LATER_SHARE : growthShare;
        found |= merged;
      }
    }
  }

  private boolean mayGrow(int states, Work work) {
    return wasted + STATE_COST * states < work.left() / growthShare;
  }

  /** Takes in more transitions until places merge, or the states are too many. */
  private boolean grow(Neighbourhood around, int mostStates, Work work, Consumer<Rewrite> apply) {
    Truth merged = Truth.NO;
    while (merged == Truth.NO) {
      Transition next = around.next();
      if (next == null || !around.include(next) || !grown.add(around.hash() + mostStates)) {
        return false;
      }
      merged = merge(around, mostStates, work, apply);
    }
    return merged == Truth.YES;
  }

  /** Returns whether some places merged, which is unknown if there are too many states. */
  private static Truth merge(
      Neighbourhood around, int mostStates, Work work, Consumer<Rewrite> apply) {
    JointStates states = new JointStates(around);
    if (!states.explore(mostStates, work)) {
      return Truth.UNKNOWN;
    }
    List<List<Place>> groups = states.interchangeable(work);
    List<Transition> inner = groups.isEmpty() ? List.of() : around.innerTransitions();
    for (List<Place> parts : groups) {
      apply.accept(Rewrite.agglomerateBy(parts, inner));
    }
    return groups.isEmpty() ? Truth.NO : Truth.YES;
  }
}
