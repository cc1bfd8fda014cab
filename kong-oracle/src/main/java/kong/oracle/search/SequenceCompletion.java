package kong.oracle.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Fills the gaps in a firing sequence, such as the moves that an agglomeration hides. */
public final class SequenceCompletion {
  // Larger limits fill more gaps, but delay the search that follows a failure.
  private static final int MARKINGS_PER_GAP = 2_000;
  private static final int DETOURS = 32;

  private final Net net;
  private final Budget budget;
  private final SearchState state;
  private final BestFirstSearch search;
  private final IntArrayList sequence = new IntArrayList();
  private int detours;

  private SequenceCompletion(Net net, long[] fillers, Budget budget) {
    this.net = net;
    this.budget = budget;
    SplittableRandom random = new SplittableRandom(0);
    Incidence incidence = new Incidence(net, Bits.toArray(fillers), false);
    state = new SearchState(incidence, net.initial(), Target.covering(net, Arcs.NONE), random);
    search = new BestFirstSearch(state, new RelaxedPlan(state), random, () -> !budget.isSpent());
  }

  /**
   * A sequence that fires the milestones in order and then covers {@code last}.
   *
   * @param fillers the transitions to try first in between, as {@link kong.model.bits.Bits}
   */
  public static Optional<int[]> follow(
      Net net, int[] milestones, long[] fillers, Arcs last, Budget budget) {
    SequenceCompletion completion = new SequenceCompletion(net, fillers, budget);
    try {
      for (int t : milestones) {
        if (!completion.cover(net.pre(t))) {
          return Optional.empty();
        }
        completion.fire(t);
      }
      return completion.cover(last) ? Optional.of(completion.sequence.toArray()) : Optional.empty();
    } catch (ArithmeticException tooManyTokens) {
      return Optional.empty();
    }
  }

  private boolean cover(Arcs least) {
    for (int i = 0; i < least.size(); i++) {
      state.want(least.node(i), least.weight(i));
    }
    boolean covered = search.solve(state.tokens.length, MARKINGS_PER_GAP, false);
    for (int p : least.nodes()) {
      state.want(p, 0);
    }
    sequence.addAll(state.trail);
    state.trail.clear();
    return covered || detour(least);
  }

  /** Some rules merge places between which a token gets only by way of the rest of the net. */
  private boolean detour(Arcs least) {
    Net fromHere = net.withInitial(Marking.of(state.tokens));
    if (++detours <= DETOURS
        && new Search(fromHere, Target.covering(net, least)).probe(MARKINGS_PER_GAP, 0, budget)
            instanceof Finding.Found found) {
      Arrays.stream(found.sequence()).forEach(this::fire);
      return true;
    }
    return false;
  }

  private void fire(int t) {
    Sequences.fire(net, t, state.tokens);
    sequence.add(t);
  }
}
