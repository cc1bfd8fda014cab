package kong.model.relation;

import kong.model.Net;

/**
 * A reachable marking shows what was held to be refuted. Either a fact taken on trust (declared
 * units, a given matrix, given equations) is false, or Kong has a bug.
 */
public final class ClashException extends RuntimeException {
  private final String place;
  private final String other;

  private ClashException(String place, String other, String message) {
    super(message);
    this.place = place;
    this.other = other;
  }

  /** The clash on two places that are marked together, or on one, named twice, that is marked. */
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

  static void requireNoneOnTwice(Net net, Verdicts twice, Verdicts other) {
    int p = twice.nextClash(other, 0);
    if (p >= 0) {
      throw twice(net.placeId(p));
    }
  }

  public String place() {
    return place;
  }

  public String other() {
    return other;
  }
}
