package kong.oracle.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import kong.model.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Shares a few cores among many tasks by stride scheduling (Waldspurger and Weihl, 1995). Each task
 * has a virtual time, and the ready task with the least runs next. A slice on a core adds
 *
 * <pre>slice / (weight * factor * boost)</pre>
 *
 * to it. The weight is the {@link Task}'s, the factor is what the task sets by {@link
 * TaskContext#weigh}, and the boost comes from its {@link Progress}.
 *
 * <p>A task that runs out of heap or stack is dropped. Any other failure ends the run and is
 * thrown.
 */
public final class Scheduler {
  private static final long MILLI = 1_000_000;

  /** A task starts at this virtual time over its weight: more spares easy nets the light tasks. */
  private static final long HEAD_START = 20 * MILLI;

  /** Slices grow from 3 ms to this with the age of the run: longer ones lose less to the cache. */
  private static final long LONGEST_SLICE = 30 * MILLI;

  /**
   * Counting the open cells gets an eighth of a core, or half near the end, unless counts would be
   * further apart than this.
   */
  private static final long LONGEST_COUNT_GAP = 400 * MILLI;

  /** Stopped tasks have this long to write what they hold: more overruns the budget further. */
  private static final long TIME_TO_REPORT = 600 * MILLI;

  /** A stack takes address space, not heap. Saturation needs a few frames per place. */
  private static final long LEAST_STACK = 16 << 20;

  private static final long STACK_PER_PLACE = 2048;

  /** It is boxed once, since a task that has run out of heap must still be charged. */
  private static final Double UNSCALED = 1.0;

  private enum Activity {
    READY,
    RUNNING,
    RESTING,
    WAITING,
    DONE
  }

  private final List<Worker> workers = new ArrayList<>();
  private final Map<String, Double> engineFactors = new HashMap<>();
  private final Thread supervisor = Thread.currentThread();
  private int freeCores;
  private long open;

  /** The virtual time of the task that was dispatched last. A task that wakes starts from it. */
  private double clock;

  private volatile boolean stopping;
  private volatile @Nullable NoClassDefFoundError brokenClass;
  private volatile @Nullable Throwable failure;

  private Scheduler(List<Task> tasks, int threads, long headStart) {
    freeCores = threads;
    tasks.forEach(task -> workers.add(new Worker(task, headStart)));
  }

  /**
   * Runs tasks until the goal is met, the budget is spent, or all have ended or wait for a change.
   * A task that is slow to stop may outlive the call, so it must not write to the caller's result.
   */
  public static List<Task.Report> run(List<Task> tasks, int threads, Budget budget, Goal goal) {
    Scheduler scheduler = new Scheduler(tasks, threads, HEAD_START + goal.setUpNanos());
    try {
      scheduler.supervise(budget, goal);
    } finally {
      scheduler.stop();
    }
    return scheduler.reports();
  }

  /** Credits the calling task, if it is one, with deciding cells. */
  public static void credit(long cells) {
    if (cells > 0 && Thread.currentThread() instanceof Worker worker) {
      worker.cells += cells;
    }
  }

  /** Records that the calling task, if it is one, wanted more memory than there is. */
  static void noteLackOfMemory() {
    if (Thread.currentThread() instanceof Worker worker) {
      worker.outOfMemory = true;
    }
  }

  static long stackBytes(Task task) {
    return Math.min(1L << 30, LEAST_STACK + STACK_PER_PLACE * task.depth());
  }

  private void supervise(Budget budget, Goal goal) {
    long start = System.nanoTime();
    long nextSwitch = start;
    long countedAt = start;
    long cost = 0;
    long creditsCounted = 0;
    while (failure == null && !budget.isSpent()) {
      boolean stalled = isStalled();
      long now = System.nanoTime();
      long left = open;
      long credits = credits();
      // Once the tasks claim as many cells as were open, the goal may be met.
      boolean mayBeMet = credits - creditsCounted >= open;
      long gap = Math.min((mayBeMet ? 1 : 7) * cost, LONGEST_COUNT_GAP);
      if (stalled || now - countedAt >= gap) {
        creditsCounted = credits;
        left = goal.open();
        if (left == 0 || budget.isSpent()) {
          return;
        }
        countedAt = System.nanoTime();
        // One slow count, as when a listener has run the reducer, does not delay the next.
        cost = Math.min(countedAt - now, 2 * cost + MILLI);
      }
      synchronized (this) {
        open = left;
        wake(now);
        if (stalled && isStalled()) {
          return;
        }
        dispatch();
        if (now - nextSwitch >= 0) {
          nextSwitch = now + Math.min(LONGEST_SLICE, 3 * MILLI + (now - start) / 30);
          for (Worker worker : workers) {
            worker.preempted = true;
          }
        }
      }
      // Sleeping for a hundredth of the run so far delays its end by no more than that.
      LockSupport.parkNanos(Math.min(8 * MILLI, MILLI + (now - start) / 100));
    }
  }

  private synchronized long credits() {
    long credits = 0;
    for (int i = 0; i < workers.size(); i++) {
      credits += workers.get(i).cells;
    }
    return credits;
  }

  private synchronized boolean isStalled() {
    for (Worker worker : workers) {
      if (worker.state != Activity.WAITING && worker.state != Activity.DONE) {
        return false;
      }
    }
    return true;
  }

