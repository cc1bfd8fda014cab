package kong.oracle.pdr;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.pdr.Moves.Move;

/**
 * A random run through boxes whose states are all reachable. One box stands for many interleavings.
 *
 * <p>A move fires on those states of the box that enable it, which leaves a box. A local move need
 * not even be chosen: if every variable that it reads has one value in the box, it can fire
 * whatever the other variables are, and so its result simply joins the box. A process thus stands
 * at once at all places to which it could have come since it last wrote to a shared variable.
 */
final class BoxRun {
  private final Domains domains;
  private final Moves moves;
  private final SplittableRandom random;
  private final long[] box;

  /** By variable: its values in the box, and how many they are. */
  private final int[][] values;

  private final int[] counts;

  /** The values that are new in the box, and may enable local moves. */
  private final int[] pending;

  private int pendingCount;
  private int lastMoved;

  BoxRun(Moves moves, SplittableRandom random) {
    domains = moves.domains();
    this.moves = moves;
    this.random = random;
    box = new long[domains.all().length];
    counts = new int[domains.variables()];
    values = new int[counts.length][];
    Arrays.setAll(values, v -> new int[domains.end(v) - domains.first(v)]);
    pending = new int[domains.size()];
  }

  /** The current box. It changes with the run. */
  long[] box() {
    return box;
  }

  /** Goes to a box of reachable states. */
  void load(long[] reachable) {
    Bits.copy(box, reachable);
    Arrays.fill(counts, 0);
    for (int value = Bits.next(box, 0); value >= 0; value = Bits.next(box, value + 1)) {
      int v = domains.variableOf(value);
      values[v][counts[v]++] = value;
    }
  }

  /** Fires a move that some state of the box enables. */
  void fire(Move move) {
    for (int value : move.after) {
      domains.fix(box, value);
      counts[domains.variableOf(value)] = 0;
      add(value);
    }
    while (pendingCount > 0) {
      for (Move local : moves.localNeeding(pending[--pendingCount])) {
        if (!Bits.get(box, local.after[0]) && isIndependent(local)) {
          add(local.after[0]);
        }
      }
    }
  }

  private void add(int value) {
    int v = domains.variableOf(value);
    Bits.set(box, value);
    values[v][counts[v]++] = value;
    pending[pendingCount++] = value;
  }

  /** Whether a local move is enabled in the box, and all states agree on what it reads. */
  private boolean isIndependent(Move local) {
    for (int i = 0; i < local.before.length; i++) {
      int value = local.before[i];
      if (!Bits.get(box, value) || (i > 0 && counts[domains.variableOf(value)] > 1)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Fires a random move that leaves the box; half the time, one of the variable that moved last.
   * Answers false if it finds none.
   */
  boolean step() {
    if (random.nextBoolean() && step(lastMoved)) {
      return true;
    }
    for (int tries = 0; tries < 4 * counts.length; tries++) {
      if (step(random.nextInt(counts.length))) {
        return true;
      }
    }
    return false;
  }

  private boolean step(int variable) {
    int count = counts[variable];
    int start = random.nextInt(count);
    for (int i = 0; i < count; i++) {
      Move[] leaving = moves.leaving(values[variable][around(start + i, count)]);
      int first = leaving.length < 2 ? 0 : random.nextInt(leaving.length);
      for (int j = 0; j < leaving.length; j++) {
        Move move = leaving[around(first + j, leaving.length)];
        if (Domains.hasAll(box, move.before) && !Domains.hasAll(box, move.after)) {
          fire(move);
          lastMoved = variable;
          return true;
        }
      }
    }
    return false;
  }

  private static int around(int index, int length) {
    return index < length ? index : index - length;
  }
}
