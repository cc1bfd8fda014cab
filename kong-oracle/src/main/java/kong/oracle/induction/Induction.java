package kong.oracle.induction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.relation.Truth;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Decides whether a cube can be met, by guessing an inductive invariant that no sample refutes
 * (after Conchon, Goel, Krstić, Mebsout and Zaïdi, Invariants for Finite Instances and Beyond,
 * 2013).
 *
 * <p>A set of cubes is never met if the initial marking meets none, and if whatever leads into one
 * by a firing already meets one of them or is among the {@link RefutedCubes}. The search assumes
 * that its goal is never met, and goes backward. Where nothing rules out a predecessor, it assumes
 * the same of a least part of it that none of the {@link Samples} meets. Where a sample meets the
 * predecessor, firing from it gives a sample that ends the assumption, with all made since.
 * Assumptions that rest only on each other are proved together, like the components in Tarjan's
 * algorithm. More tokens never disable a transition, so cubes need no negation, and each step is a
 * subset test where other systems call a SAT solver.
 */
final class Induction {
  /**
   * Beside the position of an assumption, a check may answer that it failed or that it needs none.
   */
  private static final int FAILED = -1;

  private static final int NONE = Integer.MAX_VALUE;

  private final SharedRelation shared;
  private final Net net;
  private final RefutedCubes refuted;
  private final Samples samples;
  private final BooleanSupplier proceed;
  private final CubeIndex assumed;

  /** The assumptions whose check is under way, from the goal down. */
  private final List<int[]> path = new ArrayList<>();

  private final long[] listedAt;
  private long time;
  private long deadline;

  /** How many assumptions of {@link #path} the last failure has not refuted. */
  private int validDepth;

  Induction(SharedRelation shared, RefutedCubes refuted, Samples samples, BooleanSupplier proceed) {
    this.shared = shared;
    this.refuted = refuted;
    this.samples = samples;
    this.proceed = proceed;
    net = shared.net();
    assumed = new CubeIndex(net.placeCount());
    listedAt = new long[net.transitionCount()];
  }

  /** Closes the cell of the goal either way, unless that takes more than so many assumptions. */
  void decide(int[] goal, long assumptions) {
    deadline = time + assumptions;
    if (refuted.exclude(goal)) {
      refuted.add(goal);
    } else if (!isMet(goal)) {
      assume(goal);
    }
  }

  /** Answers FAILED, or the position of the oldest earlier assumption that the cube rests on. */
  private int assume(int[] cube) {
    int position = assumed.size();
    assumed.push(cube);
    path.add(cube);
    int oldest = check(cube);
    path.remove(path.size() - 1);
    if (oldest != FAILED && oldest < position) {
      return oldest;
    }
    while (assumed.size() > position) {
      int[] top = assumed.pop();
      if (oldest != FAILED) {
        refuted.add(top);
      }
    }
    return oldest == FAILED ? FAILED : NONE;
  }

  private int check(int[] cube) {
    if (++time > deadline || samples.isFull() || !proceed.getAsBoolean()) {
      validDepth = 0;
      return FAILED;
    }
    int oldest = NONE;
    // A sample may refute the cube at once, so all predecessors are looked at before any is
    // followed.
    IntArrayList unsupported = new IntArrayList();
    for (int t : causes(cube)) {
      int[] before = Cubes.before(cube, net, t);
      if (before.length > SafeNetView.WIDE || !proceed.getAsBoolean()) {
        validDepth = 0;
        return FAILED;
      }
      if (!refuted.excludeQuickly(before) && !refuted.excludeByPairs(Cubes.after(cube, net, t))) {
        int support = assumed.findWithin(before);
        if (support >= 0) {
          oldest = Math.min(oldest, support);
        } else if (isMet(before)) {
          return refute(cube, before, t);
        } else {
          unsupported.add(t);
        }
      }
    }
    for (int i = 0; i < unsupported.size() && oldest != FAILED; i++) {
      oldest = Math.min(oldest, support(cube, unsupported.get(i)));
    }
    return oldest;
  }

  /**
   * Rules out one predecessor of the cube, with one guess after another. Answers as {@link
   * #assume}.
   */
  private int support(int[] cube, int transition) {
    int[] before = Cubes.before(cube, net, transition);
    int support = assumed.findWithin(before);
    if (support >= 0) {
      return support;
    }
    while (!refuted.exclude(before)) {
      if (isMet(before)) {
        return refute(cube, before, transition);
      }
      support = assume(widen(before, cube));
      if (support != FAILED || validDepth < path.size()) {
        return support;
      }
    }
    return NONE;
  }

  /** The transitions that add a token to a place of the cube. No other leads into it. */
  private int[] causes(int[] cube) {
    IntArrayList causes = new IntArrayList();
    for (int p : Cubes.places(cube)) {
      Arcs producers = net.producers(p);
      for (int i = 0; i < producers.size(); i++) {
        int t = producers.node(i);
        if (listedAt[t] != time && producers.weight(i) > net.pre(t).weightOf(p)) {
          listedAt[t] = time;
          causes.add(t);
        }
      }
    }
    return causes.toArray();
  }

  /**
   * Fires into the cube from a predecessor that is met, which refutes the assumptions that the new
   * samples meet. It gives the goal up if the firing needs more than two tokens in a place, which
   * no sample has.
   */
  private int refute(int[] cube, int[] before, int transition) {
    int first = samples.size();
    samples.extend(before, transition, cube);
    validDepth = 0;
    if (samples.find(cube, first) >= 0) {
      while (samples.find(path.get(validDepth), first) < 0) {
        validDepth++;
      }
    }
    return FAILED;
  }

  /**
   * Finds a least part of a predecessor that is not known to be met. The literals that the
   * transition brought are dropped first, and rare ones before common ones: that a rare one is
   * never seen may be chance.
   */
  private int[] widen(int[] before, int[] cube) {
    long[] order = new long[before.length];
    for (int i = 0; i < before.length; i++) {
      long kept = Arrays.binarySearch(cube, before[i]) >= 0 ? 1L << 62 : 0;
      order[i] = kept | (long) samples.frequency(before[i]) << 32 | before[i];
    }
    Arrays.sort(order);
    int[] least = before;
    for (long entry : order) {
      int[] smaller = Cubes.without(least, (int) entry);
      least = isMet(smaller) ? least : smaller;
    }
    return least;
  }

  private boolean isMet(int[] cube) {
    boolean isCell = cube.length == 1 || cube.length == 2;
    return (isCell && Cubes.cell(cube, shared.relation()) == Truth.YES)
        || samples.find(cube, 0) >= 0;
  }
}
