package kong.extended;

import static kong.model.ExtendedNet.UNLIMITED;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BiFunction;
import kong.extended.Complement.Overflow;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.Truth;
import kong.pipeline.Round;
import kong.questions.Count;
import kong.questions.Decision;
import kong.questions.Reach;
import kong.questions.Reason;
import kong.questions.Safety;
import kong.questions.Why;
import kong.tfg.count.Measure;

/** The questions with one answer, for an extended net. Each sequence is replayed on that net. */
public final class ExtendedQuestions {
  private static final Decision UNKNOWN = new Decision(Truth.UNKNOWN, null, null);

  private final ExtendedRun run;
  private final Net plain;

  public ExtendedQuestions(ExtendedRun run) {
    this.run = run;
    this.plain = run.plain();
  }

  /** As {@link Why#of}. */
  public Decision why(Arcs demand) {
    Decision found =
        decide(
            plain.initial(),
            (held, time) ->
                Why.of(run.reduce(held.net(), time), demand, run.options.oracle(), time));
    int[] sequence = found.sequence();
    Marking marking = plain.initial();
    for (int i = 0; sequence != null && i < sequence.length; i++) {
      marking = run.source.fire(marking, sequence[i]);
    }
    return found;
  }

  /** As {@link Reach#of}. */
  public Reach.Result reach(Marking marking) {
    Decision found =
        decide(
            marking,
            (held, time) ->
                held.holds(marking)
                    ? Reach.of(
                            run.reduce(held.net(), time),
                            held.extend(marking),
                            run.options.oracle(),
                            time)
                        .answer()
                    : no(Reason.Kind.INVARIANT, "it has more tokens than some place can hold"));
    return new Reach.Result(found, null);
  }

  /** Asks a question whose yes stays true when a net gains markings. */
  private Decision decide(Marking wanted, BiFunction<Complement, Budget, Decision> question) {
    Bounds bounds = run.bounds();
    Complement upper = bounds.upper();
    if (bounds.isExact()) {
      return hide(upper, question.apply(upper, run.budget));
    }
    // Either net may be hard, and only one answer of each counts, so they take turns.
    Complement lower = bounds.lower(wanted);
    boolean lowerOpen = true;
    boolean upperOpen = true;
    for (Round round = Round.FIRST;
        (lowerOpen || upperOpen) && !run.budget.isSpent();
        round = round.next()) {
      if (lowerOpen) {
        Budget time = run.half().atMost(round.turn());
        Decision below = question.apply(lower, time);
        if (below.truth() == Truth.YES) {
          // A yes may come without its sequence if the turn ends, so that gets the time left.
          return (below.sequence() == null && time.isSpent() && !run.budget.isSpent())
              ? better(below, question.apply(lower, run.budget))
              : below;
        }
        lowerOpen = below.truth() == Truth.UNKNOWN && time.isSpent();
      }
      if (upperOpen) {
        Budget time = run.budget.atMost(round.turn());
        Decision above = question.apply(upper, time);
        if (above.truth() == Truth.NO) {
          return hide(upper, above);
        }
        upperOpen = above.truth() == Truth.UNKNOWN && time.isSpent();
      }
    }
    return UNKNOWN;
  }

  private static Decision better(Decision yes, Decision again) {
    return again.truth() == Truth.YES ? again : yes;
  }

  private static Decision hide(Complement held, Decision decision) {
    Reason reason = decision.reason();
    return reason != null && held.showsIn(reason)
        ? no(Reason.Kind.ORACLE, "no run that the capacities and inhibitor arcs allow gets there")
        : decision;
  }

  private static Decision no(Reason.Kind kind, String text) {
    return new Decision(Truth.NO, null, new Reason(kind, text, new int[0]));
  }

  /**
   * As {@link Safety#check}. This needs no guess: up to its first second token, the net runs as if
   * it were held to one token a place, and an overflow of that bound is such a token.
   */
  public Safety.Result safety() {
    int doubled = Bits.next(plain.initial().atLeast(2), 0);
    if (doubled >= 0) {
      return new Safety.Result(new Decision(Truth.YES, new int[0], null), doubled);
    }
    long[] bounds = new long[plain.placeCount()];
    Arrays.setAll(bounds, p -> run.source.capacity(p) == UNLIMITED ? UNLIMITED : 1);
    for (int t = 0; t < plain.transitionCount(); t++) {
      Arrays.stream(run.source.inhibitors(t).nodes()).forEach(p -> bounds[p] = 1);
    }
    Complement held = new Complement(run.source, bounds);
    Overflow[] overflows = held.overflows();
    Decision found = Safety.check(held.withAlarm(overflows), run.options, run.budget).doubled();
    int[] sequence = found.sequence();
    if (sequence == null) {
      // Without a sequence, the place with two tokens may be one that the user does not know.
      return new Safety.Result(found.truth() == Truth.NO ? hide(held, found) : UNKNOWN, -1);
    }
    int[] fired = sequence.clone();
    Marking marking = plain.initial();
    int length = 0;
    for (; doubled < 0; length++) {
      int overflow = fired[length] - plain.transitionCount();
      fired[length] = overflow < 0 ? fired[length] : overflows[overflow].transition();
      marking = run.source.fire(marking, fired[length]);
      doubled = Bits.next(marking.atLeast(2), 0);
    }
    return new Safety.Result(new Decision(Truth.YES, Arrays.copyOf(fired, length), null), doubled);
  }

  /** As {@link Count#of}. Without proved bounds, it can only show that there is no bound. */
  public Count.Result count(Measure measure) {
    Bounds bounds = run.bounds();
    if (!bounds.isExact()) {
      boolean endless =
          isUnbounded(bounds.unhindered(), run.half())
              || isUnbounded(bounds.lower(plain.initial()), run.budget);
      return new Count.Result(endless ? Truth.NO : Truth.UNKNOWN, null);
    }
    Complement held = bounds.upper();
    if (measure == Measure.MARKINGS) {
      return count(held.net(), measure, run.budget);
    }
    Count.Result padded = count(held.withTwins(), measure, run.budget);
    BigInteger most = padded.value();
    for (int p : held.held()) {
      most = most == null ? null : most.subtract(BigInteger.valueOf(held.bound(p)));
    }
    return new Count.Result(padded.bounded(), most);
  }

  private boolean isUnbounded(Complement held, Budget time) {
    return count(held.net(), Measure.MARKINGS, time).bounded() == Truth.NO;
  }

  private Count.Result count(Net net, Measure measure, Budget time) {
    return Count.of(run.reduce(net, time), measure, run.options.oracle(), time);
  }
}
