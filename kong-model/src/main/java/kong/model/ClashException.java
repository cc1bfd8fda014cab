package kong.model;

/**
 * A reachable marking shows what was held to be refuted. Either a fact taken on trust (declared
 * units, a given matrix, given equations) is false, or Kong has a bug.
 */
public final class ClashException extends RuntimeException {
  private final String place;
  private final String other;

  /** Takes the ids of two places marked together, or one id twice for a place on its own. */
  public ClashException(String place, String other, String message) {
    super(message);
    this.place = place;
    this.other = other;
  }

  public String place() {
    return place;
  }

  public String other() {
    return other;
  }
}
