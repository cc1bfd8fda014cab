package kong.tfg;

import kong.model.Equation;
import org.jspecify.annotations.Nullable;

/**
 * An equation over the nodes of a graph: {@code node} is the sum of {@code terms}. The paper writes
 * it v ∘→ X for an agglomeration and X →• v for a redundancy.
 *
 * @param terms the set X in the equation's order; a constant comes last
 */
record NodeEquation(Equation equation, int node, int[] terms) {
  boolean isAgglomeration() {
    return equation.kind() == Equation.Kind.AGGLOMERATION;
  }

  /** The sources of the equation's arcs. */
  int[] parents() {
    return isAgglomeration() ? new int[] {node} : terms;
  }

  /** The targets of the equation's arcs, which are the nodes that it removes. */
  int[] removed() {
    return isAgglomeration() ? terms : new int[] {node};
  }

  /** Equations differ even if they read alike. A generated method would also slow the start. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }
}
