package kong.extended;

import static kong.model.ExtendedNet.UNLIMITED;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.extended.Complement.Overflow;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.ExtendedNet;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.io.text.InputException;
import kong.model.relation.Truth;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Decision;
import kong.questions.Why;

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

  /** The sweeps over all transitions in a run. Longer runs guess better in deep nets. */
  private static final int SWEEPS = 2000;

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
    int count = plain.transitionCount();
    long[] tokens = plain.initial().toArray();
    long[] fullest = tokens.clone();
    int sweeps = Math.max(1, Math.min(4 * SWEEPS, TRIES / Math.max(1, count + tokens.length)));
    for (int sweep = 1; sweep <= sweeps && !budget.isSpent(); sweep++) {
      boolean alive = false;
      boolean raised = false;
      for (int t = 0; t < count; t++) {
        if (source.isEnabled(t, tokens)) {
          alive = true;
          raised |= random.nextBoolean() && fire(t, tokens);
        }
      }
      if (raised) {
        System.arraycopy(tokens, 0, fullest, 0, tokens.length);
      }
      if (!alive || sweep % SWEEPS == 0) {
        tokens = plain.initial().toArray();
      }
    }
    peak = Marking.of(fullest);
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

  private void prove(PipelineOptions options, Budget budget) {
    while (true) {
      Complement held = upper();
      Overflow[] overflows = held.overflows();
      if (overflows.length == 0) {
        return;
      }
      Net net = held.withAlarm(overflows);
      int alarm = net.placeCount() - 1;
      Decision passed =
          Why.of(ReducedNet.of(net, options, budget), alarm, alarm, options.oracle(), budget);
      int[] sequence = passed.sequence();
      if (passed.truth() == Truth.NO) {
        return;
      }
      if (sequence == null) {
        Arrays.stream(overflows).forEach(overflow -> raise(overflow.place(), UNLIMITED));
        continue;
      }
      int first =
          Arrays.stream(sequence)
              .filter(t -> t >= plain.transitionCount())
              .findFirst()
              .orElseThrow();
      int p = overflows[first - plain.transitionCount()].place();
      raise(p, bounds[p] >= ceilings[p] ? UNLIMITED : Math.min(ceilings[p], twice(bounds[p])));
    }
  }
}
