package kong.model;

import org.eclipse.collections.impl.list.mutable.FastList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Collects the nodes of a {@link Net}, numbering them as they come. The caller keeps ids unique.
 */
public final class NetBuilder {
  private final String name;
  private final FastList<Node> places = new FastList<>();
  private final LongArrayList tokens = new LongArrayList();
  private final FastList<Node> transitions = new FastList<>();
  private final FastList<Arcs> pre = new FastList<>();
  private final FastList<Arcs> post = new FastList<>();

  public NetBuilder(String name) {
    this.name = name;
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
