package kong.benchmarks;

import kong.benchmarks.report.MarkdownTable;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.reduce.Reducer;

/** The reducer's time on generated nets of three sizes, each ten times the one before. */
final class ReductionScaling {
  private static final int REPEATS = 15;

  private ReductionScaling() {}

  /** Each time is the least of a few, largest net first, so that all run compiled code. */
  static MarkdownTable table(int mostCells) {
    MarkdownTable table =
        new MarkdownTable("generated places", "left", "seconds", "times the next");
    int[] places = new int[3];
    int[] left = new int[3];
    double[] seconds = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, Double.NaN};
    for (int size = 0, cells = mostCells; size < places.length; size++, cells /= 10) {
      Net net = ring(Math.max(1, cells));
      places[size] = net.placeCount();
      for (int repeat = 0; repeat < REPEATS; repeat++) {
        System.gc();
        long start = System.nanoTime();
        left[size] = Reducer.standard().reduce(net).residual().placeCount();
        seconds[size] = Math.min(seconds[size], (System.nanoTime() - start) / 1e9);
      }
    }
    for (int size = 0; size < places.length; size++) {
      table.add(
          places[size],
          left[size],
          MarkdownTable.number(seconds[size], 4),
          MarkdownTable.number(seconds[size] / seconds[size + 1], 1));
    }
    return table;
  }

  /** Cells that each fork, step on one branch and join, holding a lock that all of them share. */
  private static Net ring(int cells) {
    NetBuilder net = new NetBuilder("ring");
    int lock = net.place("lock", 1);
    int first = net.place("in0", 1);
    int in = first;
    for (int c = 0; c < cells; c++) {
      int left = net.place("left" + c, 0);
      int right = net.place("right" + c, 0);
      int done = net.place("done" + c, 0);
      int out = c == cells - 1 ? first : net.place("in" + (c + 1), 0);
      net.transition("fork" + c, Arcs.of(in, lock), Arcs.of(left, right));
      net.transition("step" + c, Arcs.of(left), Arcs.of(done));
      net.transition("join" + c, Arcs.of(done, right), Arcs.of(out, lock));
      in = out;
    }
    return net.build();
  }
}
