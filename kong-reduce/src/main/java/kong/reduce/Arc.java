package kong.reduce;

/** All that joins one place and one transition of a {@link WorkNet}, in both directions. */
final class Arc {
  final Place place;
  final Transition transition;
  final long take;
  final long give;
  int slotInPlace;
  int slotInTransition;

  Arc(Place place, Transition transition, long take, long give) {
    this.place = place;
    this.transition = transition;
    this.take = take;
    this.give = give;
  }

  long effect() {
    return give - take;
  }
}
