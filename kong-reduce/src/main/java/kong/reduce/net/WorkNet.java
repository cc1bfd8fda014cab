package kong.reduce.net;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Node;
import kong.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * The net under reduction. An arc comes or goes in constant time, and puts both its ends on the
 * work list.
 */
public final class WorkNet {
  private final String name;
  private final @Nullable Units units;
  private final List<Transition> byIndex = new ArrayList<>();
  private final ArrayDeque<Vertex> changed = new ArrayDeque<>();
  private final int placeIndices;
  private List<Place> places = new ArrayList<>();
  private List<Transition> transitions = new ArrayList<>();
  private boolean stale;
  private long arcs;
  private long time;
  private long focus;
  private boolean safe;

  /** The result of {@link #toNet}, until the next change. */
  private @Nullable Net snapshot;

  public WorkNet(Net net) {
    name = net.name();
    units = net.declaredSafe() ? net.units().orElseThrow() : null;
    safe = units != null;
    placeIndices = net.placeCount();
    for (int p = 0; p < placeIndices; p++) {
      int capacity = net.consumers(p).size() + net.producers(p).size();
      Place place = new Place(p, net.place(p), net.initial().tokens(p), capacity);
      place.unit = units == null ? -1 : units.unitOf(p);
      places.add(place);
      touch(place);
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      Arcs pre = net.pre(t);
      Arcs post = net.post(t);
      Transition transition = newTransition(net.transition(t), pre.size() + post.size());
      for (int i = 0; i < pre.size(); i++) {
        link(places.get(pre.node(i)), transition, pre.weight(i), post.weightOf(pre.node(i)));
      }
      for (int i = 0; i < post.size(); i++) {
        if (pre.weightOf(post.node(i)) == 0) {
          link(places.get(post.node(i)), transition, 0, post.weight(i));
        }
      }
    }
    snapshot = net.withUnits(null);
  }

  /** The places left now. Later removals leave the list as it is. */
  public List<Place> places() {
    dropRemoved();
    return places;
  }

  /** The transitions left now. Later removals leave the list as it is; copies may join it. */
  public List<Transition> transitions() {
    dropRemoved();
    return transitions;
  }

  private void dropRemoved() {
    if (stale) {
      places = new ArrayList<>(places);
      places.removeIf(place -> place.removed);
      transitions = new ArrayList<>(transitions);
      transitions.removeIf(transition -> transition.removed);
      stale = false;
    }
  }

  /** The length of an array indexed by place. */
  public int placeIndices() {
    return placeIndices;
  }

  /** The length of an array indexed by transition. */
  public int transitionIndices() {
    return byIndex.size();
  }

  public Transition transition(int index) {
    return byIndex.get(index);
  }

  /** The cost of one pass over the net. */
  public long size() {
    return arcs + places().size() + transitions().size();
  }

  /** The units, if they are declared unit safe. */
  public @Nullable Units units() {
    return units;
  }

  /** Whether no place ever holds two tokens. Every rule keeps a safe net safe. */
  public boolean isSafe() {
    return safe;
  }

  public void provedSafe() {
    time += safe ? 0 : 1;
    safe = true;
  }

  /** Takes a node off the work list, or returns null when none is left. */
  public @Nullable Vertex nextChanged() {
    Vertex next = changed.poll();
    if (next != null) {
      next.queued = false;
    }
    return next;
  }

  /** A count that every change raises. */
  public long time() {
    return time;
  }

  /** Puts in focus the nodes that changed after this time, and their neighbours. */
  public void focusAfter(long past) {
    focus = past;
  }

  /** Whether to search from this node: a failed search rarely succeeds unless a change is near. */
  public boolean inFocus(Vertex vertex) {
    boolean near = vertex.changedAt > focus;
    for (int i = 0; !near && i < vertex.degree; i++) {
      near = Math.max(vertex.arcs[i].place.changedAt, vertex.arcs[i].transition.changedAt) > focus;
    }
    return near;
  }

  /** Changes the initial marking, given in the order of {@link #places}. */
  public void setInitial(Marking marking) {
    Net marked = toNet().withInitial(marking);
    int p = 0;
    for (Place place : places()) {
      place.tokens = marking.tokens(p++);
      touch(place);
    }
    snapshot = marked;
  }

