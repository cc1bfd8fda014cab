package kong.draw;

import java.util.List;
import java.util.stream.Stream;

/** A diagram with everything in position. Made by {@link Layout}. */
public record Figure(String title, List<Shape> shapes, List<Link> links) {
  /** The smallest box round all that is drawn. */
  public Box bounds() {
    return Stream.concat(shapes.stream().map(Shape::bounds), links.stream().map(Link::bounds))
        .reduce(Box::union)
        .orElse(new Box(new Point(0, 0), Shape.DIAMETER, Shape.DIAMETER));
  }

  /** The largest scale at which the figure fits in a room of this width and height. */
  public double scaleIn(Point room) {
    Box bounds = bounds();
    return Math.min(room.x() / bounds.width(), room.y() / bounds.height());
  }
}
