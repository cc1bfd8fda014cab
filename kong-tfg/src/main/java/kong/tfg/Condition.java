package kong.tfg;

import java.util.Locale;

/**
 * What the paper asks of a reduction: T1 to T4, two properties of the graph that it assumes beside
 * them, and A1 to A3.
 */
public enum Condition {
  T1("no unused names"),
  T2("constants are roots"),
  T3("nodes are removed only once"),
  T4("the arcs are all and only the equations"),
  ACYCLIC("no node depends on itself"),
  ROOTS("the roots are the constants and the residual places"),
  A1("reachable markings satisfy the equations"),
  A2("the initial markings are compatible"),
  A3("of two compatible markings, both or neither is reachable");

  private final String meaning;

  Condition(String meaning) {
    this.meaning = meaning;
  }

  /** The name that a report shows. */
  public String label() {
    return this == ACYCLIC || this == ROOTS ? name().toLowerCase(Locale.ROOT) : name();
  }

  public String meaning() {
    return meaning;
  }
}
