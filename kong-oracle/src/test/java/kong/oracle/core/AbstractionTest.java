package kong.oracle.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.Nets;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.junit.jupiter.api.Test;

class AbstractionTest {
  /** A scheduler that never starts a task. */
  private record Waiting(BooleanSupplier refused) implements TaskContext {
    @Override
    public BooleanSupplier spawn(Task task) {
      return refused;
    }

    @Override
    public boolean proceed() {
      return true;
    }

    @Override
    public boolean rest() {
      return true;
    }

    @Override
    public boolean awaitChange() {
      return false;
    }

    @Override
    public long nanos() {
      return 0;
    }

    @Override
    public void weigh(double factor) {}
  }

  @Test
  void aTaskThatIsRefusedAThreadIsNotWaitedFor() {
    Net net = Nets.parse("pl a (1); tr t a -> b");
    AtomicBoolean refused = new AtomicBoolean();
    try (Abstraction inner =
        new Abstraction(
            net,
            ConcurrencyRelation.unknown(2),
            new Question(true, Bits.empty(2)),
            OracleOptions.standard())) {
      inner.spawn(
          List.of(new Task("idle", 1, context -> {})), "inner", 1, new Waiting(refused::get));
      assertThat(inner.isBusy()).isTrue();
      refused.set(true);
      assertThat(inner.isBusy()).isFalse();
    }
  }
}
