package kong.draw;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import kong.draw.Diagram.Edge;

/** What a layout decides: the centre of each vertex, by key, and the bends it suggests. */
record Placement(Map<String, Point> centres, Map<Edge, List<Point>> bends) {
  Point centre(String key) {
    return Objects.requireNonNull(centres.get(key));
  }
}