  private void wake(long now) {
    for (Worker worker : workers) {
      if (worker.state == Activity.WAITING
          ? worker.openSeen != open
          : worker.state == Activity.RESTING && now - worker.since > 2 * MILLI) {
        worker.state = Activity.READY;
        worker.virtualTime = Math.max(worker.virtualTime, clock);
      }
    }
  }

  /** Allocates nothing, not even an iterator, as a task that has run out of heap calls it. */
  private void dispatch() {
    while (freeCores > 0 && !stopping) {
      Worker next = null;
      for (int i = 0; i < workers.size(); i++) {
        Worker worker = workers.get(i);
        if (worker.state == Activity.READY
            && (next == null || worker.virtualTime < next.virtualTime)) {
          next = worker;
        }
      }
      if (next == null) {
        return;
      }
      freeCores--;
      clock = next.virtualTime;
      next.takeCore();
    }
  }

  private void stop() {
    synchronized (this) {
      stopping = true;
      for (Worker worker : workers) {
        worker.preempted = true;
        LockSupport.unpark(worker);
      }
    }
    long deadline = System.nanoTime() + TIME_TO_REPORT;
    for (Worker worker : workers) {
      while (worker.started && worker.state != Activity.DONE && deadline - System.nanoTime() > 0) {
        LockSupport.parkNanos(MILLI);
      }
    }
  }

  private synchronized List<Task.Report> reports() {
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    // A class whose initialiser ran out of heap in one task stays unusable for the others.
    NoClassDefFoundError broken = brokenClass;
    if (broken != null && workers.stream().noneMatch(worker -> worker.outOfMemory)) {
      throw broken;
    }
    return workers.stream()
        .map(w -> new Task.Report(w.engine, w.nanos, w.cells, w.outOfMemory))
        .toList();
  }

  private final class Worker extends Thread implements TaskContext {
    final String engine;
    final double weight;
    final Progress progress = new Progress();

    /** Null once it runs, so that an ended task does not keep its data alive. */
    @Nullable Consumer<TaskContext> body;

    volatile Activity state = Activity.READY;
    volatile boolean preempted;
    boolean started;
    boolean outOfMemory;
    double factor = 1;
    double virtualTime;
    long since;
    long nanos;
    long openSeen;
    long cells;

    Worker(Task task, long headStart) {
      super(null, null, "kong-" + task.name(), stackBytes(task));
      setDaemon(true);
      engine = task.name();
      weight = task.weight();
      body = task.body();
      virtualTime = headStart / task.weight();
    }

    void takeCore() {
      since = System.nanoTime();
      preempted = false;
      state = Activity.RUNNING;
      if (started) {
        LockSupport.unpark(this);
        return;
      }
      openSeen = open;
      try {
        started = true;
        start();
      } catch (OutOfMemoryError noThread) {
        started = false;
        outOfMemory = true;
        state = Activity.DONE;
        freeCores++;
      }
    }

    @Override
    public void run() {
      try {
        Consumer<TaskContext> work = Objects.requireNonNull(body);
        body = null;
        work.accept(this);
      } catch (OutOfMemoryError | StackOverflowError exhausted) {
        outOfMemory = true;
      } catch (NoClassDefFoundError broken) {
        brokenClass = broken;
      } catch (RuntimeException | Error problem) {
        failure = failure == null ? problem : failure;
      } finally {
        leave(Activity.DONE);
        LockSupport.unpark(supervisor);
      }
    }

    @Override
    public boolean proceed() {
      return !preempted || pause(Activity.READY);
    }

    @Override
    public boolean rest() {
      return pause(Activity.RESTING);
    }

    @Override
    public boolean awaitChange() {
      boolean goOn = pause(Activity.WAITING);
      synchronized (Scheduler.this) {
        openSeen = open;
      }
      return goOn;
    }

    @Override
    public BooleanSupplier spawn(Task next) {
      Worker worker = new Worker(next, HEAD_START);
      synchronized (Scheduler.this) {
        if (!stopping) {
          worker.virtualTime += clock;
          workers.add(worker);
        }
      }
      return () -> worker.state == Activity.DONE && !worker.started;
    }

    @Override
    public long nanos() {
      return nanos + System.nanoTime() - since;
    }

    @Override
    public void weigh(double newFactor) {
      factor = newFactor;
    }

    @Override
    public void weighEngine(String engine, double newFactor) {
      synchronized (Scheduler.this) {
        engineFactors.put(engine, newFactor);
      }
    }

    private boolean pause(Activity next) {
      if (!stopping) {
        leave(next);
      }
      while (state != Activity.RUNNING && !stopping) {
        LockSupport.park();
      }
      return !stopping;
    }

    private void leave(Activity next) {
      synchronized (Scheduler.this) {
        if (state == Activity.RUNNING) {
          long slice = System.nanoTime() - since;
          since += slice;
          nanos += slice;
          double claim = weight * factor * engineFactors.getOrDefault(engine, UNSCALED);
          virtualTime += slice / (claim * boost(slice));
          freeCores++;
        }
        state = next;
        dispatch();
      }
    }

    /** Adds a slice to this task's rate, ages the rates of all, and answers the boost. */
    private double boost(long slice) {
      progress.add(slice, nanos, cells, open);
      double kept = Progress.keptAfter(slice);
      double best = 0;
      for (int i = 0; i < workers.size(); i++) {
        Worker worker = workers.get(i);
        worker.progress.fade(kept);
        boolean competes = worker.state == Activity.READY || worker.state == Activity.RUNNING;
        best = Math.max(best, competes ? worker.progress.rate() : 0);
      }
      return progress.boost(nanos, best);
    }
  }
}
