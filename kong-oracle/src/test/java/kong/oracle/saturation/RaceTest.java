package kong.oracle.saturation;

import static org.assertj.core.api.Assertions.assertThat;

import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Scheduler;
import org.junit.jupiter.api.Test;

class RaceTest {
  /** Only the pairs that the diagram adds to the relation reveal the second token in r. */
  @Test
  void anOrderThatFinishesAfterTheSealGivesNoStateSpace() {
    NetBuilder builder = new NetBuilder("late");
    int p = builder.place("p", 1);
    int q = builder.place("q", 1);
    int r = builder.place("r", 0);
    builder.transition("t", Arcs.of(p), Arcs.of(r));
    builder.transition("u", Arcs.of(q), Arcs.of(r));
    Net net = builder.build();
    Question question = new Question(true, Bits.empty(3));
    SharedRelation shared =
        new SharedRelation(net, ConcurrencyRelation.unknown(3), question, OracleOptions.standard());
    shared.addGivens();
    shared.seal();
    Race race = new Race(shared, false, 100);

    Scheduler.run(race.tasks("saturation"), 1, Budget.unlimited(), () -> race.isOver() ? 0 : 1);

    assertThat(race.isOver()).isTrue();
    assertThat(race.result()).isNull();
  }
}
