package kong.questions;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.TokenSum;
import kong.oracle.bound.ObservedNet;
import kong.oracle.core.OracleOptions;
import kong.oracle.search.Finding;
import kong.oracle.search.Hoarding;
import kong.oracle.search.Search;
import kong.oracle.search.Sequences;
import kong.oracle.search.Target;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.pipeline.Round;

/** Finds a firing sequence of the user's net to a marking that violates a constraint. */
final class Violations {
  /** No sequence is sought that must be longer than this, since nobody could read it. */
  private static final int LONGEST = 1_000_000;

  /** With no time limit, the search ends with this round, after a minute or two in all. */
  private static final int LAST_ROUND = 4;

  private Violations() {}

  /** The sequence has been replayed, and ends at its first marking above the limit. */
  static Optional<int[]> find(Net net, TokenSum sum, OracleOptions options, Budget budget) {
    BigInteger limit = Objects.requireNonNull(sum.limit());
    BigInteger lack =
        limit.subtract(TokenSum.value(sum.terms(), net.initial())).add(BigInteger.ONE);
    if (lack.signum() <= 0) {
      return Optional.of(new int[0]);
    }
    ObservedNet observed = new ObservedNet(net, List.of(sum.terms()));
    int place = observed.placeOf(sum.terms());
    if (place < 0 || limit.add(BigInteger.ONE).bitLength() >= Long.SIZE || budget.isSpent()) {
      return Optional.empty();
    }
    Arcs producers = observed.net().producers(place);
    long gain = IntStream.range(0, producers.size()).mapToLong(producers::weight).max().orElse(0);
    if (lack.compareTo(BigInteger.valueOf(LONGEST).multiply(BigInteger.valueOf(gain))) > 0) {
      return Optional.empty();
    }
    Arcs demand = Arcs.of(new int[] {place}, new long[] {limit.longValue() + 1});
    try {
      return cover(observed.net(), demand, options, budget)
          .map(sequence -> upToFirst(observed.net(), sequence, demand));
    } catch (ArithmeticException tooManyTokens) {
      return Optional.empty();
    }
  }

  /** The directed searches and {@link Hoarding} take turns, and a later turn reduces the net. */
  private static Optional<int[]> cover(Net net, Arcs demand, OracleOptions options, Budget budget) {
    Search search = new Search(net, Target.covering(net, demand));
    Hoarding hoarding =
        new Hoarding(net, demand.node(0), demand.weight(0), 4 * LONGEST, options.seed());
    Optional<int[]> sequence = found(search.exploreBriefly());
    for (Round round = Round.FIRST; sequence.isEmpty() && !budget.isSpent(); round = round.next()) {
      Duration turn = round.turn().dividedBy(3);
      OracleOptions seeded = round.reseed(options, share -> {});
      sequence =
          found(search.race(seeded, budget.atMost(turn)))
              .or(() -> hoarding.find(budget.atMost(turn)));
      if (sequence.isEmpty() && round.number() > 0) {
        sequence = throughResidualNet(net, demand, seeded, budget.atMost(turn));
      }
      if (round.number() == LAST_ROUND && !budget.hasDeadline()) {
        break;
      }
    }
    return sequence;
  }

  private static Optional<int[]> found(Finding finding) {
    return finding instanceof Finding.Found found
        ? Optional.of(found.sequence())
        : Optional.empty();
  }

  private static Optional<int[]> throughResidualNet(
      Net net, Arcs demand, OracleOptions options, Budget budget) {
    ReducedNet reduced = ReducedNet.of(net, PipelineOptions.standard().withOracle(options), budget);
    CoverSolver covers = new CoverSolver(reduced, List.of(demand), true, options, budget);
    covers.decide();
    return covers.met().map(covers::witness).map(Decision::sequence);
  }

  private static int[] upToFirst(Net net, int[] sequence, Arcs demand) {
    int place = demand.node(0);
    long tokens = net.initial().tokens(place);
    int length = 0;
    for (; tokens < demand.weight(0); length++) {
      int t = sequence[length];
      tokens = Math.addExact(tokens, net.post(t).weightOf(place) - net.pre(t).weightOf(place));
    }
    return Sequences.confirm(net, Arrays.copyOf(sequence, length), Target.covering(net, demand));
  }
}
