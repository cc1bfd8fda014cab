package kong.oracle.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import kong.model.testing.Nets;
import org.junit.jupiter.api.Test;

class SemiflowsTest {
  /** Two tickets for four places; the third takes both, and the last needs none. */
  private final Semiflows semiflows =
      new Semiflows(
          Nets.parse(
              "pl a; pl b; pl both; pl free; pl tickets (2); tr ta tickets -> a;"
                  + "tr tb tickets -> b; tr tc tickets*2 -> both; tr tf -> free"),
          () -> true);

  @Test
  void excludesTheTokensThatWeighTooMuch() {
    assertThat(semiflows.exclude(new int[] {0, 1})).isFalse();
    assertThat(semiflows.exclude(new int[] {0, 0, 1})).isTrue();
    assertThat(semiflows.exclude(new int[] {2, 3})).isFalse();
  }

  @Test
  void aSetWeighsAsMuchAsItsLightestPlace() {
    assertThat(semiflows.excludeOneOfEach(List.of(new int[] {0, 1}, new int[] {2}))).isTrue();
    assertThat(semiflows.excludeOneOfEach(List.of(new int[] {0, 3}, new int[] {2}))).isFalse();
    assertThat(semiflows.excludeOneOfEach(List.of(new int[] {0}, new int[] {2, 1}))).isFalse();
  }
}
