package kong.oracle.mdd;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import kong.oracle.saturation.Race;
import kong.oracle.schedule.Scheduler;
import org.junit.jupiter.api.Test;

class RandomPathsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  private static RandomPaths paths(Net net) {
    SharedRelation shared = SharedRelations.blank(net);
    shared.addGivens();
    Race race = new Race(shared, false, 100);
    Scheduler.run(race.tasks("race"), 1, Budget.unlimited(), () -> race.isOver() ? 0 : 1);
    return new RandomPaths(race.result());
  }

  @Test
  void theNearestMarkingIsReachableAndStaysWhereItCan() {
    RandomNets.unitSafe(1, 40).forEach(this::check);
  }

  private void check(Net net) {
    List<long[]> markings = BruteForce.markings(net).stream().map(Marking::support).toList();
    RandomPaths paths = paths(net);
    for (int p = 0; p < net.placeCount(); p++) {
      paths.require();
      long[] first = paths.draw(random);
      if (paths.require(p)) {
        long[] near = paths.drawNearLast(random);
        assertThat(markings).as("%s", net).contains(first, near);
        assertThat(Bits.get(near, p)).isTrue();
        if (Bits.get(first, p)) {
          assertThat(near).isEqualTo(first);
        }
      }
    }
  }
}
