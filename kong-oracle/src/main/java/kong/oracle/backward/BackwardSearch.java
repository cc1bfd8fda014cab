package kong.oracle.backward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.relation.Truth;
import org.jspecify.annotations.Nullable;

/**
 * Decides one demand by backward coverability (Abdulla, Čerāns, Jonsson and Tsay, 1996), which ends
 * on every net. It collects <i>claims</i> that demands cannot be covered. A claim holds if, for
 * each transition, the demand before that transition is refuted or includes a claim that holds.
 *
 * <p>A new claim is a guess: the least part of the demand that no sampled marking covers (Conchon
 * and others, 2013). So one claim stands for many demands. If a sampled marking covers the demand
 * before a claim, firing it gives a marking that falsifies the claim and joins the sample. The
 * claims that rested on it then guess again, or fall in their turn.
 */
final class BackwardSearch {
  /** More claims decide harder demands, and take more memory. */
  static final int MOST_CLAIMS = 200_000;

  /** What the search needs beside the refutations and the sample. */
  interface Helper {
    /** A marking that is known to be coverable and covers the demand, or null. */
    @Nullable Arcs covering(Arcs demand);

    /** Takes a new coverable marking. */
    void found(Arcs marking);

    /** Tries a costly proof that the demand cannot be covered. */
    boolean refutes(Arcs demand);

    /** The work of the tests that the search calls. */
    long work();
  }

  /**
   * The choices that a search is free in.
   *
   * @param rank orders the claims, least first
   * @param rarestFirst which tokens a guess drops first. Common tokens that were never seen
   *     together are more often right, and rare ones prune more.
   */
  record Strategy(ToLongFunction<Arcs> rank, boolean rarestFirst) {}

  private static final class Claim {
    final Arcs demand;
    final @Nullable Claim parent;
    final long rank;
    final int number;

    /** The steps into other claims that this one rules out. */
    final List<Step> uses = new ArrayList<>(1);

    boolean standing = true;

    Claim(Arcs demand, @Nullable Claim parent, long rank, int number) {
      this.rank = rank;
      this.demand = demand;
      this.parent = parent;
      this.number = number;
    }
  }

  /** A transition that could lead to a marking which covers a claim. */
  private record Step(Claim claim, int transition) {}

  private final Incidence incidence;
  private final Net net;
  private final Refutations refuted;
  private final CoverableMarkings sample;
  private final Helper helper;
  private final Strategy strategy;
  private final List<Claim> claims = new ArrayList<>();
  private final DemandTrie<Claim> index = new DemandTrie<>();
  private final ArrayDeque<Step> steps = new ArrayDeque<>();

  /** The claims whose steps have not been listed. */
  private final PriorityQueue<Claim> waiting =
      new PriorityQueue<>(
          Comparator.<Claim>comparingLong(claim -> claim.rank)
              .thenComparingInt(claim -> claim.number));

  private long work;

  BackwardSearch(
      Incidence incidence,
      Refutations refuted,
      CoverableMarkings sample,
      Helper helper,
      Strategy strategy) {
    this.strategy = strategy;
    this.incidence = incidence;
    this.refuted = refuted;
    this.sample = sample;
    this.helper = helper;
    net = incidence.net();
  }

  /** The work of this search, without that of the tests that it calls. */
  long work() {
    return work + 8 * index.work();
  }

  /**
   * Decides a demand that the initial marking does not cover, and records the claims that hold. The
   * demand is the first claim. It has no parent, so only a marking that covers it withdraws it.
   */
  Truth decide(Arcs demand, long allowance, BooleanSupplier proceed) {
    long start = helper.work();
    try {
      Claim goal = claim(Demands.checked(demand), null);
      while (goal.standing && !(steps.isEmpty() && waiting.isEmpty())) {
        if (work() + helper.work() - start > allowance
            || claims.size() > MOST_CLAIMS
            || !proceed.getAsBoolean()) {
          keepWhatHolds();
          return goal.standing ? Truth.NO : Truth.UNKNOWN;
        }
        if (steps.isEmpty()) {
          expand(waiting.remove());
        } else {
          check(steps.pop());
        }
      }
      Truth truth = goal.standing ? Truth.NO : Truth.YES;
      keepWhatHolds();
      return truth;
    } catch (ArithmeticException tooManyTokens) {
      return Truth.UNKNOWN;
    }
  }

