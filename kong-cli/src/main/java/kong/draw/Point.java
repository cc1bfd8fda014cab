package kong.draw;

import java.math.BigDecimal;

/** A point or a vector of a picture, in pixels, y pointing down. */
public record Point(double x, double y) {
  Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  Point times(double factor) {
    return new Point(x * factor, y * factor);
  }

  double distance(Point other) {
    return Math.sqrt((x - other.x) * (x - other.x) + (y - other.y) * (y - other.y));
  }

  /** The unit vector from here to there; rightwards if they coincide. */
  Point direction(Point target) {
    double length = distance(target);
    return length == 0 ? new Point(1, 0) : target.minus(this).times(1 / length);
  }

  Point towards(Point target, double length) {
    return plus(direction(target).times(length));
  }

  Point between(Point target, double share) {
    return plus(target.minus(this).times(share));
  }

  /** This vector after a quarter turn. */
  Point normal() {
    return new Point(y, -x);
  }

  /** A coordinate to a tenth of a pixel, the same in every locale. */
  public static String format(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : BigDecimal.valueOf(tenths, 1).toString();
  }

  /** As SVG and TikZ write it. */
  @Override
  public String toString() {
    return format(x) + "," + format(y);
  }
}
