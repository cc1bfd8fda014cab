package kong.oracle.schedule;

import kong.model.Net;

/**
 * When a search that cannot prove itself finished should step back, and when it should give up. Its
 * claim on the cores fades with age, and fast while it finds nothing. It gives up once it has been
 * fruitless for many times as long as it was fruitful, and for a time that grows with the net.
 */
public final class GiveUpPolicy {
  private static final long MILLI = 1_000_000;

  private final TaskContext turn;
  private final long least;
  private long paidAt;

  public GiveUpPolicy(TaskContext turn, Net net) {
    this.turn = turn;
    long places = net.placeCount();
    least = Math.min(20_000 * MILLI, MILLI / 2 + places * places * Math.min(places, 1000) * 1000);
  }

  /** Takes the outcome of the latest attempt, and answers whether to make another. */
  public boolean lasts(boolean paid) {
    long now = turn.nanos();
    if (paid) {
      paidAt = now;
    }
    double drought = 1 + 3 * (now - paidAt) / (150.0 * MILLI + paidAt);
    double age = Math.min(2.5, 1 + now / (2000.0 * MILLI));
    turn.weigh(Math.max(0.1, 1 / drought / age));
    return now - paidAt < least + 10 * paidAt;
  }
}
