package kong.api;

import java.math.BigInteger;
import java.util.Optional;
import kong.extended.ExtendedQuestions;
import kong.questions.Count;
import kong.tfg.count.Measure;

/** An exact number that measures the reachable markings. */
public final class Quantity extends AnalysisResult {
  private final Count.Result result;

  private Quantity(Inquiry run, Count.Result result) {
    super(run.stopReason(result.bounded()), run.details);
    this.result = result;
  }

  static Quantity of(Inquiry run, Measure measure) {
    return new Quantity(
        run,
        run.either(
            () -> Count.of(run.reduced(), measure, run.options.oracle(), run.budget),
            extended -> new ExtendedQuestions(extended).count(measure)));
  }

  /** {@return whether the number is finite} */
  public Answer bounded() {
    return Answer.of(result.bounded());
  }

  /** {@return the number, exactly when {@link #bounded} is yes} */
  public Optional<BigInteger> value() {
    return Optional.ofNullable(result.value());
  }
}
