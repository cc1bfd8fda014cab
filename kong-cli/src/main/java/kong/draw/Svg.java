package kong.draw;

import static kong.draw.Point.format;

import java.util.List;
import kong.draw.Diagram.Edge;
import kong.draw.Diagram.Vertex;

/**
 * A piece of SVG and the box it fills. It uses attributes and no style sheet, so that it looks the
 * same in browsers, editors and converters.
 */
record Svg(String title, Box bounds, String body) {
  static final String INK = "#1c2430";
  private static final double MARGIN = 20;
  private static final double HEADING = 36;
  private static final double GAP = 28;

  static Svg of(Figure figure) {
    StringBuilder out = new StringBuilder();
    figure.links().forEach(link -> link(out, link));
    figure.shapes().forEach(shape -> shape(out, shape));
    return new Svg(figure.title(), figure.bounds(), out.toString());
  }

  /** Four pieces in reading order, each under its title. */
  static Svg twoByTwo(String title, List<Svg> pieces) {
    double[] widths = new double[2];
    double[] heights = new double[2];
    for (int i = 0; i < pieces.size(); i++) {
      Svg piece = pieces.get(i);
      double width = Math.max(piece.bounds.width(), 1.3 * Label.width(piece.title));
      widths[i % 2] = Math.max(widths[i % 2], width);
      heights[i / 2] = Math.max(heights[i / 2], piece.bounds.height() + HEADING);
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < pieces.size(); i++) {
      Svg piece = pieces.get(i);
      double x = i % 2 == 0 ? widths[0] / 2 : widths[0] + 2 * GAP + widths[1] / 2;
      double y = i < 2 ? 0 : heights[0] + GAP;
      text(out, new Point(x, y + 16), " font-size=\"18\" font-weight=\"bold\"", piece.title);
      Point shift = new Point(x, y + (HEADING + heights[i / 2]) / 2).minus(piece.bounds.centre());
      out.append("<g transform=\"translate(" + shift + ")\">\n" + piece.body + "</g>\n");
    }
    Point corner = new Point(widths[0] + 2 * GAP + widths[1], heights[0] + GAP + heights[1]);
    return new Svg(title, new Box(corner.times(0.5), corner.x(), corner.y()), out.toString());
  }

  /** A whole file, on a white card that keeps it legible on a dark page. */
  String document() {
    Box card = bounds.grown(MARGIN);
    return "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
        + "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\""
        + (" width=\"" + format(card.width()) + "\" height=\"" + format(card.height()) + "\"")
        + (" viewBox=\"" + new Point(card.left(), card.top()) + ",")
        + (new Point(card.width(), card.height()) + "\"")
        + " font-family=\"Helvetica, Arial, sans-serif\" text-anchor=\"middle\""
        + (" font-size=\"" + format(Label.FONT_SIZE) + "\" stroke-width=\"1.6\"")
        + (" fill=\"" + INK + "\">\n<title>" + escape(title) + "</title>\n")
        + (rectangle(card, 10) + " fill=\"#fff\"/>\n")
        + body
        + "</svg>\n";
  }

  private static void link(StringBuilder out, Link link) {
    out.append("<path d=\"" + link.path() + "\" fill=\"none\" stroke=\"" + INK + "\"/>");
    out.append("<path d=\"" + link.head() + "\"/>\n");
    String fill = link.edge().kind() == Edge.Kind.AGGLOMERATION ? "#fff" : INK;
    link.dot().ifPresent(at -> circle(out, at, Link.DOT_RADIUS, fill));
    link.weight().ifPresent(weight -> label(out, weight));
  }

  private static void shape(StringBuilder out, Shape shape) {
    Vertex vertex = shape.vertex();
    UnitTint unit = vertex.unit();
    String fill =
        vertex.kind() == Vertex.Kind.TRANSITION ? INK : unit == null ? "#fff" : unit.hex();
    String tip = vertex.name() + (unit == null ? "" : ", in unit " + unit.id());
    out.append("<g><title>").append(escape(tip)).append("</title>");
    out.append(rectangle(shape.box(), shape.corner()));
    out.append(" fill=\"" + fill + "\" stroke=\"" + INK + "\"/>\n");
    Point centre = shape.box().centre();
    if (vertex.tokens() > Shape.MOST_DOTS) {
      String count = Long.toString(vertex.tokens());
      String size = format(Label.FONT_SIZE * Math.min(1, 30 / Label.width(count)));
      text(out, centre, " dy=\".35em\" font-size=\"" + size + "\"", count);
    } else {
      shape.dots().forEach(at -> circle(out, at, Shape.TOKEN_RADIUS, INK));
    }
    label(out, shape.label());
    out.append("</g>\n");
  }

  private static void label(StringBuilder out, Label label) {
    for (int i = 0; i < label.lines().size(); i++) {
      text(out, label.baseline(i), "", label.lines().get(i));
    }
  }

  static void text(StringBuilder out, Point at, String attributes, String text) {
    out.append("<text x=\"" + format(at.x()) + "\" y=\"" + format(at.y()) + "\"" + attributes);
    out.append('>').append(escape(text)).append("</text>\n");
  }

  private static void circle(StringBuilder out, Point at, double radius, String fill) {
    out.append("<circle cx=\"" + format(at.x()) + "\" cy=\"" + format(at.y()) + "\" r=\"");
    out.append(format(radius) + "\" fill=\"" + fill + "\" stroke=\"" + INK + "\"/>\n");
  }

  /** An element that is left open for more attributes. */
  static String rectangle(Box box, double corner) {
    return ("<rect x=\"" + format(box.left()) + "\" y=\"" + format(box.top()) + "\"")
        + (" width=\"" + format(box.width()) + "\" height=\"" + format(box.height()) + "\"")
        + (" rx=\"" + format(corner) + "\"");
  }

  private static String escape(String text) {
    return Label.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
