package kong.oracle.proofs;

/**
 * Bounds the attempts of a prover by the sequence 1, 1, 2, 1, 1, 2, 4, 1, ... of Luby, Sinclair and
 * Zuckerman (1993). It is within a logarithmic factor of the best bound, which nobody knows.
 */
public final class Attempts {
  private final long unit;
  private long failures;

  /** Takes the effort of the shortest attempt. */
  public Attempts(long unit) {
    this.unit = unit;
  }

  /** The effort that the next attempt may take. */
  public long effort() {
    return unit * luby(failures + 1);
  }

  /** Takes the outcome of an attempt. Only a failure moves on in the sequence. */
  public void record(boolean success) {
    failures += success ? 0 : 1;
  }

  private static long luby(long i) {
    long top = Long.highestOneBit(i);
    return i == 2 * top - 1 ? top : luby(i - top + 1);
  }
}
