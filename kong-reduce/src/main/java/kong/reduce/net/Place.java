package kong.reduce.net;

import java.util.ArrayList;
import java.util.List;
import kong.model.Node;
import org.jspecify.annotations.Nullable;

/** A place of a {@link WorkNet}. */
public final class Place extends Vertex {
  public long tokens;

  /** The XOR of the producers' indices: the producer itself when there is just one. */
  public int producerXor;

  /** A declared unit that holds this place or one of its parts, or -1. */
  public int unit = -1;

  Place(int index, Node node, long tokens, int capacity) {
    super(index, node, capacity);
    this.tokens = tokens;
  }

  /** Returns the transitions that need more tokens than this place holds at first. */
  public List<Transition> blocked() {
    List<Transition> blocked = new ArrayList<>();
    for (int i = 0; i < degree; i++) {
      if (arcs[i].take > tokens) {
        blocked.add(arcs[i].transition);
      }
    }
    return blocked;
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

  public long takenBy(Transition transition) {
    Arc arc = arcTo(transition);
    return arc == null ? 0 : arc.take;
  }

  public long givenBy(Transition transition) {
    Arc arc = arcTo(transition);
    return arc == null ? 0 : arc.give;
  }

  public long changeBy(Transition transition) {
    Arc arc = arcTo(transition);
    return arc == null ? 0 : arc.effect();
  }
}
