package kong.oracle.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import kong.model.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Shares a few cores among many tasks by stride scheduling (Waldspurger and Weihl, 1995): the task
 * that has had the least time for its weight runs next. A task that closed cells lately weighs
 * more. One that runs out of heap or stack is dropped; any other failure ends the run and is
 * thrown.
 */
public final class Scheduler {
  private static final long MILLI = 1_000_000;
  private static final long LEAST_STACK = 16 << 20;
  private static final long STACK_PER_PLACE = 2048;
  private static final long HEAD_START = 20 * MILLI;
  private static final long LONGEST_POLL_GAP = 400 * MILLI;
  private static final long TIME_TO_REPORT = 600 * MILLI;
  private static final double PAYING_BOOST = 1.25;
  private static final double BEST_BOOST = 6;
  private static final double GOOD_RATE = 1.0 / (500 * MILLI);
  private static final double MEMORY = 300 * MILLI;

  private enum Phase {
    READY,
    RUNNING,
    RESTING,
    WAITING,
    DONE
  }

  private final List<Worker> workers = new ArrayList<>();
  private final Thread monitor = Thread.currentThread();
  private int freeCores;
  private long open;
  private double clock;
  private volatile boolean stopping;
  private volatile @Nullable NoClassDefFoundError brokenClass;
  private volatile @Nullable Throwable failure;

  private Scheduler(List<Task> tasks, int threads, long headStart) {
    freeCores = threads;
    for (Task task : tasks) {
      workers.add(new Worker(task, headStart));
    }
  }

