package kong.draw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;

/** Sorts vertices by their distance from the tokens of a net, or from the roots of a graph. */
final class Levels {
  private static final double COLUMN = 170;
  private static final double ROW = 110;

  private Levels() {}

  /** What the first vertices do not reach follows in further levels. Linear time. */
  static List<List<Vertex>> of(Diagram diagram) {
    Map<String, Vertex> unseen = new HashMap<>();
    diagram.vertices().forEach(vertex -> unseen.put(vertex.key(), vertex));
    Map<String, List<String>> successors = new HashMap<>();
    Set<String> targets = new HashSet<>();
    for (Edge edge : diagram.edges()) {
      successors.computeIfAbsent(edge.from(), key -> new ArrayList<>()).add(edge.to());
      targets.add(edge.to());
    }
    List<List<Vertex>> starts = new ArrayList<>();
    starts.add(diagram.vertices().stream().filter(v -> v.tokens() > 0).toList());
    starts.add(diagram.vertices().stream().filter(v -> !targets.contains(v.key())).toList());
    diagram.vertices().forEach(vertex -> starts.add(List.of(vertex)));
    List<List<Vertex>> levels = new ArrayList<>();
    for (List<Vertex> start : starts) {
      List<Vertex> level = take(start.stream().map(Vertex::key).toList(), unseen);
      while (!level.isEmpty()) {
        levels.add(level);
        List<String> next = new ArrayList<>();
        level.forEach(vertex -> next.addAll(successors.getOrDefault(vertex.key(), List.of())));
        level = take(next, unseen);
      }
    }
    return levels;
  }

  private static List<Vertex> take(List<String> keys, Map<String, Vertex> unseen) {
    List<Vertex> taken = new ArrayList<>();
    for (String key : keys) {
      Vertex vertex = unseen.remove(key);
      if (vertex != null) {
        taken.add(vertex);
      }
    }
    return taken;
  }

  /** The levels one after the other on a square grid: the layout that works at any size. */
  static Placement grid(Diagram diagram) {
    int side = (int) Math.ceil(Math.sqrt(diagram.vertices().size()));
    Map<String, Point> centres = new HashMap<>();
    for (List<Vertex> level : of(diagram)) {
      for (Vertex vertex : level) {
        int along = centres.size() / side;
        int across = centres.size() % side;
        centres.put(
            vertex.key(),
            diagram.flowsDown()
                ? new Point(across * COLUMN, along * ROW)
                : new Point(along * COLUMN, across * ROW));
      }
    }
    return new Placement(centres, Map.of());
  }
}
