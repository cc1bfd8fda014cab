package kong.draw;

import static kong.draw.Point.format;

import java.util.List;
import java.util.stream.Collectors;
import kong.draw.Diagram.Vertex;

/** Writes a figure as a {@code tikzpicture}, for {@code \input} in a LaTeX document. */
final class Tikz {
  /** Points to a pixel, so that labels in a 10 pt document take the room the layout gave them. */
  private static final double SCALE = 0.65;

  private static final String PREAMBLE =
      """
      % Needs \\usepackage{tikz} and \\usetikzlibrary{arrows.meta}.
      \\begin{tikzpicture}[x=0.65pt, y=-0.65pt, semithick,
        outline/.style={draw, inner sep=0pt},
        caption/.style={align=center, inner sep=0pt},
        flow/.style={-{Stealth}},
        redundancy/.style={-{To}{Circle}},
        agglomeration/.style={{Circle[open]}-{To}}]
      """;

  private Tikz() {}

  static String of(Figure figure) {
    StringBuilder out = new StringBuilder(PREAMBLE);
    figure.links().forEach(link -> link(out, link));
    figure.shapes().forEach(shape -> shape(out, shape));
    return out.append("\\end{tikzpicture}\n").toString();
  }

  private static void link(StringBuilder out, Link link) {
    String style =
        switch (link.edge().kind()) {
          case ARC -> "flow";
          case REDUNDANCY -> "redundancy";
          case AGGLOMERATION -> "agglomeration";
        };
    List<Point> route = link.route();
    out.append("  \\draw[" + style + "] (" + route.get(0) + ")");
    for (int i = 1; i < route.size() - 1; i++) {
      Point start = link.tangent(i, true);
      Point end = link.tangent(i, false);
      out.append(" -- (" + start + ") .. controls (" + start.between(route.get(i), 2.0 / 3));
      out.append(") and (" + end.between(route.get(i), 2.0 / 3) + ") .. (" + end + ")");
    }
    out.append(" -- (" + route.get(route.size() - 1) + ");\n");
    link.weight().ifPresent(weight -> label(out, weight));
  }

  private static void shape(StringBuilder out, Shape shape) {
    Box box = shape.box();
    long tokens = shape.vertex().tokens();
    out.append("  \\node[outline, ");
    out.append(shape.vertex().kind() == Vertex.Kind.TRANSITION ? "fill, " : "");
    UnitTint unit = shape.vertex().unit();
    if (unit != null) {
      int[] rgb = unit.rgb();
      out.append("fill={rgb,255:red," + rgb[0] + ";green," + rgb[1] + ";blue," + rgb[2] + "}, ");
    }
    out.append(
        box.width() == 2 * shape.corner() ? "circle" : "rounded corners=" + points(shape.corner()));
    out.append(", minimum width=" + points(box.width()));
    out.append(", minimum height=" + points(box.height()) + "] at (" + box.centre() + ") {");
    out.append(tokens > Shape.MOST_DOTS ? Long.toString(tokens) : "").append("};\n");
    if (tokens <= Shape.MOST_DOTS) {
      String radius = points(Shape.TOKEN_RADIUS);
      shape.dots().forEach(at -> out.append("  \\fill (" + at + ") circle (" + radius + ");\n"));
    }
    label(out, shape.label());
  }

  private static void label(StringBuilder out, Label label) {
    String text =
        label.lines().stream()
            .map(line -> "{" + escape(line) + "}")
            .collect(Collectors.joining("\\\\"));
    out.append("  \\node[caption] at (" + label.box().centre() + ") {" + text + "};\n");
  }

  private static String points(double pixels) {
    return format(pixels * SCALE) + "pt";
  }

  private static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      out.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '"' -> "\\texttt{\\char34}";
            case '…' -> "\\dots{}";
            case '≤' -> "$\\leq$";
            default -> String.valueOf(c);
          });
    }
    return out.toString();
  }
}
