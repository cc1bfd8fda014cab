package kong.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import kong.extended.ExtendedMaxima;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.TokenSum;
import kong.model.io.SumFormat;
import kong.model.relation.Truth;
import kong.oracle.bound.ValueRange;
import kong.oracle.search.Sequences;
import kong.questions.Maxima;
import kong.questions.Maximum;

/** The greatest values of weighted sums of tokens, and the verdicts on constraints. */
public final class SumBounds extends AnalysisResult {
  /** What is known of one sum. */
  public static final class Bound {
    private final Net net;
    private final String text;
    private final Maximum found;

    private Bound(Net net, String text, Maximum found) {
      this.net = net;
      this.text = text;
      this.found = found;
    }

    /** {@return the sum as {@link Kong#bound} reads it, with its limit if it has one} */
    public String sum() {
      return text;
    }

    /** {@return whether the sum has a greatest value} */
    public Answer bounded() {
      ValueRange range = found.range();
      return range.unbounded() ? Answer.NO : range.high() == null ? Answer.UNKNOWN : Answer.YES;
    }

    /** {@return the greatest value in a reachable marking, if there is one and it is known} */
    public Optional<BigInteger> value() {
      return high().filter(low()::equals);
    }

    /** {@return a value that some reachable marking has or exceeds} */
    public BigInteger low() {
      return found.range().low();
    }

    /** {@return a value that no reachable marking exceeds, exactly when {@link #bounded} is yes} */
    public Optional<BigInteger> high() {
      return Optional.ofNullable(found.range().high());
    }

    /** {@return the greatest value that a constraint allows; empty for a sum alone} */
    public Optional<BigInteger> limit() {
      return Optional.ofNullable(found.sum().limit());
    }

    /**
     * {@return whether every reachable marking keeps to the {@link #limit}; unknown without one}
     */
    public Answer holds() {
      return Answer.of(found.holds());
    }

    /**
     * Gives the ids of transitions that lead from the initial marking to one above the {@link
     * #limit}. It is empty unless the constraint is violated and a sequence was found in time.
     */
    public Optional<List<String>> sequence() {
      return Optional.ofNullable(found.sequence())
          .map(fired -> Arrays.stream(fired).mapToObj(net::transitionId).toList());
    }

    /** {@return the marking that the {@link #sequence} leads to} */
    public Optional<Map<String, Long>> marking() {
      return Optional.ofNullable(found.sequence())
          .map(fired -> Sequences.replay(net, fired).byId(net));
    }
  }

  private final List<Bound> bounds;

  private SumBounds(Inquiry run, SumFormat format, List<Maximum> found) {
    super(
        run.stopReason(found.stream().allMatch(Maximum::isDecided) ? Truth.YES : Truth.UNKNOWN),
        run.details);
    bounds = found.stream().map(one -> new Bound(run.net, format.format(one.sum()), one)).toList();
  }

  static SumBounds of(Inquiry run, List<String> texts) {
    SumFormat format = new SumFormat(run.net);
    List<TokenSum> sums =
        texts.isEmpty()
            ? IntStream.range(0, run.net.placeCount())
                .mapToObj(p -> new TokenSum(Arcs.of(p), null))
                .toList()
            : texts.stream().map(format::parse).toList();
    return new SumBounds(
        run,
        format,
        run.either(
            () -> Maxima.of(run.reduced(), sums, run.options, run.budget),
            extended -> ExtendedMaxima.of(extended, sums)));
  }

  /** {@return an answer for each sum in the order given, or for each place if none was given} */
  public List<Bound> bounds() {
    return bounds;
  }
}
