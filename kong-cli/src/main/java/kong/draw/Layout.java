package kong.draw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;

/** Gives positions to diagrams. */
public final class Layout {
  /** The most vertices and edges that get a real layout. Larger diagrams go on a grid. */
  public static final int MOST_ELEMENTS = 4000;

  private static final Point GRID_PITCH = new Point(170, 110);

  /** How much larger a folded net must be shown, to be worth the long arcs between its rows. */
  private static final double FOLDING_GAIN = 1.25;

  private Layout() {}

  /** Uses the file's own coordinates when they are usable, and layers otherwise. */
  public static Figure of(Diagram diagram) {
    if (diagram.size() > MOST_ELEMENTS || diagram.vertices().isEmpty()) {
      return FigureBuilder.build(diagram, grid(diagram));
    }
    return EditorLayout.of(diagram)
        .orElseGet(
            () ->
                FigureBuilder.build(
                    diagram, LayeredLayout.of(diagram).orElseGet(() -> grid(diagram))));
  }

  /** Lays out a small net in layers, and folds them into rows if it can then be shown larger. */
  public static Figure within(Diagram diagram, Point room) {
    Figure straight = of(diagram);
    if (straight.scaleIn(room) >= 1) {
      return straight;
    }
    return LayeredLayout.folded(diagram, room.x() / room.y())
        .map(placement -> FigureBuilder.build(diagram, placement))
        .filter(folded -> folded.scaleIn(room) > FOLDING_GAIN * straight.scaleIn(room))
        .orElse(straight);
  }

  /** Fills a square row after row, which works at any size. */
  private static Placement grid(Diagram diagram) {
    int side = (int) Math.ceil(Math.sqrt(diagram.vertices().size()));
    Map<String, Point> centres = new HashMap<>();
    for (Vertex vertex : FlowOrder.of(diagram)) {
      int row = centres.size() / side;
      int column = centres.size() % side;
      centres.put(vertex.key(), new Point(column * GRID_PITCH.x(), row * GRID_PITCH.y()));
    }
    return new Placement(centres, Map.of());
  }

  /**
   * The picture of a net after a reduction. Whatever remains stays where it was; a new place stands
   * among the nodes that were removed, and its arcs may follow theirs.
   */
  public static Figure after(Figure before, Diagram after) {
    Set<String> remaining = after.vertices().stream().map(Vertex::key).collect(Collectors.toSet());
    Map<String, Point> centres = new HashMap<>();
    List<Point> vacant = new ArrayList<>();
    for (Shape shape : before.shapes()) {
      centres.put(shape.key(), shape.box().centre());
      if (!remaining.contains(shape.key())) {
        vacant.add(shape.box().centre());
      }
    }
    Point middle =
        vacant.stream()
            .reduce(new Point(0, 0), Point::plus)
            .times(1.0 / Math.max(1, vacant.size()));
    vacant.sort(Comparator.comparingDouble(middle::distance));
    Box bounds = before.bounds();
    int added = 0;
    for (Vertex vertex : after.vertices()) {
      if (!centres.containsKey(vertex.key())) {
        Point aside = new Point(bounds.left() + 100 * added, bounds.bottom() + 60);
        centres.put(vertex.key(), added < vacant.size() ? vacant.get(added) : aside);
        added++;
      }
    }
    Map<Edge, List<Point>> bends = new HashMap<>();
    for (Link old : before.links()) {
      boolean keptFrom = remaining.contains(old.edge().from());
      if (added > 0 && keptFrom != remaining.contains(old.edge().to())) {
        List<Point> route = new ArrayList<>(old.bends());
        route.add(keptFrom ? route.size() : 0, old.route().get(keptFrom ? route.size() + 1 : 0));
        for (Edge edge : after.edges()) {
          if (keptFrom
              ? edge.from().equals(old.edge().from())
              : edge.to().equals(old.edge().to())) {
            bends.put(edge, route);
          }
        }
      }
    }
    return FigureBuilder.build(after, new Placement(centres, bends), before);
  }
}
