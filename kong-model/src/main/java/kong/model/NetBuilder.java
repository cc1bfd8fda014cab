package kong.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Collects the nodes of a {@link Net}, numbering them as they come. The caller keeps ids unique.
 */
public final class NetBuilder {
  private final String name;
  private final List<Node> places = new ArrayList<>();
  private final LongArrayList tokens = new LongArrayList();
  private final List<Node> transitions = new ArrayList<>();
  private final List<Arcs> pre = new ArrayList<>();
  private final List<Arcs> post = new ArrayList<>();

  public NetBuilder(String name) {
    this.name = name;
  }

  /** A builder that holds a copy of a net, without its units, and with the places renamed. */
  public static NetBuilder startingFrom(Net net, IntFunction<Node> place) {
    NetBuilder builder = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(place.apply(p), net.initial().tokens(p));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      builder.transition(net.transition(t), net.pre(t), net.post(t));
    }
    return builder;
  }

  public int place(Node node, long initialTokens) {
    places.add(node);
    tokens.add(initialTokens);
    return places.size() - 1;
  }

  public int place(String id, long initialTokens) {
    return place(Node.of(id), initialTokens);
  }

  public int transition(Node node, Arcs inputs, Arcs outputs) {
    transitions.add(node);
    pre.add(inputs);
    post.add(outputs);
    return transitions.size() - 1;
  }

  public int transition(String id, Arcs inputs, Arcs outputs) {
    return transition(Node.of(id), inputs, outputs);
  }

  public Net build() {
    return new Net(
        name,
        places.toArray(new Node[0]),
        transitions.toArray(new Node[0]),
        pre.toArray(new Arcs[0]),
        post.toArray(new Arcs[0]),
        Marking.of(tokens.toArray()));
  }
}
