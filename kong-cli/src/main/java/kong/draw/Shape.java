package kong.draw;

import java.util.List;
import java.util.stream.LongStream;
import kong.draw.Diagram.Vertex;

/** A vertex with its outline and its label in position. */
public record Shape(Vertex vertex, Box box, Label label) {
  static final double DIAMETER = 36;
  static final double TOKEN_RADIUS = 4;

  /** More tokens than this are written as a number. */
  static final int MOST_DOTS = 4;

  private static final double BAR = 12;

  /** Puts the label inside, or else below. A transition is a bar, upright unless {@code flat}. */
  static Shape of(Vertex vertex, Point centre, boolean flat) {
    Label label = Label.of(vertex.name());
    Box text = label.box();
    if (vertex.isNamedInside()) {
      double height = Math.max(DIAMETER + 4, text.height() + 12);
      double width = text.width() <= 30 ? height : text.width() + 10 + 8 * label.lines().size();
      return new Shape(vertex, new Box(centre, width, height), label.at(centre));
    }
    boolean bar = vertex.kind() == Vertex.Kind.TRANSITION;
    Box box = new Box(centre, bar && !flat ? BAR : DIAMETER, bar && flat ? BAR : DIAMETER);
    return new Shape(
        vertex, box, label.at(new Point(centre.x(), box.bottom() + 3 + text.height() / 2)));
  }

  public String key() {
    return vertex.key();
  }

  /** The box around the outline and the label. */
  public Box bounds() {
    return box.union(label.box());
  }

  /** The radius of the outline's corners: circles are rectangles rounded all the way. */
  public double corner() {
    return switch (vertex.kind()) {
      case PLACE, NODE -> Math.min(box.height() / 2, DIAMETER / 2 + 2);
      case TRANSITION, CONSTANT -> 2;
    };
  }

  /** The centres of the tokens: one in the middle, or several in a ring. */
  List<Point> dots() {
    long count = vertex.tokens();
    return LongStream.range(0, count)
        .mapToDouble(i -> 2 * Math.PI * i / count)
        .mapToObj(angle -> new Point(Math.cos(angle), Math.sin(angle)).times(count == 1 ? 0 : 8))
        .map(box.centre()::plus)
        .toList();
  }

  /** Where the line from the centre to a target crosses the outline. */
  Point border(Point target) {
    Point direction = box.centre().direction(target);
    double inside = 0;
    double outside = box.width() + box.height();
    while (outside - inside > 0.05) {
      double middle = (inside + outside) / 2;
      double x = Math.max(0, Math.abs(direction.x()) * middle - box.width() / 2 + corner());
      double y = Math.max(0, Math.abs(direction.y()) * middle - box.height() / 2 + corner());
      if (x * x + y * y <= corner() * corner()) {
        inside = middle;
      } else {
        outside = middle;
      }
    }
    return box.centre().plus(direction.times(outside));
  }
}
