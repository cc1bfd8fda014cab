package kong.oracle.bound;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.linear.Congruences;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.oracle.backward.CoverProver;
import kong.oracle.bound.PlaceRanges.Aim;
import kong.oracle.linear.CoverEquation;
import kong.oracle.linear.TokenLimits;
import org.jspecify.annotations.Nullable;

/**
 * Narrows the ranges of places with a {@link CoverProver}. Bisection finds the most tokens that the
 * state equation allows, and a run follows each solution on the way. A backward search then tries
 * to refute one token more than the record.
 */
final class PeakProver {
  /** The work of one solve for each arc, and at least. More solves larger nets, and wastes more. */
  private static final long WORK_PER_ARC = 2000;

  private static final long LEAST_WORK = 20_000_000;

  /** A place with no limit is tried at this many times its record, which doubles still resolve. */
  private static final long LEAP = 1 << 16;

  private final PlaceRanges ranges;
  private final PeakGoals goals;
  private final Incidence incidence;
  private final Supplier<@Nullable ConcurrencyRelation> pairs;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final long allowance;

  /** The aims that have had no bisection yet. */
  private final List<Aim> fresh;

  private @Nullable ConcurrencyRelation known;
  private CoverProver prover;
  private long solveWork;

  /** The state equation with the floors of {@link Congruences}; null if there are none. */
  private final @Nullable CoverEquation congruent;

  /** The supplier gives null until some pairs of places are known to exclude each other. */
  PeakProver(
      Incidence incidence,
      Supplier<@Nullable ConcurrencyRelation> pairs,
      PlaceRanges ranges,
      List<Aim> aims,
      SplittableRandom random,
      BooleanSupplier proceed) {
    this.incidence = incidence;
    this.pairs = pairs;
    this.ranges = ranges;
    known = pairs.get();
    this.random = random;
    this.proceed = proceed;
    goals = new PeakGoals(incidence.net().placeCount(), ranges, aims);
    prover = new CoverProver(incidence, known, goals, CoverProver.Proofs.IGNORED, random, proceed);
    allowance = LEAST_WORK + WORK_PER_ARC * incidence.net().arcCount();
    fresh = new ArrayList<>(aims);
    congruent = withFloors(incidence.net(), proceed);
    ranges.exchange(prover.limits());
    prover.refresh();
  }

  /** Adds a place for each floor, which holds what its sum has above that floor. */
  private static @Nullable CoverEquation withFloors(Net net, BooleanSupplier proceed) {
    List<Congruences.Floor> floors = Congruences.floors(net);
    ObservedNet observed =
        new ObservedNet(net, floors.stream().map(Congruences.Floor::sum).toList());
    long[] tokens = observed.net().initial().toArray();
    for (Congruences.Floor floor : floors) {
      int place = observed.placeOf(floor.sum());
      if (place >= net.placeCount()) {
        tokens[place] = observed.net().initial().tokens(place) - floor.least();
      }
    }
    TokenLimits none = new TokenLimits(tokens.length, null);
    return tokens.length == net.placeCount()
        ? null
        : new CoverEquation(
            observed.net().withInitial(Marking.of(tokens)), none, fact -> {}, proceed);
  }

  /** Works on one aim, and answers whether its range shrank. */
  boolean step() {
    if (known == null && pairs.get() != null) {
      known = pairs.get();
      prover =
          new CoverProver(incidence, known, goals, CoverProver.Proofs.IGNORED, random, proceed);
      solveWork = 0;
      ranges.exchange(prover.limits());
      prover.refresh();
    }
    boolean first = !fresh.isEmpty();
    Aim aim = first ? fresh.remove(random.nextInt(fresh.size())) : goals.drawOpen(random);
    if (aim == null || !ranges.isOpen(aim)) {
      return first;
    }
    int p = aim.place();
    long low = ranges.low(p);
    long high = ranges.high(p);
    if (first || solveWork < prover.work() / 2) {
      long before = prover.work();
      bisect(aim);
      solveWork += 1 + prover.work() - before;
    } else {
      long next = ranges.next(aim);
      record(p, next, prover.attempt(PlaceRanges.demand(p, next)));
    }
    ranges.exchange(prover.limits());
    return ranges.low(p) > low || ranges.high(p) < high;
  }

  private void bisect(Aim aim) {
    int p = aim.place();
    long allowed = ranges.next(aim);
    if (refutes(p, allowed) || aim.limit() >= 0 || !ranges.isOpen(aim)) {
      return;
    }
    long top = Math.min(ranges.high(p), Math.min(allowed, (OMEGA - 1) / LEAP) * LEAP);
    if (top <= allowed || !refutes(p, top)) {
      return;
    }
    while (allowed < ranges.high(p) && ranges.isOpen(aim) && proceed.getAsBoolean()) {
      long middle = allowed + (ranges.high(p) - allowed + 1) / 2;
      allowed = Math.max(ranges.low(p), refutes(p, middle) ? allowed : middle);
    }
  }

  private boolean refutes(int place, long count) {
    Arcs demand = PlaceRanges.demand(place, count);
    Truth truth = prover.solve(demand, allowance);
    if (truth == Truth.UNKNOWN && congruent != null && congruent.refutes(demand, allowance / 256)) {
      truth = Truth.NO;
    }
    record(place, count, truth);
    return truth == Truth.NO;
  }

  private void record(int place, long count, Truth covered) {
    if (covered == Truth.YES && count < OMEGA) {
      ranges.raise(place, count);
    } else if (covered == Truth.NO) {
      ranges.lower(place, count - 1);
    }
  }
}
