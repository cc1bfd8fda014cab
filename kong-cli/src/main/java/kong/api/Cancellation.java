package kong.api;

import kong.model.Budget;

/** A switch that stops the analyses it was given to, running or yet to start. Thread-safe. */
public final class Cancellation {
  private final Budget budget = Budget.unlimited();

  /** Makes a switch that is not yet thrown. */
  public Cancellation() {}

  /** Returns at once. Each analysis soon returns the partial result that it has. */
  public void cancel() {
    budget.cancel();
  }

  Budget budget() {
    return budget.child();
  }
}
