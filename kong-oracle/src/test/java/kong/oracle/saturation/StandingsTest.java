package kong.oracle.saturation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StandingsTest {
  private final Standings standings = new Standings();

  private int entrant(double... sizes) {
    int entrant = standings.enter();
    for (double size : sizes) {
      standings.post(entrant, size);
    }
    return entrant;
  }

  @Test
  void anOrderThatGrowsOvertakesOneThatHasStalled() {
    int stalled = entrant(10, 10);
    int growing = entrant(5, 9);
    assertThat(standings.rankOf(stalled)).as("may have all the markings").isZero();
    standings.post(growing, 12);
    standings.post(stalled, 10);
    assertThat(standings.rankOf(growing)).isZero();
    assertThat(standings.rankOf(stalled)).isOne();
  }

  @Test
  void theBestThatGrowsComesSecondHoweverManyHaveStalledAhead() {
    int older = entrant(50, 50, 50);
    int newer = entrant(50, 50, 50);
    int growing = entrant(2, 4, 8);
    int slower = entrant(1, 2, 4);
    assertThat(IntStream.of(newer, growing, older, slower).map(standings::rankOf))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void beingFirstAtAMilestoneIsNotEnoughToLead() {
    int early = entrant(1, 2, 3, 4);
    int better = entrant(3, 8);
    entrant();
    assertThat(standings.rankOf(early)).isOne();
    assertThat(standings.rankOf(better)).isZero();
    assertThat(standings.furthest()).isEqualTo(3);
  }
}
