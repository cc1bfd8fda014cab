package kong.oracle.search;

import kong.model.relation.Truth;

/** How a search ended. Running out of budget is an answer, not an error. */
public sealed interface Finding {
  /** This firing sequence leads to the target. */
  record Found(int[] sequence) implements Finding {}

  /** None of the markings that could lie on the way, all of them visited, is a target. */
  record Exhausted(long markings) implements Finding {}

  /** No transition that could fire on the way moves this place toward its target. */
  record Blocked(int place) implements Finding {}

  /** The budget or the memory ran out. */
  record Unknown() implements Finding {}

  /** Whether the target is reachable. */
  default Truth truth() {
    return this instanceof Found ? Truth.YES : this instanceof Unknown ? Truth.UNKNOWN : Truth.NO;
  }
}
