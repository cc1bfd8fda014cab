package kong.draw;

/** An upright rectangle. */
public record Box(Point centre, double width, double height) {
  public double left() {
    return centre.x() - width / 2;
  }

  public double top() {
    return centre.y() - height / 2;
  }

  double right() {
    return centre.x() + width / 2;
  }

  double bottom() {
    return centre.y() + height / 2;
  }

  Box grown(double margin) {
    return new Box(centre, width + 2 * margin, height + 2 * margin);
  }

  boolean overlaps(Box other) {
    return 2 * Math.abs(centre.x() - other.centre.x()) < width + other.width
        && 2 * Math.abs(centre.y() - other.centre.y()) < height + other.height;
  }

  Box union(Box other) {
    Point first = new Point(Math.min(left(), other.left()), Math.min(top(), other.top()));
    Point last = new Point(Math.max(right(), other.right()), Math.max(bottom(), other.bottom()));
    return new Box(first.between(last, 0.5), last.x() - first.x(), last.y() - first.y());
  }
}
