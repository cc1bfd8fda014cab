package kong.draw;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kong.draw.Diagram.Vertex;

/**
 * The coordinates of the net's own file, scaled until the labels fit. They are usable when every
 * node has some, no two nodes collide, and few arcs run over a node: generators often write one
 * point for all nodes, or a row.
 */
final class EditorLayout {
  /** The distance wanted between a typical node and its nearest neighbour. */
  private static final double SPACING = 78;

  private static final double LARGEST_COORDINATE = 1e7;

  private EditorLayout() {}

  /** Takes time quadratic in the vertices. The result is empty if the coordinates are unusable. */
  static Optional<Figure> of(Diagram diagram) {
    Map<String, Point> given = new HashMap<>();
    for (Vertex vertex : diagram.vertices()) {
      Point at = vertex.position();
      if (at == null || !(at.distance(new Point(0, 0)) < LARGEST_COORDINATE)) {
        return Optional.empty();
      }
      given.put(vertex.key(), at);
    }
    double[] nearest = nearest(List.copyOf(given.values()));
    if (nearest.length < 2 || nearest[0] * 4 <= nearest[nearest.length / 2]) {
      return Optional.empty();
    }
    double scale =
        Math.max(SPACING / nearest[nearest.length / 2], (Shape.DIAMETER + 10) / nearest[0]);
    for (double stretch : new double[] {1, 1.2, 1.45, 1.75, 2.1}) {
      Map<String, Point> centres = new HashMap<>();
      given.forEach((key, at) -> centres.put(key, at.times(scale * stretch)));
      Figure figure = FigureBuilder.build(diagram, new Placement(centres, Map.of()));
      if (stretch == 1 && isTangled(figure)) {
        break;
      }
      if (labelsFit(figure)) {
        return Optional.of(figure);
      }
    }
    return Optional.empty();
  }

  /** The distance from each point to the next one, in rising order. */
  private static double[] nearest(List<Point> points) {
    double[] nearest = new double[points.size()];
    Arrays.fill(nearest, Double.MAX_VALUE);
    for (int i = 0; i < nearest.length; i++) {
      for (int j = 0; j < i; j++) {
        double distance = points.get(i).distance(points.get(j));
        nearest[i] = Math.min(nearest[i], distance);
        nearest[j] = Math.min(nearest[j], distance);
      }
    }
    Arrays.sort(nearest);
    return nearest;
  }

  private static boolean isTangled(Figure figure) {
    CollisionGrid nodes = new CollisionGrid();
    figure.shapes().forEach(shape -> nodes.add(shape.key(), shape.box()));
    int blocked = 0;
    for (Link link : figure.links()) {
      List<Point> ends = List.of(link.route().get(0), link.route().get(link.route().size() - 1));
      blocked += nodes.crossings(new Link(link.edge(), ends)) > 1 ? 1 : 0;
    }
    return blocked * 3 > figure.links().size();
  }

  private static boolean labelsFit(Figure figure) {
    CollisionGrid drawn = new CollisionGrid();
    figure.shapes().forEach(shape -> drawn.add(shape.key(), shape.box()));
    for (Shape shape : figure.shapes()) {
      if (drawn.meets(shape.label().box(), shape.key(), shape.key())) {
        return false;
      }
      drawn.add(shape.key(), shape.label().box());
    }
    return true;
  }
}
