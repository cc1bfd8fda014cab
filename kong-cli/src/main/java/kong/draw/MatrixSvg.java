package kong.draw;

import java.util.List;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;

/** Draws the lower half of a relation, with digits in the cells while there are few of them. */
final class MatrixSvg {
  /** The most places whose cells hold a digit. Beyond it, equal neighbours merge into one strip. */
  private static final int MOST_DIGITS = 64;

  private static final double CELL = 28;

  private MatrixSvg() {}

  static Svg of(String title, ConcurrencyRelation relation, List<String> names) {
    int size = relation.size();
    StringBuilder out = new StringBuilder();
    boolean level = names.stream().allMatch(name -> Label.width(name) < CELL - 2);
    Box bounds = new Box(new Point(size, size).times(CELL / 2), size * CELL, size * CELL);
    for (int p = 0; p < size; p++) {
      row(out, relation, p, size <= MOST_DIGITS);
      double width = Label.width(names.get(p)) + 8;
      double middle = (p + 0.5) * CELL;
      Svg.text(out, new Point(-8, middle + 5), " text-anchor=\"end\"", names.get(p));
      if (level) {
        Svg.text(out, new Point(middle, size * CELL + 18), "", names.get(p));
      } else {
        Point foot = new Point(middle + 5, size * CELL + 8);
        Svg.text(
            out, foot, " text-anchor=\"end\" transform=\"rotate(-90," + foot + ")\"", names.get(p));
      }
      bounds = bounds.union(new Box(new Point(-width, size * CELL + (level ? CELL : width)), 0, 0));
    }
    return new Svg(title, bounds, out.toString());
  }

  private static void row(StringBuilder out, ConcurrencyRelation relation, int p, boolean digits) {
    for (int start = 0, end; start <= p; start = end) {
      Truth truth = relation.get(p, start);
      end = start + 1;
      while (!digits && end <= p && relation.get(p, end) == truth) {
        end++;
      }
      Point centre = new Point((start + end) / 2.0, p + 0.5).times(CELL);
      Box strip = new Box(centre, (end - start) * CELL, CELL).grown(digits ? -1 : 0);
      out.append(Svg.rectangle(strip, digits ? 3 : 0));
      out.append(String.format(" fill=\"#%06x\"/>\n", MatrixPng.colour(truth)));
      if (digits) {
        String ink = truth == Truth.YES ? " fill=\"#fff\" font-weight=\"bold\"" : "";
        Svg.text(out, centre.plus(new Point(0, 5)), ink, String.valueOf(truth.symbol()));
      }
    }
  }
}
