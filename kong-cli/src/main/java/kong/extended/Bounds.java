package kong.extended;

import static kong.model.ExtendedNet.UNLIMITED;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.extended.Complement.Overflow;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.ExtendedNet;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import kong.model.io.text.InputException;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Coverable;

/**
 * Finds a bound for each place that inhibits or has a capacity. Random runs give a guess. If the
 * net held to the guesses never enables a firing that would pass one, then neither does the user's
 * net, and the two have the same markings. Else that guess is raised, up to a ceiling.
 *
 * <p>Past its ceiling, a place falls back on its capacity. Without one it is <em>free</em>: its
 * inhibitor arcs are dropped, and the other bounds are proved for that more permissive net.
 */
final class Bounds {
  /** A higher ceiling makes more nets exact, and takes longer to give up on an unbounded place. */
  private static final long HEADROOM = 256;

  /** More room for a free place finds more markings, and multiplies the state space. */
  private static final long FREE_ROOM = 8;

  /** A run ends after so many sweeps that raise no guess. More sweeps guess better in deep nets. */
  private static final int IDLE_SWEEPS = 300;

  /** The runs end after so many in a row that raise no guess. */
  private static final int IDLE_RUNS = 4;

  /** The transitions that all runs together may try. More tries save rounds of proof. */
  private static final int TRIES = 2_000_000;

  private final ExtendedNet source;
  private final Net plain;

  /** For each place, the largest number among its tokens and the weights of its arcs. */
  private final long[] scale;

  private final long[] ceilings;
  private final long[] bounds;
  private final int[] constrained;
  private boolean anyFree;
  private int sweepsLeft;
  private Marking peak;

  private Bounds(ExtendedNet source) {
    this.source = source;
    plain = source.plain();
    peak = plain.initial();
    scale = peak.toArray();
    long total = (long) Arrays.stream(scale).asDoubleStream().sum();
    bounds = new long[scale.length];
    Arrays.fill(bounds, UNLIMITED);
    boolean[] inhibits = new boolean[scale.length];
    for (int t = 0; t < plain.transitionCount(); t++) {
      for (Arcs arcs : new Arcs[] {plain.pre(t), plain.post(t), source.inhibitors(t)}) {
        for (int i = 0; i < arcs.size(); i++) {
          scale[arcs.node(i)] = Math.max(scale[arcs.node(i)], arcs.weight(i));
        }
      }
      Arrays.stream(source.inhibitors(t).nodes()).forEach(p -> inhibits[p] = true);
    }
    constrained =
        IntStream.range(0, scale.length)
            .filter(p -> inhibits[p] || source.capacity(p) != UNLIMITED)
            .toArray();
    ceilings = new long[scale.length];
    for (int p : constrained) {
      ceilings[p] = Math.min(source.capacity(p), sum(sum(total, HEADROOM), twice(scale[p])));
      bounds[p] = Math.min(source.capacity(p), Math.max(1, peak.tokens(p)));
      if (bounds[p] == UNLIMITED) {
        throw new InputException(plain.placeId(p), 0, "too many tokens for a place that inhibits");
      }
    }
  }

  /** The sum of two counts, or the largest bound if it is beyond that. */
  private static long sum(long a, long b) {
    return a >= UNLIMITED - b ? UNLIMITED - 1 : a + b;
  }

  private static long twice(long count) {
    return sum(count, count);
  }

  static Bounds find(ExtendedNet net, PipelineOptions options, Budget budget) {
    Bounds found = new Bounds(net);
    try {
      found.guess(new SplittableRandom(options.oracle().seed()), budget);
    } catch (ArithmeticException tooManyTokens) {
      // The guesses so far will do, since the proof does not rest on them.
    }
    found.prove(options, budget);
    return found;
  }

  /** Whether every bound is proved, so that {@link #upper} has just the user's markings. */
  boolean isExact() {
    return !anyFree;
  }

  /** A net that has every firing sequence of the user's. */
  Complement upper() {
    return new Complement(source, bounds);
  }

  /** A net whose firing sequences are all the user's, with room for this marking if it can be. */
  Complement lower(Marking wanted) {
    long[] held = bounds.clone();
    for (int p : constrained) {
      if (held[p] == UNLIMITED) {
        held[p] = sum(Math.max(twice(scale[p]), wanted.tokens(p)), FREE_ROOM);
      }
    }
    return new Complement(source, held);
  }

