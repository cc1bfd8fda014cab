package kong.oracle.runs;

import java.util.SplittableRandom;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;

/** Writes the pairs of a run on the board, and keeps the markings that paid. */
public final class PairRecorder implements Walker.Observer {
  private final SharedRelation board;
  private final SafeNetView net;
  private final RestartMarkings witnesses;
  private final PartialOrder order;
  private final SplittableRandom random;
  private long cells;
  private long steps;
  private long stepsWhenPaid;
  private long stepsWhenKept;

  public PairRecorder(
      SharedRelation board, SafeNetView net, RestartMarkings witnesses, SplittableRandom random) {
    this.board = board;
    this.witnesses = witnesses;
    this.random = random;
    this.net = net;
    order = new PartialOrder(net);
  }

  /** The cells that this run and those before it closed. */
  long cells() {
    return cells;
  }

  /** The steps since this run began or last closed a cell. */
  long drought() {
    return steps - stepsWhenPaid;
  }

  @Override
  public void started(long[] marking) {
    order.start(marking);
    stepsWhenPaid = steps;
  }

  @Override
  public void fired(int transition, long[] marking) {
    steps++;
    long[] concurrent = order.fire(transition);
    long[] copy = null;
    long cellsBefore = cells;
    for (int p : net.put[transition]) {
      int news = board.addSure(p, concurrent);
      if (news > 0) {
        cells += news;
        stepsWhenPaid = steps;
      }
      if (!witnesses.has(p) || random.nextInt(news > 0 ? 2 : 64) == 0) {
        copy = copy == null ? marking.clone() : copy;
        witnesses.put(p, copy);
      }
    }
    // While nearly every step pays, keeping every marking would cost more than the steps.
    if (cells > cellsBefore && steps - stepsWhenKept >= marking.length / 4) {
      stepsWhenKept = steps;
      witnesses.addProductive(copy == null ? marking.clone() : copy);
    }
  }

  @Override
  public void twice(int place) {
    board.addTwice(place);
  }
}
