package kong.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Map;
import kong.api.Answer;
import org.jspecify.annotations.Nullable;

/** JSON results: one object on one line, streamed. */
public final class Json {
  /** Writes the fields of an object. */
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private Json() {}

  public static void writeObject(OutputStream out, Fields fields) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator(new OutputStreamWriter(out, UTF_8));
    json.writeStartObject();
    fields.writeTo(json);
    json.writeEndObject();
    json.writeRaw('\n');
    json.flush();
  }

  /** Writes {@code true}, {@code false}, or {@code null} for unknown. */
  public static void writeAnswer(JsonGenerator json, String field, Answer answer)
      throws IOException {
    if (answer == Answer.UNKNOWN) {
      json.writeNullField(field);
    } else {
      json.writeBooleanField(field, answer == Answer.YES);
    }
  }

  public static void writeStrings(JsonGenerator json, String field, Iterable<String> values)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (String value : values) {
      json.writeString(value);
    }
    json.writeEndArray();
  }

  /** Writes the tokens by place id, or {@code null}. */
  public static void writeMarking(
      JsonGenerator json, String field, @Nullable Map<String, Long> marking) throws IOException {
    if (marking == null) {
      json.writeNullField(field);
      return;
    }
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, Long> place : marking.entrySet()) {
      json.writeNumberField(place.getKey(), place.getValue());
    }
    json.writeEndObject();
  }
}
