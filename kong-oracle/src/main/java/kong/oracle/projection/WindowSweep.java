package kong.oracle.projection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.order.Variables;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.jspecify.annotations.Nullable;

/**
 * Moves windows over the open cells. No one size suits all nets, so sweeps of several sizes share
 * the time, and those that refute cells get more. A sweep goes without guards first, which is
 * several times cheaper; then with them, and again for as long as new 0s strengthen the guards.
 */
final class WindowSweep {
  /** The variables in the first windows. Two would add little to the pair invariant. */
  private static final int SMALLEST = 3;

  /**
   * The steps that a window gets at first. More solves harder ones, and loses more on a failure.
   */
  private static final long FIRST_LIMIT = 100_000;

  /** A sweep that needs more steps than this has in fact run out of heap, and ends. */
  private static final long LAST_LIMIT = 1L << 34;

  private final SharedRelation shared;
  private final Variables variables;
  private final TaskContext context;
  private final Windows windows;
  private final Projector projector;
  private final int count;
  private final List<SizedSweep> sweeps = new ArrayList<>();
  private long refuted;
  private long lastRefutedAt;

  /** The windows of one size. */
  private static final class SizedSweep {
    final int size;

    /** The pairs of variables that have both been among the best ranked of one window. */
    final LongHashSet seen = new LongHashSet();

    int cursor;
    long limit = FIRST_LIMIT;
    boolean guarded;
    boolean hasRefuted;
    boolean finished;
    long refutedAtStart = -1;

    /** The time that it has been charged. The sweep with the least goes next. */
    double virtualTime;

    SizedSweep(int size, double virtualTime) {
      this.size = size;
      this.virtualTime = virtualTime;
    }
  }

  WindowSweep(SharedRelation shared, Variables variables, TaskContext context) {
    this.shared = shared;
    this.variables = variables;
    this.context = context;
    windows = new Windows(variables.graph());
    projector = new Projector(shared, context);
    count = variables.graph().size();
  }

  void run() {
    sweeps.add(new SizedSweep(SMALLEST, 0));
    while (context.proceed()) {
      SizedSweep next = null;
      for (SizedSweep sweep : sweeps) {
        if (sweep.finished && sweep.refutedAtStart != refuted) {
          sweep.finished = false;
          sweep.guarded = true;
          sweep.hasRefuted = false;
          sweep.refutedAtStart = refuted;
          sweep.seen.clear();
          sweep.virtualTime *= 2;
        }
        if (!sweep.finished && (next == null || sweep.virtualTime < next.virtualTime)) {
          next = sweep;
        }
      }
      if (next == null) {
        return;
      }
      advance(next);
      // The weight falls, to 0.3, once the task has run 0.3 s more than twice as long as it took to
      // find its last 0.
      context.weigh(
          Math.max(0.3, Math.min(1, (3e8 + 2.0 * lastRefutedAt) / (1 + context.nanos()))));
    }
  }

  private void advance(SizedSweep sweep) {
    long start = context.nanos();
    int[] window = nextWindow(sweep);
    sweep.finished = window == null;
    int cells = window == null ? 0 : project(sweep, window);
    long now = context.nanos();
    sweep.hasRefuted |= cells > 0;
    lastRefutedAt = cells > 0 ? now : lastRefutedAt;
    // A sweep is charged less for time that refutes cells, and more for guards.
    sweep.virtualTime +=
        (now - start + 1)
            * (cells > 0 ? 0.1 : sweep.hasRefuted ? 0.5 : 1)
            * (sweep.guarded ? 3 : 1);
    boolean largest = sweep.size == sweeps.get(sweeps.size() - 1).size;
    if (largest && cells != Projector.TOO_HARD && sweep.size < count - 1) {
      // Sizes grow by two fifths: smaller steps fit a net better, and split the time more ways.
      sweeps.add(
          new SizedSweep(
              Math.min(count - 1, sweep.size * 7 / 5 + 1),
              sweep.virtualTime + 3.0 * (now - start)));
    }
  }

  private int project(SizedSweep sweep, int[] window) {
    int[] sorted = Arrays.stream(window).sorted().toArray();
    WindowNet projection =
        new WindowNet(shared, variables.groups().safePart(sorted), sweep.guarded);
    int cells = projector.refute(projection, sweep.limit);
    if (cells == Projector.TOO_HARD) {
      sweep.limit += sweep.limit / 2;
      if (sweep.limit > LAST_LIMIT) {
        sweep.finished = true;
        sweep.refutedAtStart = refuted;
        sweep.limit = LAST_LIMIT;
      }
      return cells;
    }
    refuted += cells;
    int central = Math.min(window.length, Math.max(2, 2 * sweep.size / 3));
    for (int i = 0; i < central; i++) {
      for (int j = 0; j <= i; j++) {
        sweep.seen.add(pair(window[i], window[j]));
      }
    }
    return cells;
  }

  private long pair(int u, int v) {
    return (long) Math.min(u, v) * count + Math.max(u, v);
  }

  private int @Nullable [] nextWindow(SizedSweep sweep) {
    for (int tried = 0; tried < count && context.proceed(); tried++) {
      int u = sweep.cursor;
      sweep.cursor = (u + 1) % count;
      long[] partners = partners(u, sweep);
      if (!Bits.isEmpty(partners) && isSafe(u)) {
        int[] window = windows.around(u, partners, sweep.size);
        return Arrays.stream(window).filter(this::isSafe).toArray();
      }
    }
    return null;
  }

  /** The variables that share an open cell with u, and no window of the sweep yet. */
  private long[] partners(int u, SizedSweep sweep) {
    long[] row = Bits.empty(shared.net().placeCount());
    long[] open = row.clone();
    for (int p : variables.groups().group(u)) {
      shared.openRow(p, row);
      Bits.or(open, row);
    }
    long[] partners = Bits.empty(count);
    for (int q = Bits.next(open, 0); q >= 0; q = Bits.next(open, q + 1)) {
      int v = variables.groups().levelOf(q);
      if (v >= 0 && !Bits.get(partners, v) && !sweep.seen.contains(pair(u, v)) && isSafe(v)) {
        Bits.set(partners, v);
      }
    }
    return partners;
  }

  private boolean isSafe(int variable) {
    for (int p : variables.groups().group(variable)) {
      if (Bits.get(shared.twicePossible(), p)) {
        return false;
      }
    }
    return true;
  }
}
