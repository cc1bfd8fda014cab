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
public final class Guide {
  // More markings for a gap, and more detours, fill more gaps but delay the search that follows a
  // failure.
  private static final int MARKINGS_PER_GAP = 2_000;
  private static final int DETOURS = 32;

  private final Net net;
  private final Budget budget;
  private final Position position;
  private final BestFirst search;
  private final IntArrayList sequence = new IntArrayList();
  private int detours;

  private Guide(Net net, long[] fillers, Budget budget) {
    this.net = net;
    this.budget = budget;
    SplittableRandom random = new SplittableRandom(0);
    Incidence incidence = new Incidence(net, Bits.toArray(fillers), false);
    position = new Position(incidence, net.initial(), Target.covering(net, Arcs.NONE), random);
    search = new BestFirst(position, new RelaxedPlan(position), random, () -> !budget.isSpent());
  }

  /**
   * A sequence that fires the milestones in order and then covers {@code last}.
   *
   * @param fillers the transitions to try first in between, as {@link kong.model.bits.Bits}
   */
  public static Optional<int[]> follow(
      Net net, int[] milestones, long[] fillers, Arcs last, Budget budget) {
    Guide guide = new Guide(net, fillers, budget);
    try {
      for (int t : milestones) {
        if (!guide.cover(net.pre(t))) {
          return Optional.empty();
        }
        guide.fire(t);
      }
      return guide.cover(last) ? Optional.of(guide.sequence.toArray()) : Optional.empty();
    } catch (ArithmeticException tooManyTokens) {
      return Optional.empty();
    }
  }

  private boolean cover(Arcs least) {
    for (int i = 0; i < least.size(); i++) {
      position.want(least.node(i), least.weight(i));
    }
    boolean covered = search.solve(position.tokens.length, MARKINGS_PER_GAP, false);
    for (int p : least.nodes()) {
      position.want(p, 0);
    }
    sequence.addAll(position.trail);
    position.trail.clear();
    return covered || detour(least);
  }

  /** Some rules merge places between which a token gets only by way of the rest of the net. */
  private boolean detour(Arcs least) {
    Net fromHere = net.withInitial(Marking.of(position.tokens));
    if (++detours <= DETOURS
        && new Search(fromHere, Target.covering(net, least)).probe(MARKINGS_PER_GAP, 0, budget)
            instanceof Finding.Found found) {
      Arrays.stream(found.sequence()).forEach(this::fire);
      return true;
    }
    return false;
  }

  private void fire(int t) {
    Sequences.fire(net, t, position.tokens);
    sequence.add(t);
  }
}
