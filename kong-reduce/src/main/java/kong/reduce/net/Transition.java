package kong.reduce.net;

import java.util.Arrays;
import java.util.List;
import kong.model.Node;

/** A transition of a {@link WorkNet}. */
public final class Transition extends Vertex {
  Transition(int index, Node node, int capacity) {
    super(index, node, capacity);
  }

  public List<Place> inputs() {
    return Arrays.stream(arcs, 0, degree)
        .filter(arc -> arc.take > 0)
        .map(arc -> arc.place)
        .toList();
  }

  /** Whether all it does is carry one token from one place to another. */
  public boolean isMove() {
    return degree == 2
        && takes == 1
        && gives == 1
        && arcs[0].take + arcs[0].give == 1
        && arcs[1].take + arcs[1].give == 1;
  }

  /** The place that a move takes its token from. */
  public Place source() {
    return arcs[arcs[0].take > 0 ? 0 : 1].place;
  }

  /** The place that a move puts its token in. */
  public Place target() {
    return arcs[arcs[0].take > 0 ? 1 : 0].place;
  }

  /** Whether it has the effect of the other, and is enabled whenever the other is. */
  public boolean standsInFor(Transition other) {
    if (gains != other.gains || losses != other.losses) {
      return false;
    }
    for (int i = 0; i < degree; i++) {
      Arc theirs = arcs[i].place.arcTo(other);
      if (theirs == null || theirs.effect() != arcs[i].effect() || theirs.take < arcs[i].take) {
        return false;
      }
    }
    return true;
  }
}