  /** Runs tasks until the goal is met, the budget is spent, or all of them have ended or sleep. */
  public static List<Task.Report> run(List<Task> tasks, int threads, Budget budget, Goal goal) {
    Scheduler scheduler = new Scheduler(tasks, threads, HEAD_START + goal.setUpNanos());
    try {
      scheduler.supervise(budget, goal);
    } finally {
      scheduler.stop();
    }
    if (scheduler.failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (scheduler.failure instanceof Error error) {
      throw error;
    }
    List<Task.Report> report = scheduler.contributions();
    // A class whose initialiser ran out of heap in one task stays unusable for the others.
    NoClassDefFoundError broken = scheduler.brokenClass;
    if (broken != null && report.stream().noneMatch(Task.Report::outOfMemory)) {
      throw broken;
    }
    return report;
  }

  /** Credits the calling task, if it is one, with closing cells. */
  public static void credit(long cells) {
    if (cells > 0 && Thread.currentThread() instanceof Worker worker) {
      worker.cells += cells;
    }
  }

  /** Records that the calling task, if it is one, wanted more memory than there is. */
  static void noteLackOfMemory() {
    if (Thread.currentThread() instanceof Worker worker) {
      worker.dropped = true;
    }
  }

  private void supervise(Budget budget, Goal goal) {
    long start = System.nanoTime();
    long nextSwitch = start;
    long nextPoll = start;
    while (failure == null && !budget.isSpent()) {
      boolean stalled = isStalled();
      long now = System.nanoTime();
      long left = open;
      if (stalled || now - nextPoll >= 0) {
        left = goal.open();
        if (left == 0) {
          return;
        }
        // Counting a large matrix takes time that the engines could use.
        long cost = System.nanoTime() - now;
        nextPoll = now + cost + Math.min(7 * cost, LONGEST_POLL_GAP);
      }
      synchronized (this) {
        open = left;
        wake(now);
        if (stalled && isStalled()) {
          return;
        }
        dispatch();
        if (now - nextSwitch >= 0) {
          nextSwitch = now + Math.min(30 * MILLI, 3 * MILLI + (now - start) / 30);
          for (Worker worker : workers) {
            worker.preempted = true;
          }
        }
      }
      LockSupport.parkNanos(Math.min(8 * MILLI, MILLI + (now - start) / 100));
    }
  }

  private synchronized boolean isStalled() {
    for (Worker worker : workers) {
      if (worker.state != Phase.WAITING && worker.state != Phase.DONE) {
        return false;
      }
    }
    return true;
  }

  private void wake(long now) {
    for (Worker worker : workers) {
      if (worker.state == Phase.WAITING
          ? worker.openSeen != open
          : worker.state == Phase.RESTING && now - worker.since > 2 * MILLI) {
        worker.state = Phase.READY;
        worker.virtualTime = Math.max(worker.virtualTime, clock);
      }
    }
  }

  private void dispatch() {
    while (freeCores > 0 && !stopping) {
      Worker next = null;
      // No iterator: a task that has just run out of heap comes through here.
      for (int i = 0; i < workers.size(); i++) {
        Worker worker = workers.get(i);
        if (worker.state == Phase.READY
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
      while (worker.started && worker.state != Phase.DONE && deadline - System.nanoTime() > 0) {
        LockSupport.parkNanos(MILLI);
      }
    }
  }

  private synchronized List<Task.Report> contributions() {
    List<Task.Report> each = new ArrayList<>();
    for (Worker worker : workers) {
      each.add(new Task.Report(worker.task.name(), worker.nanos, worker.cells, worker.dropped));
    }
    return each;
  }

  private final class Worker extends Thread implements TaskContext {
    final Task task;
    volatile Phase state = Phase.READY;
    volatile boolean preempted;
    boolean started;
    boolean dropped;
    double factor = 1;
    double virtualTime;
    long since;
    long nanos;
    long openSeen;
    long cells;
    long cellsSeen;
    double recentShare;
    double recentNanos;
    long nanosWhenPaid = Long.MIN_VALUE / 2;

    Worker(Task task, long headStart) {
      super(
          null,
          null,
          "kong-" + task.name(),
          Math.min(1L << 30, LEAST_STACK + STACK_PER_PLACE * task.depth()));
      setDaemon(true);
      this.task = task;
      virtualTime = headStart / task.weight();
    }

    void takeCore() {
      since = System.nanoTime();
      preempted = false;
      state = Phase.RUNNING;
      if (started) {
        LockSupport.unpark(this);
      } else {
        openSeen = open;
        try {
          start();
          started = true;
        } catch (OutOfMemoryError noThread) {
          dropped = true;
          state = Phase.DONE;
          freeCores++;
        }
      }
    }

    @Override
    public void run() {
      try {
        task.body().accept(this);
      } catch (OutOfMemoryError | StackOverflowError exhausted) {
        dropped = true;
      } catch (NoClassDefFoundError broken) {
        brokenClass = broken;
      } catch (RuntimeException | Error problem) {
        if (failure == null) {
          failure = problem;
        }
      } finally {
        leave(Phase.DONE);
        LockSupport.unpark(monitor);
      }
    }

    @Override
    public boolean proceed() {
      return !preempted || pause(Phase.READY);
    }

    @Override
    public boolean rest() {
      return pause(Phase.RESTING);
    }

    @Override
    public boolean awaitChange() {
      boolean goOn = pause(Phase.WAITING);
      synchronized (Scheduler.this) {
        openSeen = open;
      }
      return goOn;
    }

    @Override
    public long nanos() {
      return nanos + System.nanoTime() - since;
    }

    @Override
    public void weigh(double newFactor) {
      factor = newFactor;
    }

    private boolean pause(Phase next) {
      if (!stopping) {
        leave(next);
      }
      while (state != Phase.RUNNING && !stopping) {
        LockSupport.park();
      }
      return !stopping;
    }

    /**
     * More for closing any cell lately. Most for closing the open cells as fast as the best task,
     * and fast enough to be done soon: a trickle must not starve an engine that gives all at once.
     */
    private double boost(long slice) {
      if (cells != cellsSeen) {
        recentShare += Math.min(1, (cells - cellsSeen) / (open + 1.0));
        cellsSeen = cells;
        nanosWhenPaid = nanos;
      }
      recentNanos += (double) slice;
      double best = GOOD_RATE;
      double fade = Math.exp(-slice / MEMORY);
      for (int i = 0; i < workers.size(); i++) {
        Worker worker = workers.get(i);
        worker.recentShare *= fade;
        worker.recentNanos *= fade;
        best =
            Math.max(
                best,
                worker.state == Phase.READY || worker.state == Phase.RUNNING ? worker.rate() : 0);
      }
      boolean paying = nanos - nanosWhenPaid < 20 * MILLI + nanos / 10;
      return paying ? PAYING_BOOST + BEST_BOOST * Math.sqrt(rate() / best) : 1;
    }

    private double rate() {
      return recentShare / (recentNanos + 10 * MILLI);
    }

    private void leave(Phase next) {
      synchronized (Scheduler.this) {
        if (state == Phase.RUNNING) {
          long now = System.nanoTime();
          nanos += now - since;
          double boost = boost(now - since);
          virtualTime += (now - since) / (task.weight() * factor * boost);
          since = now;
          freeCores++;
        }
        state = next;
        dispatch();
      }
    }
  }
}
