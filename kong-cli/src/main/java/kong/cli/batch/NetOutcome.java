package kong.cli.batch;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import kong.cli.output.NetAnswer;
import kong.cli.process.ExitStatus;
import kong.cli.process.Seconds;
import org.jspecify.annotations.Nullable;

/**
 * How one net of a batch went.
 *
 * @param answer null if the net failed
 * @param error why it failed, or else empty
 * @param messages the lines that a run on this net alone would have put on standard error
 */
record NetOutcome(
    String file,
    ExitStatus status,
    long nanos,
    @Nullable NetAnswer answer,
    String error,
    List<String> messages) {

  static List<String> header(List<String> columns) {
    List<String> cells = new ArrayList<>(List.of("file", "status", "seconds"));
    cells.addAll(columns);
    cells.add("error");
    return cells;
  }

  List<String> row(int columns) {
    List<String> cells =
        new ArrayList<>(List.of(file, Integer.toString(status.code()), Seconds.format(nanos)));
    cells.addAll(answer == null ? Collections.nCopies(columns, "") : answer.row());
    cells.add(error);
    return cells;
  }

  void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("file", file);
    json.writeNumberField("status", status.code());
    json.writeNumberField("seconds", new BigDecimal(Seconds.format(nanos)));
    if (answer == null) {
      json.writeStringField("error", error);
    } else {
      answer.writeFields(json);
    }
  }

  /** The messages, each with the name of the file. */
  List<String> namedMessages() {
    return messages.stream()
        .map(
            line ->
                line.contains(file)
                    ? line
                    : line.replaceFirst(
                        "^(kong: )?", "kong: " + Matcher.quoteReplacement(file) + ": "))
        .toList();
  }
}