  private void touch(Vertex vertex) {
    snapshot = null;
    vertex.changedAt = ++time;
    if (!vertex.queued) {
      vertex.queued = true;
      changed.add(vertex);
    }
  }

  public void remove(Vertex vertex) {
    vertex.removed = true;
    stale = true;
    snapshot = null;
    while (vertex.degree > 0) {
      unlink(vertex.arcs[vertex.degree - 1]);
    }
    vertex.arcs = Vertex.NO_ARCS;
  }

  /** Adds a transition like {@code source} that reads {@code reads} more tokens in a place. */
  public Transition copy(Transition source, String id, Place place, long reads) {
    Transition copy = newTransition(Node.of(id), source.degree + 1);
    for (int i = 0; i < source.degree; i++) {
      link(source.arcs[i].place, copy, source.arcs[i].take, source.arcs[i].give);
    }
    add(place, copy, reads, reads);
    return copy;
  }

  /** Sums places into the one with the most arcs, so that an arc moves O(log n) times in all. */
  public Place merge(List<Place> parts, String id) {
    Place whole = parts.get(0);
    for (Place part : parts) {
      whole = part.degree > whole.degree ? part : whole;
    }
    for (Place part : parts) {
      if (part != whole) {
        for (int i = 0; i < part.degree; i++) {
          add(whole, part.arcs[i].transition, part.arcs[i].take, part.arcs[i].give);
        }
        whole.tokens += part.tokens;
        if (units != null && units.contains(part.unit, whole.unit)) {
          whole.unit = part.unit;
        }
        remove(part);
      }
    }
    whole.node = Node.of(id);
    touch(whole);
    return whole;
  }

  /**
   * The net as it is now, without units, and with its nodes in the order of {@link #places} and
   * {@link #transitions}.
   */
  public Net toNet() {
    if (snapshot != null) {
      return snapshot;
    }
    NetBuilder net = new NetBuilder(name);
    int[] number = new int[placeIndices];
    for (Place place : places()) {
      number[place.index] = net.place(place.node, place.tokens);
    }
    for (Transition transition : transitions()) {
      net.transition(
          transition.node, side(transition, number, true), side(transition, number, false));
    }
    snapshot = net.build();
    return snapshot;
  }

  private static Arcs side(Transition transition, int[] number, boolean inputs) {
    int[] nodes = new int[inputs ? transition.takes : transition.gives];
    long[] weights = new long[nodes.length];
    int size = 0;
    for (Arc arc : Arrays.copyOf(transition.arcs, transition.degree)) {
      long weight = inputs ? arc.take : arc.give;
      if (weight > 0) {
        nodes[size] = number[arc.place.index];
        weights[size++] = weight;
      }
    }
    return Arcs.of(nodes, weights);
  }

  private Transition newTransition(Node node, int capacity) {
    Transition transition = new Transition(byIndex.size(), node, capacity);
    byIndex.add(transition);
    transitions.add(transition);
    touch(transition);
    return transition;
  }

  private void add(Place place, Transition transition, long take, long give) {
    Arc old = place.arcTo(transition);
    if (old == null) {
      link(place, transition, take, give);
    } else {
      unlink(old);
      link(place, transition, old.take + take, old.give + give);
    }
  }

  private void link(Place place, Transition transition, long take, long give) {
    if (take > 0 || give > 0) {
      Arc arc = new Arc(place, transition, take, give);
      arc.slotInPlace = place.append(arc, transition);
      arc.slotInTransition = transition.append(arc, place);
      arcs++;
      noteChange(arc);
    }
  }

  private void unlink(Arc arc) {
    arc.place.vacate(arc.slotInPlace, arc.transition).slotInPlace = arc.slotInPlace;
    arc.transition.vacate(arc.slotInTransition, arc.place).slotInTransition = arc.slotInTransition;
    arcs--;
    noteChange(arc);
  }

  private void noteChange(Arc arc) {
    arc.place.producerXor ^= arc.give > 0 ? arc.transition.index : 0;
    touch(arc.place);
    touch(arc.transition);
  }
}