  private Claim claim(Arcs demand, @Nullable Claim parent) {
    Claim claim = new Claim(demand, parent, strategy.rank.applyAsLong(demand), claims.size());
    claims.add(claim);
    index.put(demand, claim);
    waiting.add(claim);
    return claim;
  }

  private void expand(Claim claim) {
    if (!isNeeded(claim)) {
      drop(claim);
      return;
    }
    Arcs marking = helper.covering(claim.demand);
    if (marking != null) {
      drop(claim);
    } else {
      for (int p : claim.demand.nodes()) {
        for (int t : incidence.achievers(Incidence.fact(p, 1))) {
          work += 8;
          if (!isExcluded(t, claim.demand)) {
            steps.push(new Step(claim, t));
          }
        }
      }
    }
  }

  /** Whether an input of the transition excludes a place of the demand that it does not fill. */
  private boolean isExcluded(int t, Arcs demand) {
    for (int i = 0; i < demand.size(); i++) {
      if (net.post(t).weightOf(demand.node(i)) < demand.weight(i)) {
        for (int p : net.pre(t).nodes()) {
          if (refuted.limits().excludes(demand.node(i), p)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** Whether the claims that led to this one still stand. */
  private boolean isNeeded(Claim claim) {
    for (Claim at = claim; at != null; at = at.parent, work++) {
      if (!at.standing) {
        return false;
      }
    }
    return true;
  }

  private void check(Step step) {
    if (!step.claim.standing) {
      return;
    }
    work += 100;
    Arcs before = Demands.before(net, step.transition, step.claim.demand);
    if (refuted.has(before)) {
      return;
    }
    Claim reason = index.findWithin(before, claim -> claim.standing);
    if (reason == null) {
      Arcs marking = helper.covering(before);
      if (marking != null) {
        helper.found(Demands.after(net, step.transition, marking));
        drop(step.claim);
        return;
      }
      if (refuted.hasInequality(before)) {
        return;
      }
      if (!isNeeded(step.claim)) {
        drop(step.claim);
        return;
      }
      if (helper.refutes(before)) {
        return;
      }
      reason = claim(guess(before), step.claim);
    }
    reason.uses.add(step);
  }

  /** Withdraws a claim, so that the steps which it ruled out are checked again. */
  private void drop(Claim claim) {
    claim.standing = false;
    for (int i = claim.uses.size() - 1; i >= 0; i--) {
      steps.push(claim.uses.get(i));
    }
    claim.uses.clear();
  }

  /**
   * Takes tokens away, in the order of their frequency, as long as no sampled marking covers the
   * rest.
   */
  private Arcs guess(Arcs demand) {
    long[] order = new long[demand.size()];
    Arrays.setAll(
        order, i -> ((strategy.rarestFirst ? 1L : -1L) * sample.frequency(demand, i)) << 32 | i);
    Arrays.sort(order);
    Arcs guess = demand;
    for (long key : order) {
      int place = demand.node((int) key);
      long enough = demand.weight((int) key);
      for (long count = 0; count < enough; work += 40L * guess.size()) {
        Arcs smaller = Demands.with(guess, place, count);
        Arcs marking = helper.covering(smaller);
        if (marking == null) {
          guess = smaller;
          break;
        }
        count = Math.min(enough - 1, marking.weightOf(place)) + 1;
      }
    }
    return guess;
  }

  /** Withdraws the claims that rest on unfinished ones, and records the others as proved. */
  private void keepWhatHolds() {
    waiting.forEach(this::drop);
    while (!steps.isEmpty()) {
      drop(steps.pop().claim);
    }
    for (Claim claim : claims) {
      if (claim.standing) {
        refuted.add(claim.demand);
      }
    }
  }
}
