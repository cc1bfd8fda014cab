package kong.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.cli.process.Seconds;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;

/** The table of {@code kong compare}: a line for each net and reducer. */
public final class ReducerTable {
  private static final List<String> HEADER =
      List.of(
          "net",
          "reducer",
          "places",
          "places_left",
          "transitions_left",
          "arcs_left",
          "ratio",
          "R_equations",
          "A_equations",
          "seconds",
          "well_formed",
          "same_matrix");
  private static final int TEXT_COLUMNS = 2;

  private final List<List<String>> rows = new ArrayList<>(List.of(HEADER));

  /** A negative time stands for one that is not known. */
  public void add(String net, String reducer, NetReduction result, long nanos, String same) {
    Reduction reduction = Bridge.inside(result, Reduction.class);
    Net left = reduction.residual();
    int merges = reduction.equations().count(e -> e.kind() == Equation.Kind.AGGLOMERATION);
    rows.add(
        List.of(
            net,
            reducer,
            Integer.toString(reduction.original().placeCount()),
            Integer.toString(left.placeCount()),
            Integer.toString(left.transitionCount()),
            Long.toString(left.arcCount()),
            String.format(Locale.ROOT, "%.3f", reduction.ratio()),
            Integer.toString(reduction.equations().size() - merges),
            Integer.toString(merges),
            nanos < 0 ? "" : Seconds.format(nanos),
            result.faults().isEmpty() ? "yes" : "no",
            same));
  }

  public boolean isEmpty() {
    return rows.size() == 1;
  }

  public String text() {
    int[] widths = new int[HEADER.size()];
    for (List<String> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int c = 0; c < widths.length; c++) {
        String cell = row.get(c).isEmpty() ? "-" : row.get(c).replaceAll("\\p{Cc}", "?");
        String padding = " ".repeat(widths[c] - cell.length());
        text.append(c == 0 ? "" : "  ").append(c < TEXT_COLUMNS ? cell + padding : padding + cell);
      }
      text.append('\n');
    }
    return text.toString();
  }

  public String csv() {
    return rows.stream().map(Csv::row).collect(Collectors.joining());
  }
}
