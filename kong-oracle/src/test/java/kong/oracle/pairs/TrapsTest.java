package kong.oracle.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.Bits;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.oracle.core.SafeNetView;
import org.junit.jupiter.api.Test;

class TrapsTest {
  @Test
  void everyReachableMarkingMarksEachTrapAndIsConsistent() {
    int found = 0;
    for (Net net :
        Stream.concat(RandomNets.bounded(1, 2000), RandomNets.unitSafe(2, 1000)).toList()) {
      PairInvariant invariant = new PairInvariant(net, false);
      assertThat(invariant.close(work -> true)).isTrue();
      Traps traps = new Traps(new SafeNetView(net), invariant.pairs(), () -> true);
      Consistency consistency = new Consistency(traps, invariant.pairs());
      found += traps.sets().size();
      for (Marking marking : BruteForce.markings(net)) {
        assertThat(traps.sets())
            .allMatch(set -> Arrays.stream(set).anyMatch(p -> marking.tokens(p) > 0));
        assertThat(consistency.assume(Bits.toArray(marking.support()))).isTrue();
      }
    }
    assertThat(found).isGreaterThan(1000);
  }
}
