package kong.benchmarks.report;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.model.io.AtomicFile;

/**
 * Results as CSV, one to a line. A field that a spreadsheet would take for a formula gets a leading
 * apostrophe.
 */
public final class ResultsFile {
  private static final String GUARDED = "=+-@'";

  private ResultsFile() {}

  public static List<Measurement> read(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    // The files of release 1.0.0 lack the last column.
    String padding = !lines.isEmpty() && lines.get(0).endsWith(",note") ? "," : "";
    List<String> columns =
        Measurement.COLUMNS.subList(0, Measurement.COLUMNS.size() - padding.length());
    if (lines.isEmpty() || !split(lines.get(0)).equals(columns)) {
      throw new IOException(file + ":1: not the header of a results file");
    }
    List<Measurement> results = new ArrayList<>();
    for (int i = 1; i < lines.size(); i++) {
      try {
        results.add(Measurement.of(split(lines.get(i) + padding)));
      } catch (IllegalArgumentException malformed) {
        throw new IOException(file + ":" + (i + 1) + ": " + malformed.getMessage(), malformed);
      }
    }
    return results;
  }

  public static void write(Path file, List<Measurement> results) throws IOException {
    StringBuilder text = new StringBuilder(String.join(",", Measurement.COLUMNS)).append('\n');
    for (Measurement result : results) {
      text.append(result.fields().stream().map(ResultsFile::quote).collect(joining(",", "", "\n")));
    }
    AtomicFile.write(file, text.toString());
  }

  private static String quote(String field) {
    String text = field.replaceAll("\\p{Cntrl}", " ");
    if (!text.isEmpty() && GUARDED.indexOf(text.charAt(0)) >= 0) {
      text = "'" + text;
    }
    return text.contains(",") || text.contains("\"")
        ? '"' + text.replace("\"", "\"\"") + '"'
        : text;
  }

  private static List<String> split(String line) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '"' && quoted && line.startsWith("\"", i + 1)) {
        field.append(line.charAt(++i));
      } else if (c == '"') {
        quoted = !quoted;
      } else if (c == ',' && !quoted) {
        fields.add(field.toString());
        field.setLength(0);
      } else {
        field.append(c);
      }
    }
    fields.add(field.toString());
    fields.replaceAll(text -> text.startsWith("'") ? text.substring(1) : text);
    return fields;
  }
}
