package kong.model;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.eclipse.collections.api.block.predicate.primitive.IntIntPredicate;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The structural classes of nets (Murata, 1989). Each test takes time linear in the arcs. */
public enum NetClass {
  /** Every arc has weight 1. All other classes lie within this one. */
  ORDINARY("ordinary"),
  /** Each transition has one input and one output. */
  STATE_MACHINE("state machine"),
  /** Each place has one producer and one consumer. */
  MARKED_GRAPH("marked graph"),
  /** Transitions that share an input have no other input. */
  FREE_CHOICE("free choice"),
  /** Transitions that share an input have the same inputs. */
  EXTENDED_FREE_CHOICE("extended free choice"),
  /** Every node lies on a path from the only source place to the only sink place. */
  WORKFLOW("workflow net");

  private final String title;

  NetClass(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public boolean contains(Net net) {
    if (!all(net.transitionCount(), t -> net.pre(t).isOrdinary() && net.post(t).isOrdinary())) {
      return false;
    }
    int places = net.placeCount();
    int transitions = net.transitionCount();
    return switch (this) {
      case ORDINARY -> true;
      case STATE_MACHINE ->
          all(transitions, t -> net.pre(t).size() == 1 && net.post(t).size() == 1);
      case MARKED_GRAPH ->
          all(places, p -> net.producers(p).size() == 1 && net.consumers(p).size() == 1);
      case FREE_CHOICE ->
          allInputs(net, (t, p) -> net.pre(t).size() == 1 || net.consumers(p).size() == 1);
      case EXTENDED_FREE_CHOICE -> allInputs(net, (t, p) -> sharesAllInputs(net, t, p));
      case WORKFLOW -> workflowSource(net) >= 0;
    };
  }

  private static boolean all(int nodes, IntPredicate test) {
    return IntStream.range(0, nodes).allMatch(test);
  }

  private static boolean allInputs(Net net, IntIntPredicate test) {
    return all(
        net.transitionCount(),
        t -> IntStream.of(net.pre(t).nodes()).allMatch(p -> test.accept(t, p)));
  }

  /** All inputs of t must have the same first consumer, and it must have as many inputs as t. */
  private static boolean sharesAllInputs(Net net, int t, int p) {
    int first = net.consumers(p).node(0);
    return first == net.consumers(net.pre(t).node(0)).node(0)
        && net.pre(first).size() == net.pre(t).size();
  }

  /** The source place if the net has the shape of a workflow net, whatever its weights; else -1. */
  public static int workflowSource(Net net) {
    int source = origin(net, net::producers, net::consumers, net::post);
    return origin(net, net::consumers, net::producers, net::pre) < 0 ? -1 : source;
  }

  /** A place with nothing behind it from which all nodes are reached, or -1. */
  private static int origin(
      Net net, IntFunction<Arcs> behind, IntFunction<Arcs> ahead, IntFunction<Arcs> beyond) {
    int origin = 0;
    while (origin < net.placeCount() && !behind.apply(origin).isEmpty()) {
      origin++;
    }
    if (origin == net.placeCount()) {
      return -1;
    }
    boolean[] placeSeen = new boolean[net.placeCount()];
    boolean[] transitionSeen = new boolean[net.transitionCount()];
    IntArrayList places = new IntArrayList();
    IntArrayList transitions = new IntArrayList();
    Components.visit(Arcs.of(origin), placeSeen, places);
    for (int p = 0, t = 0; p < places.size(); p++) {
      Components.visit(ahead.apply(places.get(p)), transitionSeen, transitions);
      for (; t < transitions.size(); t++) {
        Components.visit(beyond.apply(transitions.get(t)), placeSeen, places);
      }
    }
    return places.size() == placeSeen.length && transitions.size() == transitionSeen.length
        ? origin
        : -1;
  }
}
