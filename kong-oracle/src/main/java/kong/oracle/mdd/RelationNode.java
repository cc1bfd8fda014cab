package kong.oracle.mdd;

/**
 * A node of the merged transition relation: what some events still have to do, from one level down.
 * Edge i takes the level's variable from {@code from[i]} to {@code to[i]} and goes on with {@code
 * next[i]}; the events that leave this variable alone go on with {@code skip}. Edges are sorted by
 * {@code from}. Equal nodes are one object, so events share the cached images of their common ends.
 *
 * <p>On a counter, an edge takes the tokens that {@code from[i]} stands for, from any value that
 * has them, and puts those of {@code to[i]}.
 */
public final class RelationNode {
  /** No event. */
  static final RelationNode NONE = new RelationNode(-1);

  /** An event with nothing left to do. */
  static final RelationNode DONE = new RelationNode(0);

  final int id;
  final int level;
  final int[] from;
  final int[] to;
  final RelationNode[] next;
  final RelationNode skip;

  RelationNode(int id, int level, int[] from, int[] to, RelationNode[] next, RelationNode skip) {
    this.id = id;
    this.level = level;
    this.from = from;
    this.to = to;
    this.next = next;
    this.skip = skip;
  }

  private RelationNode(int id) {
    this.id = id;
    level = -1;
    from = new int[0];
    to = from;
    next = new RelationNode[0];
    skip = this;
  }
}
