package kong.model.relation;

/** A cell of a result. */
public enum Truth {
  /** A reachable marking shows it. */
  YES('1'),
  /** A proof refutes it. */
  NO('0'),
  UNKNOWN('.');

  private final char symbol;

  Truth(char symbol) {
    this.symbol = symbol;
  }

  public static Truth of(boolean sure, boolean possible) {
    return sure ? YES : possible ? UNKNOWN : NO;
  }

  public char symbol() {
    return symbol;
  }

  public Truth not() {
    return this == UNKNOWN ? UNKNOWN : this == YES ? NO : YES;
  }
}
