package kong.oracle.saturation;

/** How {@link SymbolicSpace#build} ended. */
public sealed interface SymbolicOutcome
    permits SymbolicSpace, SymbolicOutcome.Unsafe, SymbolicOutcome.GaveUp {
  /** A reachable marking has two or more tokens in this place. */
  record Unsafe(int place) implements SymbolicOutcome {}

  /** Time or memory ran out. */
  record GaveUp() implements SymbolicOutcome {}
}
