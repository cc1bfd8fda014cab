package kong.oracle.saturation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.junit.jupiter.api.Test;

class ProspectsTest {
  private static double factorAfter(IntToDoubleFunction share, IntToLongFunction nodes) {
    Prospects prospects = new Prospects(0);
    for (int milestone = 3; milestone <= 9; milestone++) {
      prospects.observe(milestone, share.applyAsDouble(milestone), nodes.applyAsLong(milestone));
    }
    return prospects.factor();
  }

  @Test
  void aDiagramThatGrowsWithoutShowingMoreYieldsButNeverStops() {
    assertThat(factorAfter(m -> 0.3, m -> 1L << m)).isStrictlyBetween(0.0, 0.1);
  }

  @Test
  void aDiagramThatCatchesUpOrHasStoppedGrowingKeepsItsWeight() {
    assertThat(factorAfter(m -> Math.pow(3, m - 10), m -> 1L << m)).isOne();
    assertThat(factorAfter(m -> 1, m -> 5000)).isOne();
  }
}
