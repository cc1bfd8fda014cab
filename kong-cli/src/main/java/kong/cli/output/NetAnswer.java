package kong.cli.output;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.process.ExitStatus;

/** What a command found about one net, ready to be written in each notation. */
public interface NetAnswer {
  ExitStatus status();

  /** Writes the notation {@code text} or {@code list}, whichever was chosen. */
  void writeText(OutputStream out) throws IOException;

  void writeFields(JsonGenerator json) throws IOException;

  /** The command's own cells in a CSV row. */
  List<String> row();

  /** Writes on standard error what follows the result, such as the summary. */
  default void conclude() {}

  default void write(Format format, OutputStream out) throws IOException {
    if (format == Format.JSON) {
      Json.writeObject(out, this::writeFields);
    } else {
      writeText(out);
    }
  }
}
