package kong.model;

import org.eclipse.collections.api.list.ImmutableList;

/**
 * One reduction equation, {@code left = terms + constant}, over the ids of places.
 *
 * @param constant the constant term, or 0
 * @param line where a file states it, or 0
 */
public record Equation(
    Kind kind, String left, ImmutableList<String> terms, long constant, int line) {
  /** What the equation does to its places. */
  public enum Kind {
    /** {@code R |- p = q + r + b}: the left place is removed. */
    REDUNDANCY,
    /** {@code A |- a = p + q}: the left place is new and replaces the terms. No constant. */
    AGGLOMERATION,
    /** {@code R |- p <= k}: the left place is removed and holds any count up to k. No terms. */
    AT_MOST
  }

  /** Whether the constant is a term of the equation, and so a node of its graph. */
  public boolean hasConstant() {
    return constant > 0 || terms.isEmpty();
  }

  /** The right side, given the terms as they are to be shown. */
  public String sum(Iterable<String> shown) {
    String sum = String.join(" + ", shown);
    return hasConstant() ? sum + (terms.isEmpty() ? "" : " + ") + constant : sum;
  }
}
