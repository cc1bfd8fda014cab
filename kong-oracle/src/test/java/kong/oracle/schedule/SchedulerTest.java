package kong.oracle.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import kong.model.Budget;
import org.junit.jupiter.api.Test;

class SchedulerTest {
  private static void spin(TaskContext context) {
    while (context.proceed()) {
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
            context -> {
              throw new OutOfMemoryError();
            });
    List<Task> tasks =
        List.of(
            greedy,
            new Task("endless", 2, SchedulerTest::spin),
            new Task("modest", 1, context -> open.set(0)));
    assertThat(Scheduler.run(tasks, 1, Budget.unlimited(), open::get))
        .extracting(Task.Report::outOfMemory)
        .containsExactly(true, false, false);
    assertThat(open).hasValue(0);
  }

  @Test
  void endsWhenAllTasksWaitForEachOther() {
    AtomicLong woken = new AtomicLong();
    Task waiting =
        new Task("waiting", 1, context -> woken.addAndGet(context.awaitChange() ? 1 : 0));
    Scheduler.run(List.of(waiting, waiting), 2, Budget.unlimited(), () -> 5);
    assertThat(woken).hasValue(0);
  }

  @Test
  void aBugIsThrownToTheCaller() {
    Task broken = new Task("broken", 1, context -> List.of().get(0).notify());
    List<Task> tasks = List.of(broken, new Task("endless", 1, SchedulerTest::spin));
    assertThatThrownBy(() -> Scheduler.run(tasks, 2, Budget.unlimited(), () -> 1))
        .isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aStackIsSmallUnlessTheTaskMayRecurseDeeply() {
    int places = 200_000;
    AtomicLong reached = new AtomicLong();
    Task task = new Task("deep", 1, context -> reached.set(descend(4 * places)));
    assertThat(Scheduler.stackBytes(task)).isLessThanOrEqualTo(16 << 20);
    Scheduler.run(
        List.of(new Task("deep", 1, places, task.body())), 1, Budget.unlimited(), () -> 1);
    assertThat(reached).hasValue(4L * places);
  }

  private static long descend(int frames) {
    return frames == 0 ? 0 : 1 + descend(frames - 1);
  }

  @Test
  void anInterruptedCallerKeepsItsFlagAndWaitsForItsTasks() {
    AtomicLong open = new AtomicLong(1);
    Task task =
        new Task(
            "endless",
            1,
            context -> {
              open.set(0);
              spin(context);
              open.set(-1);
            });
    Thread.currentThread().interrupt();
    Scheduler.run(List.of(task), 1, Budget.unlimited(), open::get);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(open).hasValue(-1);
  }

  @Test
  void theTimeBeforeGivingUpNeverFallsAsTheNetGrows() {
    assertThat(
            IntStream.of(1, 100, 1000, 3_100_000, 10_000_000, Integer.MAX_VALUE)
                .mapToObj(GiveUpPolicy::leastIdleNanos))
        .isSorted()
        .startsWith(501_000L)
        .endsWith(20_000_000_000L);
  }

  @Test
  void twoAnalysesDrawOnOneQuota() {
    MemoryQuota first = MemoryQuota.available();
    MemoryQuota second = MemoryQuota.available();
    long step = Runtime.getRuntime().maxMemory() / 100;
    long taken = 0;
    try {
      while (first.reserve(step)) {
        taken += step;
      }
      assertThat(taken).isBetween(step, 50 * step);
      assertThat(second.reserve(step)).isFalse();
    } finally {
      first.release(taken);
    }
    second.with(step, () -> assertThat(MemoryQuota.fits(step)).isTrue());
    assertThat(MemoryQuota.fits(taken / 2)).isTrue();
  }
}
