package kong.oracle.runs;

import java.util.SplittableRandom;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;

/** Writes the pairs of a run into the shared relation, and keeps markings to restart from. */
public final class PairRecorder implements SafeTokenGame.RunListener {
  private final SharedRelation shared;
  private final SafeNetView net;
  private final RestartMarkings restarts;
  private final PartialOrder order;
  private final SplittableRandom random;
  private long cells;
  private long steps;
  private long stepsWhenClosed;
  private long stepsWhenKept;

  public PairRecorder(
      SharedRelation shared, SafeNetView net, RestartMarkings restarts, SplittableRandom random) {
    this.shared = shared;
    this.restarts = restarts;
    this.random = random;
    this.net = net;
    order = new PartialOrder(net);
  }

  /** The number of cells that this run and those before it closed. */
  long cells() {
    return cells;
  }

  /** The steps since this run began or last closed a cell. */
  long idleSteps() {
    return steps - stepsWhenClosed;
  }

  @Override
  public void started(long[] marking) {
    order.start(marking);
    stepsWhenClosed = steps;
  }

  @Override
  public void fired(int transition, long[] marking) {
    steps++;
    long[] concurrent = order.fire(transition);
    long[] copy = null;
    long cellsBefore = cells;
    for (int p : net.put[transition]) {
      int closed = shared.addSure(p, concurrent);
      if (closed > 0) {
        cells += closed;
        stepsWhenClosed = steps;
      }
      if (!restarts.has(p) || random.nextInt(closed > 0 ? 2 : 64) == 0) {
        copy = copy == null ? marking.clone() : copy;
        restarts.put(p, copy);
      }
    }
    // While nearly every step closes a cell, keeping every marking would cost more than the steps.
    if (cells > cellsBefore && steps - stepsWhenKept >= marking.length / 4) {
      stepsWhenKept = steps;
      restarts.addProductive(copy == null ? marking.clone() : copy);
    }
  }

  @Override
  public void twice(int place) {
    shared.addTwice(place);
  }
}
