package kong.cli.output;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Rows of comma-separated values, quoted as RFC 4180 says. */
public final class Csv {
  private static final Pattern FORMULA = Pattern.compile("(?s)[-=+@\t\r].*");
  private static final Pattern PLAIN = Pattern.compile("[^\",\r\n]*");

  private Csv() {}

  /** The row with its line end. */
  public static String row(List<String> cells) {
    return cells.stream().map(Csv::field).collect(Collectors.joining(",", "", "\n"));
  }

  /** An apostrophe keeps a spreadsheet from reading a formula. */
  private static String field(String text) {
    String inert = FORMULA.matcher(text).matches() ? "'" + text : text;
    return PLAIN.matcher(inert).matches() ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
