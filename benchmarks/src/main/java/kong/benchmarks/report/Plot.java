package kong.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A chart of points and lines, as a standalone SVG file. */
public final class Plot {
  private static final int LEFT = 70;
  private static final int TOP = 40;
  private static final int WIDTH = 440;
  private static final int HEIGHT = 400;
  private static final int LEGEND_LINE = 18;

  /** An axis from its first tick to its last. */
  record Axis(String title, boolean logarithmic, List<Double> ticks) {
    /** Round steps from 0 to at least {@code most}. */
    static Axis linear(String title, double most) {
      double step = Math.pow(10, Math.floor(Math.log10(Math.max(10, most) / 5)));
      step *= most / step > 25 ? 5 : most / step > 10 ? 2 : 1;
      List<Double> ticks = new ArrayList<>();
      for (int i = 0; i <= Math.max(1, Math.ceil(most / step)); i++) {
        ticks.add(i * step);
      }
      return new Axis(title, false, ticks);
    }

    /** Powers of ten around a range of positive values. */
    static Axis logarithmic(String title, double least, double most) {
      int first = (int) Math.floor(Math.log10(least));
      List<Double> ticks = new ArrayList<>();
      for (int power = first; power <= Math.max(first + 1, Math.ceil(Math.log10(most))); power++) {
        ticks.add(Math.pow(10, power));
      }
      return new Axis(title, true, ticks);
    }

    double least() {
      return ticks.get(0);
    }

    double most() {
      return ticks.get(ticks.size() - 1);
    }

    double share(double value) {
      return logarithmic
          ? Math.log(Math.max(value, least()) / least()) / Math.log(most() / least())
          : value / most();
    }
  }

  /** A point in the units of the axes. */
  record Point(double x, double y) {}

  private final Axis horizontal;
  private final Axis vertical;
  private final StringBuilder body = new StringBuilder();
  private int legendLines;

  Plot(String title, Axis horizontal, Axis vertical) {
    this.horizontal = horizontal;
    this.vertical = vertical;
    text(LEFT + WIDTH / 2.0, 24, "text-anchor='middle' font-size='15'", title);
    for (double tick : horizontal.ticks()) {
      stroke(
          List.of(new Point(tick, vertical.least()), new Point(tick, vertical.most())),
          "stroke='#e2e2e2'");
      text(x(tick), TOP + HEIGHT + 18, "text-anchor='middle'", label(tick));
    }
    for (double tick : vertical.ticks()) {
      stroke(
          List.of(new Point(horizontal.least(), tick), new Point(horizontal.most(), tick)),
          "stroke='#e2e2e2'");
      text(LEFT - 8, y(tick) + 4, "text-anchor='end'", label(tick));
    }
    text(LEFT + WIDTH / 2.0, TOP + HEIGHT + 40, "text-anchor='middle'", horizontal.title());
    text(-TOP - HEIGHT / 2.0, 22, "text-anchor='middle' transform='rotate(-90)'", vertical.title());
  }

  private static String label(double tick) {
    return MarkdownTable.number(
        tick, tick > 0 && tick < 1 ? (int) Math.round(-Math.log10(tick)) : 0);
  }

  private double x(double value) {
    return LEFT + WIDTH * horizontal.share(value);
  }

  private double y(double value) {
    return TOP + HEIGHT * (1 - vertical.share(value));
  }

  void line(List<Point> points, String colour) {
    stroke(points, "stroke-width='2' stroke='" + colour + "'");
  }

  void guide(Point from, Point to, boolean dashed) {
    stroke(List.of(from, to), "stroke='#555'" + (dashed ? " stroke-dasharray='5 4'" : ""));
  }

  private void stroke(List<Point> points, String style) {
    String path =
        points.stream()
            .map(
                point ->
                    MarkdownTable.number(x(point.x), 1) + "," + MarkdownTable.number(y(point.y), 1))
            .collect(Collectors.joining(" "));
    body.append("<polyline fill='none' " + style + " points='" + path + "'/>\n");
  }

  /** Draws a dot, whose name shows when the pointer rests on it. */
  void dot(Point point, String colour, String name) {
    circle(x(point.x), y(point.y), colour, name);
  }

  void legend(String colour, String name) {
    double y = TOP + HEIGHT + 64 + LEGEND_LINE * legendLines++;
    circle(LEFT, y - 4, colour, name);
    text(LEFT + 12, y, "", name);
  }

  private void circle(double x, double y, String colour, String name) {
    body.append("<circle r='3.5' fill-opacity='0.75' fill='" + colour + "' ");
    body.append("cx='" + MarkdownTable.number(x, 1) + "' cy='" + MarkdownTable.number(y, 1) + "'>");
    body.append("<title>" + escape(name) + "</title></circle>\n");
  }

  private void text(double x, double y, String style, String content) {
    body.append(
        "<text x='"
            + MarkdownTable.number(x, 1)
            + "' y='"
            + MarkdownTable.number(y, 1)
            + "' "
            + style);
    body.append(">" + escape(content) + "</text>\n");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  public String svg() {
    int width = LEFT + WIDTH + 30;
    int height = TOP + HEIGHT + 60 + LEGEND_LINE * legendLines;
    return ("<svg xmlns='http://www.w3.org/2000/svg' width='" + width + "' height='" + height + "'")
        + (" viewBox='0 0 " + width + " " + height + "' font-family='sans-serif' font-size='12'>\n")
        + "<rect width='100%' height='100%' fill='white'/>\n"
        + body
        + "</svg>\n";
  }
}
