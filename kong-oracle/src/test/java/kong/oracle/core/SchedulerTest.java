package kong.oracle.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import kong.model.Budget;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static void spin(TaskContext turn) {
    while (turn.proceed()) {
      Thread.onSpinWait();
    }
  }

  @Test
  void aTaskOutOfMemoryIsDroppedAndTheRestGoOn() {
    AtomicLong open = new AtomicLong(1);
    Task greedy =
        new Task(
            "greedy",
            9,
            turn -> {
              throw new OutOfMemoryError();
            });
    List<Task> tasks =
        List.of(
            greedy,
            new Task("endless", 2, SchedulerTest::spin),
            new Task("modest", 1, turn -> open.set(0)));
    assertThat(Scheduler.run(tasks, 1, Budget.unlimited(), open::get))
        .extracting(Task.Report::outOfMemory)
        .containsExactly(true, false, false);
    assertThat(open).hasValue(0);
  }

  @Test
  void endsWhenAllTasksWaitForEachOther() {
    AtomicLong woken = new AtomicLong();
    Task waiting = new Task("waiting", 1, turn -> woken.addAndGet(turn.awaitChange() ? 1 : 0));
    Scheduler.run(List.of(waiting, waiting), 2, Budget.unlimited(), () -> 5);
    assertThat(woken).hasValue(0);
  }

  @Test
  void aBugIsThrownToTheCaller() {
    Task broken = new Task("broken", 1, turn -> List.of().get(0).notify());
    List<Task> tasks = List.of(broken, new Task("endless", 1, SchedulerTest::spin));
    assertThatThrownBy(() -> Scheduler.run(tasks, 2, Budget.unlimited(), () -> 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }
}
