package kong.draw;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;

/**
 * Makes a figure of a placement: it turns each transition across its arcs, bends each arc round the
 * nodes in its way, and puts each label on the freest side of its node. What an earlier figure
 * shows stays as it was.
 */
final class FigureBuilder {
  /** The sides of a node that a label may take, best first. */
  private static final int[][] SIDES = {
    {0, 1}, {0, -1}, {1, 0}, {-1, 0}, {1, 1}, {1, -1}, {-1, 1}, {-1, -1}
  };

  /** How far an arc may bow to one side. */
  private static final double[] BOWS = {0, 16, 34, -34, 52, -52, 80, -80, 120, -120};

  /** An arc that is shorter than this gets one bend rather than two. */
  private static final double SHORT = 170;

  private final Diagram diagram;
  private final Placement placement;
  private final Map<String, Shape> shapes = new LinkedHashMap<>();
  private final Set<String> labelled = new HashSet<>();
  private final Set<Edge> directions = new HashSet<>();
  private final CollisionGrid solids = new CollisionGrid();
  private final CollisionGrid lines = new CollisionGrid();

  /** This is false for a diagram too large to be legible, whose arcs then stay straight. */
  private final boolean careful;

  private FigureBuilder(Diagram diagram, Placement placement) {
    this.diagram = diagram;
    this.placement = placement;
    this.careful = diagram.size() <= Layout.MOST_ELEMENTS;
  }

  static Figure build(Diagram diagram, Placement placement) {
    return build(diagram, placement, new Figure("", List.of(), List.of()));
  }

  static Figure build(Diagram diagram, Placement placement, Figure earlier) {
    FigureBuilder builder = new FigureBuilder(diagram, placement);
    builder.outline(earlier);
    List<Link> links = builder.connect(earlier);
    if (builder.careful && !diagram.flowsDown()) {
      builder.label(links);
    }
    return new Figure(diagram.title(), List.copyOf(builder.shapes.values()), links);
  }

  private void outline(Figure earlier) {
    Map<String, Shape> kept = new HashMap<>();
    earlier.shapes().forEach(shape -> kept.put(shape.key(), shape));
    Map<String, Double> steepness = new HashMap<>();
    for (Edge edge : diagram.edges()) {
      directions.add(new Edge(edge.from(), edge.to(), edge.kind(), 1));
      Point flow = placement.centre(edge.from()).direction(placement.centre(edge.to()));
      double steep = placement.bends().isEmpty() ? Math.abs(flow.y()) - Math.abs(flow.x()) : 0;
      steepness.merge(edge.from(), steep, Double::sum);
      steepness.merge(edge.to(), steep, Double::sum);
    }
    for (Vertex vertex : diagram.vertices()) {
      String key = vertex.key();
      Shape old = kept.get(key);
      Shape shape =
          old == null
              ? Shape.of(vertex, placement.centre(key), steepness.getOrDefault(key, 0.0) > 0.3)
              : new Shape(vertex, old.box(), old.label());
      shapes.put(key, shape);
      solids.add(key, shape.box());
      if (old != null) {
        labelled.add(key);
        solids.add("", shape.label().box());
      }
    }
  }

  private List<Link> connect(Figure earlier) {
    Map<Edge, Link> kept = new HashMap<>();
    earlier.links().forEach(link -> kept.put(link.edge(), link));
    List<Link> links = new ArrayList<>();
    boolean layered = earlier.shapes().isEmpty() && !diagram.flowsDown();
    for (Edge edge : diagram.edges()) {
      Link old = kept.get(edge);
      links.add(old != null ? old : careful ? route(edge, layered) : link(edge, List.of()));
    }
    return links;
  }

  /**
   * The shortest line that runs over the fewest nodes; two opposite arcs bow apart. A long route
   * from the layered layout keeps its detours, which avoid other arcs.
   */
  private Link route(Edge edge, boolean layered) {
    Point from = placement.centre(edge.from());
    Point to = placement.centre(edge.to());
    boolean twoWay = directions.contains(new Edge(edge.to(), edge.from(), edge.kind(), 1));
    List<Point> suggested = straightened(edge, placement.bends().getOrDefault(edge, List.of()));
    Link best = link(edge, suggested);
    double allowance = layered && from.distance(to) > SHORT ? best.length() : 0;
    double least = suggested.isEmpty() ? Double.MAX_VALUE : cost(best) - allowance;
    for (double bow : BOWS) {
      Point side = from.direction(to).normal().times(bow);
      List<Point> bends =
          bow == 0
              ? List.of()
              : from.distance(to) < SHORT
                  ? List.of(from.between(to, 0.5).plus(side.times(1.2)))
                  : List.of(from.between(to, 0.25).plus(side), from.between(to, 0.75).plus(side));
      Link link = link(edge, bends);
      if ((bow > 0 || !twoWay) && (bow != 16 || twoWay) && link.length() < least) {
        double cost = cost(link);
        if (cost < least) {
          best = link;
          least = cost;
        }
      }
    }
    return best;
  }

  private double cost(Link link) {
    return link.length() + 300.0 * solids.crossings(link);
  }

  /** Drops the bends that barely turn, or that lie too close to an end for an arrowhead. */
  private List<Point> straightened(Edge edge, List<Point> bends) {
    List<Point> kept = new ArrayList<>();
    Point last = placement.centre(edge.from());
    Point end = placement.centre(edge.to());
    Box from = shape(edge.from()).box().grown(8);
    Box to = shape(edge.to()).box().grown(16);
    for (int i = 0; i < bends.size(); i++) {
      Point bend = bends.get(i);
      Point next = i + 1 < bends.size() ? bends.get(i + 1) : end;
      Box spot = new Box(bend, 0, 0);
      double detour = last.distance(bend) + bend.distance(next) - last.distance(next);
      if (detour > 1 && !from.overlaps(spot) && !to.overlaps(spot)) {
        kept.add(bend);
        last = bend;
      }
    }
    return kept;
  }

  private Link link(Edge edge, List<Point> bends) {
    return Link.of(edge, shape(edge.from()), bends, shape(edge.to()));
  }

  private Shape shape(String key) {
    return Objects.requireNonNull(shapes.get(key));
  }

  private void label(List<Link> links) {
    for (Link link : links) {
      link.samples().forEach(point -> lines.add("", new Box(point, 3, 3)));
      link.weight().ifPresent(weight -> solids.add("", weight.box()));
    }
    shapes.replaceAll((key, shape) -> labelled.contains(key) ? shape : relabelled(shape));
  }

  private Shape relabelled(Shape shape) {
    Label best = shape.label();
    int least = Integer.MAX_VALUE;
    for (int[] side : SIDES) {
      double gap = side[0] != 0 && side[1] != 0 ? 5 - shape.corner() / 2.5 : 6;
      double x = (shape.box().width() + best.box().width()) / 2 + gap;
      double y = (shape.box().height() + best.box().height()) / 2 + gap;
      Label label = best.at(shape.box().centre().plus(new Point(side[0] * x, side[1] * y)));
      int cost =
          (solids.meets(label.box().grown(2), shape.key(), shape.key()) ? 2 : 0)
              + (lines.meets(label.box(), shape.key(), shape.key()) ? 1 : 0);
      if (cost < least) {
        best = label;
        least = cost;
      }
    }
    solids.add("", best.box());
    return new Shape(shape.vertex(), shape.box(), best);
  }
}
