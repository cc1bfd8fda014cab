package kong.reduce.net;

/** The arcs between a place and a transition: a firing takes some tokens, then gives some. */
public final class Arc {
  public final Place place;
  public final Transition transition;
  public final long take;
  public final long give;
  int slotInPlace;
  int slotInTransition;

  Arc(Place place, Transition transition, long take, long give) {
    this.place = place;
    this.transition = transition;
    this.take = take;
    this.give = give;
  }

  public long effect() {
    return give - take;
  }
}