  /**
   * Another net whose markings are all the user's, in which the free places may grow. It starts
   * where a run had filled them most, and lacks the transitions that they inhibit.
   */
  Complement unhindered() {
    Arcs[] inhibitors = new Arcs[plain.transitionCount()];
    NetBuilder builder = new NetBuilder(plain.name());
    for (int p = 0; p < plain.placeCount(); p++) {
      builder.place(plain.place(p), peak.tokens(p));
    }
    int kept = 0;
    for (int t = 0; t < plain.transitionCount(); t++) {
      if (Arrays.stream(source.inhibitors(t).nodes()).allMatch(p -> bounds[p] != UNLIMITED)) {
        builder.transition(plain.transition(t), plain.pre(t), plain.post(t));
        inhibitors[kept++] = source.inhibitors(t);
      }
    }
    Arcs[] keptInhibitors = Arrays.copyOf(inhibitors, kept);
    return new Complement(
        new ExtendedNet(builder.build(), capacities(), keptInhibitors, 0), bounds);
  }

  private long[] capacities() {
    return IntStream.range(0, plain.placeCount()).mapToLong(source::capacity).toArray();
  }

  /** Plays random runs of the user's net, and raises each guess to the most tokens seen. */
  private void guess(SplittableRandom random, Budget budget) {
    sweepsLeft = Math.max(1, TRIES / Math.max(1, plain.transitionCount() + plain.placeCount()));
    for (int run = 0, idle = 0; idle < IDLE_RUNS && sweepsLeft > 0; run++) {
      idle = play(run % 2 == 0, random, budget) ? 0 : idle + 1;
    }
  }

  /**
   * Plays one run, in sweeps over all transitions, and tells whether it raised a guess.
   *
   * @param hoarding whether transitions that take from a place with a bound fire only seldom
   */
  private boolean play(boolean hoarding, SplittableRandom random, Budget budget) {
    long[] tokens = plain.initial().toArray();
    boolean everRaised = false;
    boolean alive = true;
    for (int idle = 0; alive && idle < IDLE_SWEEPS && sweepsLeft-- > 0 && !budget.isSpent(); ) {
      alive = false;
      boolean raised = false;
      for (int t = 0; t < plain.transitionCount(); t++) {
        if (source.isEnabled(t, tokens)) {
          alive = true;
          raised |= random.nextInt(hoarding && drains(t) ? 16 : 2) == 0 && fire(t, tokens);
        }
      }
      peak = raised ? Marking.of(tokens) : peak;
      idle = raised ? 0 : idle + 1;
      everRaised |= raised;
    }
    return everRaised;
  }

  private boolean drains(int t) {
    for (int p : plain.pre(t).nodes()) {
      if (bounds[p] != UNLIMITED && source.effect(t, p) < 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether the firing passed a guess. */
  private boolean fire(int t, long[] tokens) {
    Arcs pre = plain.pre(t);
    Arcs post = plain.post(t);
    for (int i = 0; i < pre.size(); i++) {
      tokens[pre.node(i)] -= pre.weight(i);
    }
    boolean raised = false;
    for (int i = 0; i < post.size(); i++) {
      int p = post.node(i);
      tokens[p] = Math.addExact(tokens[p], post.weight(i));
      if (tokens[p] > bounds[p]) {
        raise(p, tokens[p]);
        raised = true;
      }
    }
    return raised;
  }

  private void raise(int p, long bound) {
    bounds[p] = bound > ceilings[p] ? source.capacity(p) : bound;
    anyFree |= bounds[p] == UNLIMITED;
  }

  /**
   * Doubles each bound that can be passed, and gives up each that stays open, until none is left.
   */
  private void prove(PipelineOptions options, Budget budget) {
    while (true) {
      Complement held = upper();
      Overflow[] overflows = held.overflows();
      List<Arcs> demands = Arrays.stream(overflows).map(held::demand).toList();
      Verdicts passed =
          demands.isEmpty() || budget.isSpent()
              ? Verdicts.unknown(demands.size())
              : Coverable.among(
                  ReducedNet.of(held.net(), options, budget), demands, options.oracle(), budget);
      if (passed.any() == Truth.NO) {
        return;
      }
      boolean seen = passed.any() == Truth.YES;
      for (int i : Bits.toArray(seen ? passed.sure() : passed.possible())) {
        int p = overflows[i].place();
        long bound = held.bound(p);
        raise(p, (seen && bound < ceilings[p]) ? Math.min(ceilings[p], twice(bound)) : UNLIMITED);
      }
    }
  }
}
