package kong.oracle.unfolding;

import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.OpenCells;
import kong.oracle.runs.RandomEffort;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Extends a {@link Prefix} toward the cells that it has left open, by the events that a {@link
 * Regression} finds. On a large net that costs microseconds a cell, where a new prefix takes a good
 * part of a second and shows mostly what is known.
 */
final class DirectedExtension {
  /** The work of the shortest search. More finds longer ways, and loses more on each 0. */
  private static final int LEAST_WORK = 500;

  /**
   * It stops once it has found nothing for a share of the time that the prefix took. The share
   * falls from the first of these to the second while whole extensions fail.
   */
  private static final double MOST_PATIENCE = 0.4;

  private static final double LEAST_PATIENCE = 0.1;

  private final SharedRelation shared;
  private final Prefix prefix;
  private final OpenCells open;
  private final SplittableRandom random;
  private final Regression regression;
  private final long[] row;
  private double patience = MOST_PATIENCE;

  DirectedExtension(
      SharedRelation shared,
      SafeNetView net,
      Prefix prefix,
      OpenCells open,
      SplittableRandom random) {
    this.shared = shared;
    this.prefix = prefix;
    this.open = open;
    this.random = random;
    regression = new Regression(net, shared.relation().possible(), prefix, random);
    row = Bits.empty(net.places());
  }

  /**
   * Extends a prefix that began at a marking and took so long, and answers how many cells that
   * closed. If any, the pairs that it aimed at replace those in {@code newPairs}.
   */
  long extend(long[] marking, long prefixNanos, IntArrayList newPairs, TaskContext context) {
    regression.measureFrom(marking);
    long cells = 0;
    long progressAt = context.nanos();
    while (context.nanos() - progressAt < patience * prefixNanos && context.proceed()) {
      int p = open.drawRow();
      if (p < 0) {
        break;
      }
      int q = open.drawColumn();
      long work = RandomEffort.from(LEAST_WORK, random);
      Regression.Way way = regression.search(p, q, work).orElse(null);
      if (way != null) {
        int first = prefix.size();
        if (!prefix.append(way.conditions(), way.sequence())) {
          break;
        }
        if (cells == 0) {
          newPairs.clear();
        }
        newPairs.addAll(p, q);
        shared.addSure(p, q);
        cells += 1 + recordPairs(first, context);
        progressAt = context.nanos();
      }
    }
    prefix.finish();
    patience = cells > 0 ? MOST_PATIENCE : Math.max(LEAST_PATIENCE, 0.7 * patience);
    return cells;
  }

  /** Records what the conditions from {@code first} on show, and answers how much was new. */
  private long recordPairs(int first, TaskContext context) {
    long cells = 0;
    for (int c = first; c < prefix.size() && context.proceed(); c++) {
      if (open.read(prefix.placeOf(c), row)) {
        prefix.retainBeside(c, row);
        cells += shared.addSure(prefix.placeOf(c), row);
      }
    }
    return cells;
  }
}
