package kong.oracle.saturation;

/**
 * What some events still have to do, from one level down: a node of the merged transition relation.
 * Edge i takes the level's variable from {@code from[i]} to {@code to[i]} and goes on with {@code
 * next[i]}; the events that leave this variable alone go on with {@code skip}. Edges are sorted by
 * {@code from}. Equal moves are one object, so events share the results of their common ends.
 */
final class Move {
  /** No event. */
  static final Move NONE = new Move();

  /** An event with nothing left to do. */
  static final Move DONE = new Move();

  final int id;
  final int level;
  final int[] from;
  final int[] to;
  final Move[] next;
  final Move skip;

  Move(int id, int level, int[] from, int[] to, Move[] next, Move skip) {
    this.id = id;
    this.level = level;
    this.from = from;
    this.to = to;
    this.next = next;
    this.skip = skip;
  }

  private Move() {
    id = 0;
    level = -1;
    from = new int[0];
    to = from;
    next = new Move[0];
    skip = this;
  }
}
