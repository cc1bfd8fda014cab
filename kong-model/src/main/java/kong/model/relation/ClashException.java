package kong.model.relation;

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

  /** Two places are marked together, or one, named twice, is marked. */
  public static ClashException together(String place, String other) {
    String what =
        place.equals(other)
            ? place + " is marked"
            : place + " and " + other + " are marked together";
    return new ClashException(place, other, what + " in a reachable marking");
  }

  public static ClashException twice(String place) {
    return new ClashException(place, place, place + " holds two tokens in a reachable marking");
  }

  public String place() {
    return place;
  }

  public String other() {
    return other;
  }
}
