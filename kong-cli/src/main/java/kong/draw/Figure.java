package kong.draw;

import java.util.List;
import java.util.stream.Stream;

/** A diagram with everything in position. Made by {@link Layout}. */
public record Figure(String title, List<Shape> shapes, List<Link> links) {
  /** The smallest box round all that is drawn. */
  public Box bounds() {
    return Stream.of(
            shapes.stream().map(shape -> shape.box().union(shape.label().box())),
            links.stream().flatMap(link -> link.bends().stream()).map(p -> new Box(p, 0, 0)),
            links.stream().flatMap(link -> link.weight().stream()).map(Label::box))
        .flatMap(boxes -> boxes)
        .reduce(Box::union)
        .orElse(new Box(new Point(0, 0), Shape.DIAMETER, Shape.DIAMETER));
  }
}
