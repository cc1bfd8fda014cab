package kong.model;

import org.jspecify.annotations.Nullable;

/**
 * How a place or a transition is known to its author.
 *
 * @param id the key, unique among the places, or among the transitions, of one net
 * @param name the file's label; may be empty and may repeat
 * @param position where the editor drew it, if the file says
 */
public record Node(String id, String name, @Nullable Position position) {
  /** A point in the editor's own coordinates, y pointing down. */
  public record Position(double x, double y) {}

  public static Node of(String id) {
    return new Node(id, "", null);
  }
}
