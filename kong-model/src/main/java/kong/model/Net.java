package kong.model;

import java.util.Optional;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An immutable place/transition net with weighted arcs and an initial marking, made by {@link
 * NetBuilder}. Places and transitions are numbered from 0 in the order of their file. A read arc is
 * an arc each way.
 */
public final class Net {
  private final String name;
  private final Node[] places;
  private final Node[] transitions;
  private final Arcs[] pre;
  private final Arcs[] post;
  private final Arcs[] consumers;
  private final Arcs[] producers;
  private final Marking initial;
  private final @Nullable Units units;
  private volatile @Nullable ObjectIntHashMap<String> placeIndex;

  Net(String name, Node[] places, Node[] transitions, Arcs[] pre, Arcs[] post, Marking initial) {
    this.name = name;
    this.places = places;
    this.transitions = transitions;
    this.pre = pre;
    this.post = post;
    this.consumers = Arcs.transpose(pre, places.length);
    this.producers = Arcs.transpose(post, places.length);
    this.initial = initial;
    this.units = null;
  }

  private Net(Net shape, Marking initial, @Nullable Units units) {
    this.name = shape.name;
    this.places = shape.places;
    this.transitions = shape.transitions;
    this.pre = shape.pre;
    this.post = shape.post;
    this.consumers = shape.consumers;
    this.producers = shape.producers;
    this.initial = initial;
    this.units = units;
  }

  public String name() {
    return name;
  }

  public int placeCount() {
    return places.length;
  }

  public int transitionCount() {
    return transitions.length;
  }

  public long arcCount() {
    long count = 0;
    for (int t = 0; t < pre.length; t++) {
      count += pre[t].size() + post[t].size();
    }
    return count;
  }

  public Node place(int p) {
    return places[p];
  }

  public Node transition(int t) {
    return transitions[t];
  }

  public String placeId(int p) {
    return places[p].id();
  }

  public String transitionId(int t) {
    return transitions[t].id();
  }

  /** The number of the place with this id, or -1. */
  public int indexOfPlace(String id) {
    ObjectIntHashMap<String> index = placeIndex;
    if (index == null) {
      index = new ObjectIntHashMap<>(places.length);
      for (int p = 0; p < places.length; p++) {
        index.put(places[p].id(), p);
      }
      placeIndex = index;
    }
    return index.getIfAbsent(id, -1);
  }

  /** The places that a transition takes from. */
  public Arcs pre(int t) {
    return pre[t];
  }

  /** The places that a transition puts into. */
  public Arcs post(int t) {
    return post[t];
  }

  /** The transitions that take from a place, readers included. */
  public Arcs consumers(int p) {
    return consumers[p];
  }

  /** The transitions that put into a place, readers included. */
  public Arcs producers(int p) {
    return producers[p];
  }

  public Marking initial() {
    return initial;
  }

  public Optional<Units> units() {
    return Optional.ofNullable(units);
  }

  /** Whether the net has units and declares itself unit safe, hence safe. */
  public boolean declaredSafe() {
    return units != null && units.declaredSafe();
  }

  /** The units stay, so the caller drops them unless the new marking is reachable from the old. */
  public Net withInitial(Marking marking) {
    if (marking.size() != places.length) {
      throw new IllegalArgumentException("the marking is for another net");
    }
    return new Net(this, marking, units);
  }

  public Net withUnits(@Nullable Units newUnits) {
    return new Net(this, initial, newUnits);
  }

  /** The net on one line, in the style of Tina, for messages of failing tests. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int p = 0; p < places.length; p++) {
      long tokens = initial.tokens(p);
      text.append("pl " + placeId(p) + (tokens > 0 ? " (" + tokens + "); " : "; "));
    }
    for (int t = 0; t < transitions.length; t++) {
      String inputs = pre[t].format(this::placeId);
      text.append("tr " + transitionId(t) + inputs + " ->" + post[t].format(this::placeId) + "; ");
    }
    return text.toString();
  }
}
