package kong.oracle.saturation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class ProspectsTest {
  private static double factorAfter(IntToDoubleFunction share, IntToLongFunction nodes) {
    Prospects prospects = Prospects.ofRival(100);
    for (int milestone = 3; milestone <= 9; milestone++) {
      prospects.observe(milestone, share.applyAsDouble(milestone), nodes.applyAsLong(milestone));
    }
    return prospects.factor() / Prospects.ofRival(100).factor();
  }

  @Test
  void aDiagramThatGrowsWithoutShowingMoreYieldsButNeverStops() {
    assertThat(factorAfter(m -> 0.3, m -> 1L << m)).isStrictlyBetween(0.0, 0.1);
  }

  @Test
  void aDiagramThatCatchesUpOrHasStoppedGrowingKeepsItsWeight() {
    assertThat(factorAfter(m -> 0.9 * Math.pow(2, m - 9), m -> 1L << m)).isGreaterThan(0.6);
    assertThat(factorAfter(m -> 1, m -> 5000)).isGreaterThanOrEqualTo(1);
  }

  @Test
  void aRaceOnALargeNetStartsWithLessWeight() {
    assertThat(Prospects.ofRival(100).factor()).isGreaterThan(1);
    assertThat(Prospects.ofRival(30_000).factor()).isStrictlyBetween(0.0, 0.1);
    assertThat(Prospects.unjudged().factor()).isOne();
  }
}
