package kong.reduce;

import kong.model.Node;
import org.jspecify.annotations.Nullable;

/** A place of a {@link WorkNet}. */
final class Place extends Vertex {
  long tokens;

  /** The XOR of the producers' indices: the producer itself when there is just one. */
  int producerXor;

  /** A declared unit that holds this place or one of its parts, or -1. */
  int unit = -1;

  Place(int index, Node node, long tokens, int capacity) {
    super(index, node, capacity);
    this.tokens = tokens;
  }

  /** Scans the shorter of the two arc lists. */
  @Nullable Arc arcTo(Transition transition) {
    Vertex smaller = degree <= transition.degree ? this : transition;
    for (int i = 0; i < smaller.degree; i++) {
      Arc arc = smaller.arcs[i];
      if (arc.place == this && arc.transition == transition) {
        return arc;
      }
    }
    return null;
  }

  long takenBy(Transition transition) {
    Arc arc = arcTo(transition);
    return arc == null ? 0 : arc.take;
  }

  long givenBy(Transition transition) {
    Arc arc = arcTo(transition);
    return arc == null ? 0 : arc.give;
  }

  long changeBy(Transition transition) {
    Arc arc = arcTo(transition);
    return arc == null ? 0 : arc.effect();
  }
}
