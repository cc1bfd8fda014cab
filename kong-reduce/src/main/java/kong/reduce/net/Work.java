package kong.reduce.net;

import kong.model.Budget;

/**
 * The work that a rule may still do. It is counted in arcs looked at, so that the result does not
 * depend on the machine. The clock only matters once the caller's budget has run out.
 */
public final class Work {
  /** The clock is read after this much work: less stops sooner, but slows the rules. */
  private static final long POLL = 1 << 14;

  private final Budget budget;
  private long left;
  private long nextPoll;

  public Work(long allowance, Budget budget) {
    this.budget = budget;
    left = allowance;
    nextPoll = allowance;
  }

  /** Charges some work, and returns whether any is left. */
  public boolean spend(long amount) {
    left -= amount;
    if (left < nextPoll) {
      nextPoll = left - POLL;
      left = budget.isSpent() ? 0 : left;
    }
    return left > 0;
  }

  public void earn(long amount) {
    left += amount;
    nextPoll += amount;
  }

  public boolean isSpent() {
    return left <= 0;
  }

  public Budget budget() {
    return budget;
  }

  public long left() {
    return left;
  }
}
