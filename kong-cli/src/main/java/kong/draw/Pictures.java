package kong.draw;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.ConcurrencyRelation;

/** The contents of picture files. */
public final class Pictures {
  /** The most places of a matrix in SVG, which takes an element for each run of equal cells. */
  public static final int MOST_SVG_PLACES = 1000;

  private Pictures() {}

  public static String svg(Diagram diagram) {
    return Svg.of(Layout.of(diagram)).document();
  }

  /** The Token Flow Graph of a reduction. */
  public static String svg(Reduction reduction) {
    return svg(GraphDiagram.of(reduction, new DisplayNames(reduction.original())));
  }

  /** The matrix of a net. */
  public static String svg(Net net, ConcurrencyRelation relation) {
    return MatrixSvg.of(net.name(), relation, PlaceLabels.of(net).all()).document();
  }

  /** The whole method in one picture: net and residual net above, graph and matrix below. */
  public static String overview(Reduction reduction, ConcurrencyRelation relation) {
    Net net = reduction.original();
    DisplayNames names = new DisplayNames(net);
    List<Svg> pieces =
        List.of(
            piece("1. Net", new NetDiagram(net, names).whole()),
            piece("2. Residual net", new NetDiagram(reduction.residual(), names).whole()),
            piece("3. Token Flow Graph", GraphDiagram.of(reduction, names)),
            MatrixSvg.of("4. Concurrency matrix", relation, PlaceLabels.of(net).all()));
    return Svg.twoByTwo(net.name(), pieces).document();
  }

  private static Svg piece(String title, Diagram diagram) {
    return Svg.of(Layout.of(new Diagram(title, diagram.vertices(), diagram.edges())));
  }

  public static String dot(Diagram diagram) {
    return Dot.of(diagram);
  }

  public static String tikz(Diagram diagram) {
    return Tikz.of(Layout.of(diagram));
  }

  /** Needs memory for only one row of pixels. */
  public static void png(ConcurrencyRelation relation, OutputStream out) throws IOException {
    MatrixPng.write(relation, out);
  }
}
