package kong.pipeline;

import java.time.Duration;
import kong.model.Reduction;
import kong.oracle.core.OracleOptions;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a run. To ignore a net's units, drop them from the net.
 *
 * @param reduce whether to run the reducer and the start-up stage
 * @param strict whether to skip the start-up stage, so that the reduction is an E-equivalence of
 *     the user's own net; implied by {@code given} and by {@code outside}
 * @param given a reduction of the user's net, to use in place of the reducer's
 * @param outside a source of answers for the residual net in place of the oracle
 * @param oracle the oracle's settings; the other phases use its threads too
 * @param oracleTime a bound on the oracle alone
 */
public record PipelineOptions(
    boolean reduce,
    boolean strict,
    @Nullable Reduction given,
    @Nullable OutsideOracle outside,
    OracleOptions oracle,
    @Nullable Duration oracleTime,
    PipelineListener listener) {
  public static PipelineOptions standard() {
    return new PipelineOptions(
        true, false, null, null, OracleOptions.standard(), null, PipelineListener.NONE);
  }

  public PipelineOptions withReduce(boolean value) {
    return new PipelineOptions(value, strict, given, outside, oracle, oracleTime, listener);
  }

  public PipelineOptions withGiven(@Nullable Reduction value) {
    return new PipelineOptions(reduce, strict, value, outside, oracle, oracleTime, listener);
  }

  public PipelineOptions withOracle(OracleOptions value) {
    return new PipelineOptions(reduce, strict, given, outside, value, oracleTime, listener);
  }
}
