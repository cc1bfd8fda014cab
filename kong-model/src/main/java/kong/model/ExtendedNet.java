package kong.model;

import java.util.Arrays;

/**
 * A net that may have capacities and inhibitor arcs, which both forbid firings. It is no {@link
 * Net}, so that code written for place/transition nets cannot be given one by mistake.
 *
 * <p>A transition is enabled if the plain net enables it, each of its inhibiting places holds fewer
 * tokens than the weight of that arc, and no place is above its capacity after the firing.
 */
public final class ExtendedNet {
  /** The capacity of a place that has none. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final Net plain;
  private final long[] capacities;
  private final Arcs[] inhibitors;
  private final int line;

  /**
   * Takes over the arrays, which may stop short of the last nodes.
   *
   * @param line where the file has its first capacity or inhibitor arc, or 0
   * @throws IllegalArgumentException if a place starts above its capacity
   */
  public ExtendedNet(Net plain, long[] capacities, Arcs[] inhibitors, int line) {
    this.plain = plain;
    this.capacities = capacities;
    this.inhibitors = inhibitors;
    this.line = line;
    for (int p = 0; p < capacities.length; p++) {
      if (plain.initial().tokens(p) > capacities[p]) {
        throw new IllegalArgumentException(
            "place '" + plain.placeId(p) + "' starts above its capacity of " + capacities[p]);
      }
    }
  }

  public static ExtendedNet of(Net net) {
    return new ExtendedNet(net, new long[0], new Arcs[0], 0);
  }

  /**
   * The net without its capacities and inhibitor arcs. It has every firing sequence of this one.
   */
  public Net plain() {
    return plain;
  }

  /** The same capacities and inhibitor arcs on a net with the same nodes. */
  public ExtendedNet withPlain(Net net) {
    return new ExtendedNet(net, capacities, inhibitors, line);
  }

  public boolean isPlain() {
    return capacityCount() == 0 && inhibitorCount() == 0;
  }

  public long capacity(int p) {
    return p < capacities.length ? capacities[p] : UNLIMITED;
  }

  /** The places that inhibit a transition, each from the weight of its arc upward. */
  public Arcs inhibitors(int t) {
    return t < inhibitors.length ? inhibitors[t] : Arcs.NONE;
  }

  /** The number of places that have a capacity. */
  public long capacityCount() {
    return capacities.length == 0
        ? 0
        : Arrays.stream(capacities).filter(capacity -> capacity != UNLIMITED).count();
  }

  public long inhibitorCount() {
    return inhibitors.length == 0 ? 0 : Arrays.stream(inhibitors).mapToLong(Arcs::size).sum();
  }

  /** Where the file has its first capacity or inhibitor arc, or 0. */
  public int line() {
    return line;
  }

  /** How many tokens a firing adds to a place, which is negative if it takes some. */
  public long effect(int t, int p) {
    return plain.post(t).weightOf(p) - plain.pre(t).weightOf(p);
  }

  public boolean isEnabled(int t, long[] tokens) {
    if (!plain.pre(t).isCoveredBy(tokens)) {
      return false;
    }
    Arcs inhibiting = inhibitors(t);
    for (int i = 0; i < inhibiting.size(); i++) {
      if (tokens[inhibiting.node(i)] >= inhibiting.weight(i)) {
        return false;
      }
    }
    for (int p : plain.post(t).nodes()) {
      if (capacity(p) != UNLIMITED && effect(t, p) > capacity(p) - tokens[p]) {
        return false;
      }
    }
    return true;
  }

  /** The marking after a transition, which must be enabled. */
  public Marking fire(Marking marking, int t) {
    if (!isEnabled(t, marking.toArray())) {
      throw new IllegalArgumentException(plain.transitionId(t) + " is not enabled");
    }
    return marking.fire(plain, t);
  }

  /** The net on one line, for messages of failing tests. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(plain.toString());
    for (int p = 0; p < capacities.length; p++) {
      text.append(capacity(p) == UNLIMITED ? "" : plain.placeId(p) + " <= " + capacity(p) + "; ");
    }
    for (int t = 0; t < inhibitors.length; t++) {
      if (!inhibitors[t].isEmpty()) {
        text.append(
            plain.transitionId(t) + " unless" + inhibitors[t].format(plain::placeId) + "; ");
      }
    }
    return text.toString();
  }
}
