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
import kong.model.io.ReducedNetSizes;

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
    int merges = reduction.equations().count(e -> e.kind() == Equation.Kind.AGGLOMERATION);
    List<String> row = sizes(net, reducer, reduction.original().placeCount(), reduction.residual());
    row.addAll(work(reduction.equations().size(), merges, nanos));
    row.addAll(List.of(result.faults().isEmpty() ? "yes" : "no", same));
    rows.add(row);
  }

  /** Adds a reduction with equations that no Token Flow Graph can hold. */
  public void addWithoutGraph(
      String net, String reducer, int places, ReducedNetSizes result, long nanos) {
    List<String> row = sizes(net, reducer, places, result.residual());
    row.addAll(work(result.tags().size(), result.count("A"), nanos));
    row.addAll(List.of("not a TFG", ""));
    rows.add(row);
  }

  private static List<String> sizes(String net, String reducer, int places, Net left) {
    double ratio = places == 0 ? 0 : (double) (places - left.placeCount()) / places;
    return new ArrayList<>(
        List.of(
            net,
            reducer,
            Integer.toString(places),
            Integer.toString(left.placeCount()),
            Integer.toString(left.transitionCount()),
            Long.toString(left.arcCount()),
            String.format(Locale.ROOT, "%.3f", ratio)));
  }

  private static List<String> work(int equations, int merges, long nanos) {
    return List.of(
        Integer.toString(equations - merges),
        Integer.toString(merges),
        nanos < 0 ? "" : Seconds.format(nanos));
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
