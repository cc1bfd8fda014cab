package kong.questions;

/**
 * Why no reachable marking is as asked.
 *
 * @param text one sentence without its full stop, in the labels of the user's places
 * @param places the user's places that the argument rests on, if it rests on some
 */
public record Reason(Kind kind, String text, int[] places) {
  /** The sort of argument. */
  public enum Kind {
    /** Places that are empty at first and are fed only from each other. */
    SIPHON,
    /** The file's unit-safe declaration, taken on trust. */
    UNITS,
    /** The equations of the reduction. */
    EQUATION,
    /** A property that holds at first and that no firing breaks. */
    INVARIANT,
    /** All the markings that matter were visited, one by one or as a decision diagram. */
    EXPLORATION,
    /** Some of the oracle's engines together. */
    ORACLE
  }

  Reason(Kind kind, String text) {
    this(kind, text, new int[0]);
  }
}
