package kong.tfg;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import kong.model.Marking;
import kong.model.bits.Bits;
import kong.tfg.Graphs.Sample;
import kong.tfg.count.LinearWeighting;
import kong.tfg.count.Measure;
import kong.tfg.count.TokenWeighting;
import org.junit.jupiter.api.Test;

class ConfigurationTest {
  @Test
  void listsEverySplitOnce() {
    TokenFlowGraph graph =
        TokenFlowGraph.of(Graphs.reduction("p q r s", "a", "A a = p + q + r", "R s <= 2"));
    assertThat(new Solutions(graph, Marking.of(3)))
        .toIterable()
        .hasSize(30)
        .doesNotHaveDuplicates();
  }

  @Test
  void aMarkingIsReachableExactlyWhenItsProjectionIs() {
    Random random = new Random(1);
    for (Sample sample : Graphs.samples(1, 1000).toList()) {
      for (Marking reachable : sample.original().stream().limit(5).toList()) {
        long[] tokens = reachable.toArray();
        tokens[random.nextInt(tokens.length)] = random.nextInt(3);
        for (Marking marking : List.of(reachable, Marking.of(tokens))) {
          Configuration up = Configuration.of(sample.graph(), marking);
          assertThat(up.broken().isEmpty() && sample.residual().contains(up.residual()))
              .as("%s %s", sample, marking)
              .isEqualTo(sample.original().contains(marking));
        }
      }
    }
  }

  @Test
  void weightsCountTheMarkingsAndTokensOfSafeNets() {
    for (Sample sample : Graphs.safeSamples(2, 1000).toList()) {
      TokenWeighting markings = new LinearWeighting(sample.graph(), Measure.MARKINGS);
      TokenWeighting tokens = new LinearWeighting(sample.graph(), Measure.MAX_TOKENS);
      BigInteger count = BigInteger.ZERO;
      long most = 0;
      for (Marking marking : sample.residual()) {
        BigInteger product = markings.base();
        long sum = tokens.base().longValueExact();
        for (int r : Bits.toArray(marking.support())) {
          product = product.multiply(markings.of(r, 1));
          sum += tokens.of(r, 1).longValueExact();
        }
        count = count.add(product);
        most = Math.max(most, sum);
      }
      assertThat(count).as("%s", sample).isEqualTo(sample.original().size());
      assertThat(sample.original().stream().mapToLong(m -> Arrays.stream(m.toArray()).sum()).max())
          .as("%s", sample)
          .hasValue(most);
    }
  }
}
