package kong.model;

import java.util.function.IntFunction;
import kong.model.bits.Bits;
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
    for (int t = 0; t < net.transitionCount(); t++) {
      if (!net.pre(t).isOrdinary() || !net.post(t).isOrdinary()) {
        return false;
      }
    }
    return switch (this) {
      case ORDINARY -> true;
      case STATE_MACHINE -> oneEach(net.transitionCount(), net::pre, net::post);
      case MARKED_GRAPH -> oneEach(net.placeCount(), net::producers, net::consumers);
      case FREE_CHOICE -> isFreeChoice(net);
      case EXTENDED_FREE_CHOICE -> isExtendedFreeChoice(net);
      case WORKFLOW -> workflowSource(net) >= 0;
    };
  }

  private static boolean oneEach(int nodes, IntFunction<Arcs> in, IntFunction<Arcs> out) {
    for (int n = 0; n < nodes; n++) {
      if (in.apply(n).size() != 1 || out.apply(n).size() != 1) {
        return false;
      }
    }
    return true;
  }

  private static boolean isFreeChoice(Net net) {
    for (int t = 0; t < net.transitionCount(); t++) {
      for (int p : net.pre(t).nodes()) {
        if (net.pre(t).size() > 1 && net.consumers(p).size() > 1) {
          return false;
        }
      }
    }
    return true;
  }

  /** All inputs of a transition must have the same first consumer, with as many inputs. */
  private static boolean isExtendedFreeChoice(Net net) {
    for (int t = 0; t < net.transitionCount(); t++) {
      Arcs pre = net.pre(t);
      for (int p : pre.nodes()) {
        int first = net.consumers(p).node(0);
        if (first != net.consumers(pre.node(0)).node(0) || net.pre(first).size() != pre.size()) {
          return false;
        }
      }
    }
    return true;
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
    long[] places = Bits.empty(net.placeCount());
    long[] transitions = Bits.empty(net.transitionCount());
    IntArrayList queue = new IntArrayList();
    queue.add(origin);
    Bits.set(places, origin);
    for (int i = 0; i < queue.size(); i++) {
      for (int t : ahead.apply(queue.get(i)).nodes()) {
        if (!Bits.get(transitions, t)) {
          Bits.set(transitions, t);
          for (int p : beyond.apply(t).nodes()) {
            if (!Bits.get(places, p)) {
              Bits.set(places, p);
              queue.add(p);
            }
          }
        }
      }
    }
    boolean all =
        queue.size() == net.placeCount() && Bits.count(transitions) == net.transitionCount();
    return all ? origin : -1;
  }
}
