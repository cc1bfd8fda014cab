package kong.api;

import kong.model.relation.Truth;

/** What Kong knows about a question. It never guesses. */
public enum Answer {
  /** Certainly so. */
  YES,
  /** Certainly not. */
  NO,
  /** Not decided when the analysis ended. */
  UNKNOWN;

  static Answer of(Truth truth) {
    return switch (truth) {
      case YES -> YES;
      case NO -> NO;
      case UNKNOWN -> UNKNOWN;
    };
  }
}
