package kong.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import kong.draw.Diagram.Edge;

/**
 * An edge in position. In the paper's notation, a redundancy ends in a black dot and an
 * agglomeration starts from a white one.
 *
 * @param route from one outline to the other, by its bends, which are drawn rounded
 */
public record Link(Edge edge, List<Point> route) {
  static final double DOT_RADIUS = 4.5;
  private static final double HEAD_LENGTH = 10;
  private static final double ROUNDING = 45;

  static Link of(Edge edge, Shape from, List<Point> bends, Shape to) {
    List<Point> route = new ArrayList<>();
    route.add(from.border(bends.isEmpty() ? to.box().centre() : bends.get(0)));
    route.addAll(bends);
    route.add(to.border(bends.isEmpty() ? from.box().centre() : bends.get(bends.size() - 1)));
    return new Link(edge, route);
  }

  List<Point> bends() {
    return route.subList(1, route.size() - 1);
  }

  /** The point this far before the end. */
  private Point back(double length) {
    return route.get(route.size() - 1).towards(route.get(route.size() - 2), length);
  }

  private double tipOffset() {
    return edge.kind() == Edge.Kind.REDUNDANCY ? 2 * DOT_RADIUS + 1 : 1;
  }

  /** Where the curve round bend i starts, or where it ends. */
  Point tangent(int i, boolean start) {
    int neighbour = start ? i - 1 : i + 1;
    double length = route.get(i).distance(route.get(neighbour));
    double room =
        neighbour == 0
            ? length
            : neighbour == route.size() - 1 ? length - tipOffset() - HEAD_LENGTH : length / 2;
    return route.get(i).towards(route.get(neighbour), Math.max(0, Math.min(ROUNDING, room)));
  }

  /** The line, as SVG path data. It stops inside the arrowhead. */
  public String path() {
    StringBuilder path = new StringBuilder("M").append(route.get(0));
    for (int i = 1; i < route.size() - 1; i++) {
      path.append('L').append(tangent(i, true));
      path.append('Q').append(route.get(i)).append(' ').append(tangent(i, false));
    }
    return path.append('L').append(back(tipOffset() + HEAD_LENGTH - 2)).toString();
  }

  /** The arrowhead, as SVG path data. */
  public String head() {
    Point tip = back(tipOffset());
    Point base = back(tipOffset() + HEAD_LENGTH);
    Point side = base.direction(tip).normal().times(4);
    return "M" + tip + "L" + base.plus(side) + "L" + base.minus(side) + "Z";
  }

  public Optional<Point> dot() {
    return switch (edge.kind()) {
      case ARC -> Optional.empty();
      case REDUNDANCY -> Optional.of(back(DOT_RADIUS + 0.5));
      case AGGLOMERATION -> Optional.of(route.get(0).towards(route.get(1), DOT_RADIUS + 0.5));
    };
  }

  /** The weight, beside the middle of the line, unless it is 1. */
  public Optional<Label> weight() {
    if (edge.weight() == 1) {
      return Optional.empty();
    }
    Label label = Label.of(Long.toString(edge.weight()));
    List<Point> line = samples();
    int middle = (line.size() - 1) / 2;
    Point side = line.get(middle).direction(line.get(middle + 1)).normal();
    double gap = 4 + Math.abs(side.x()) * label.box().width() / 2 + Math.abs(side.y()) * 7;
    return Optional.of(label.at(line.get(middle).plus(side.times(gap))));
  }

  /** Points along the line, a few pixels apart; two at least. */
  List<Point> samples() {
    List<Point> points = new ArrayList<>();
    Point at = route.get(0);
    for (int i = 1; i < route.size() - 1; i++) {
      Point start = tangent(i, true);
      sample(points, at, at.between(start, 0.5), start);
      at = tangent(i, false);
      sample(points, start, route.get(i), at);
    }
    Point end = route.get(route.size() - 1);
    sample(points, at, at.between(end, 0.5), end);
    points.add(end);
    return points;
  }

  private static void sample(List<Point> points, Point start, Point control, Point end) {
    int count = (int) Math.min(400, 1 + start.distance(end) / 8);
    for (int i = 0; i < count; i++) {
      double share = i / (double) count;
      points.add(start.between(control, share).between(control.between(end, share), share));
    }
  }

  /** The box around the line and the weight. */
  public Box bounds() {
    Box line = samples().stream().map(at -> new Box(at, 0, 0)).reduce(Box::union).orElseThrow();
    return weight().map(label -> line.union(label.box())).orElse(line);
  }

  double length() {
    double length = 0;
    for (int i = 1; i < route.size(); i++) {
      length += route.get(i - 1).distance(route.get(i));
    }
    return length;
  }
}
