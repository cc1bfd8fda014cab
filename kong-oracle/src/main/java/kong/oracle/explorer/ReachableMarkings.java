package kong.oracle.explorer;

import java.math.BigInteger;
import java.util.Collections;
import java.util.Optional;
import java.util.function.Predicate;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;

/** All the reachable markings of a bounded net, listed. Trusts nothing, not even declared units. */
public final class ReachableMarkings {
  private final Sweep sweep;

  private ReachableMarkings(Sweep sweep) {
    this.sweep = sweep;
  }

  /** Empty if time or heap runs out first, as one of them does on an unbounded net. */
  public static Optional<ReachableMarkings> of(Net net, int threads, Budget budget) {
    PackedSearch exploration = new PackedSearch(net, MemoryQuota.available(), null, -1);
    Task task = new Task("explorer", 1, exploration::work);
    Scheduler.run(Collections.nCopies(threads, task), threads, budget, () -> 1);
    return exploration.completed().map(ReachableMarkings::new);
  }

  /** The same search as one task among others. */
  public static Optional<ReachableMarkings> of(Net net, MemoryQuota heap, TaskContext turn) {
    PackedSearch exploration = new PackedSearch(net, heap, null, -1);
    exploration.work(turn);
    return exploration.completed().map(ReachableMarkings::new);
  }

  public long count() {
    return sweep.frontier.count();
  }

  /** The heap that the markings and their hash tables take. */
  public long bytes() {
    return sweep.markings.bytes();
  }

  public boolean contains(Marking marking) {
    long[] state = new long[sweep.packing.words()];
    return sweep.packing.pack(marking, state)
        && sweep.markings.contains(state, sweep.packing.hash(state, 0));
  }

  /**
   * Shows the visitor the tokens of each marking once, in one reused array and in no set order,
   * while it answers true.
   *
   * @return whether it saw them all
   */
  public boolean visit(Predicate<long[]> visitor) {
    MarkingSet markings = sweep.markings;
    long[] tokens = new long[sweep.net.placeCount()];
    for (int part = 0; part < markings.parts(); part++) {
      for (int number : markings.numbers(part)) {
        sweep.packing.unpack(markings.block(number), markings.offset(number), tokens);
        if (!visitor.test(tokens)) {
          return false;
        }
      }
    }
    return true;
  }

  /** The most tokens that one marking holds. Reads every marking. */
  public BigInteger maxTokens() {
    BigInteger[] most = {BigInteger.ZERO};
    visit(
        tokens -> {
          most[0] = most[0].max(sum(tokens));
          return true;
        });
    return most[0];
  }

  private static BigInteger sum(long[] tokens) {
    long high = 0;
    long low = 0;
    for (long count : tokens) {
      high += count >>> 32;
      low += count & 0xFFFFFFFFL;
    }
    return BigInteger.valueOf(high).shiftLeft(32).add(BigInteger.valueOf(low));
  }
}
