package kong.reduce.net;

/** All that joins one place and one transition of a {@link WorkNet}, in both directions. */
public final class Arc {
  public final Place place;
  public final Transition transition;
  public final long take;
  public final long give;
  int slotInPlace;
  public int slotInTransition;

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
