package kong.questions;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.oracle.core.OracleOptions;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.reduce.Reducer;
import kong.tfg.count.Measure;
import kong.tfg.count.PolynomialWeighting;
import org.junit.jupiter.api.Test;

class CountTest {
  private static final Budget FOREVER = Budget.unlimited();

  private static ReducedNet reduced(Net net) {
    return ReducedNet.of(net, PipelineOptions.standard(), FOREVER);
  }

  @Test
  void eachEngineCountsAnAgglomerationUnderASumOfResidualPlaces() {
    // The chain x, y holds one token more than q and r together.
    Net net =
        Nets.parse(
            "pl s (6); pl x (1); tr t1 s*2 -> q*2 x*2; tr t2 x -> y; tr t3 q*2 -> r*2;"
                + " tr t4 r y -> s; tr t5 s -> q x");
    Reduction partly = Reducer.standard().withRules(List.of("chain", "shortcut")).reduce(net);
    ReducedNet reduced = ReducedNet.of(net, PipelineOptions.standard().withGiven(partly), FOREVER);
    long[] most = new long[reduced.residual().placeCount()];
    Arrays.fill(most, 6);
    assertThat(new PolynomialWeighting(reduced.graph(), most, 1000, FOREVER).coupling())
        .isPresent();
    for (String engine : List.of("explorer", "saturation")) {
      OracleOptions options = OracleOptions.standard().withEngines(engine);
      assertThat(Count.of(reduced, Measure.MARKINGS, options, FOREVER).value())
          .as(engine)
          .isEqualTo(BruteForce.markings(net).size());
    }
  }

  @Test
  void aNetThatReducesFullyIsCountedWithTheMostTokensThatPlacesHold() {
    String fork =
        "pl s (%1$d); tr f s -> p q; tr u p -> x; tr v q -> y; tr j x y -> s; pl z (%1$d); tr w z ->";
    ReducedNet reduced = reduced(Nets.parse(fork.formatted(Long.MAX_VALUE)));
    // After k forks there are (k + 1)^2 markings. The sum of these squares has a closed form.
    BigInteger m = BigInteger.TWO.pow(63);
    BigInteger squares =
        m.multiply(m.add(BigInteger.ONE))
            .multiply(m.shiftLeft(1).add(BigInteger.ONE))
            .divide(BigInteger.valueOf(6));
    OracleOptions options = OracleOptions.standard();
    assertThat(Count.of(reduced, Measure.MARKINGS, options, FOREVER).value())
        .isEqualTo(squares.multiply(m));
    assertThat(Count.of(reduced, Measure.MAX_TOKENS, options, FOREVER).value())
        .isEqualTo(BigInteger.valueOf(Long.MAX_VALUE).multiply(BigInteger.valueOf(3)));
  }
}
