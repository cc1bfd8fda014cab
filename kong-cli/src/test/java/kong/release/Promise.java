package kong.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** How much of a recorded standard output every later version must repeat. */
enum Promise {
  /** Every character. */
  EXACT,
  /** The first line, and the label of each later line. Witnesses and reasons may change. */
  ANSWER,
  /** The first two words of each line that is not indented: a condition and its outcome. */
  OUTCOMES,
  /** Every field, with its value unless that is evidence or a measure. Fields may be added. */
  JSON,
  /** The layout of a reduced-net file, and no more places left. */
  REDUCED,
  /** The words. Numbers and alignment may change. */
  LAYOUT,
  /** Each recorded word occurs: the options in a help text, or the marks of a file format. */
  WORDS,
  /** Only the exit status. */
  STATUS;

  /** The JSON fields whose type is promised, but not their value. */
  private static final Pattern MAY_VARY =
      Pattern.compile(
          ".*/(sequence|marking|projection|place|reason/(kind|text|places)|details?|evidence"
              + "|residualPlaces|reductionRatio)");

  private static final Pattern PLACES_LEFT = Pattern.compile("# left (\\d+) place");

  void check(String recorded, String actual) throws IOException {
    switch (this) {
      case EXACT -> assertThat(actual).isEqualTo(recorded);
      case ANSWER -> assertThat(labels(actual)).isEqualTo(labels(recorded));
      case OUTCOMES -> assertThat(outcomes(actual)).isEqualTo(outcomes(recorded));
      case JSON -> assertThat(fields(actual)).containsAllEntriesOf(expected(recorded));
      case REDUCED -> {
        assertThat(actual).startsWith(recorded.lines().findFirst().orElseThrow());
        assertThat(placesLeft(actual)).isLessThanOrEqualTo(placesLeft(recorded));
      }
      case LAYOUT -> assertThat(layout(actual)).isEqualTo(layout(recorded));
      case WORDS -> assertThat(recorded.split("\\s+")).allMatch(actual::contains, "in " + actual);
      case STATUS -> {}
    }
  }

  static String layout(String text) {
    return text.replaceAll("\\b\\d+(\\.\\d+)?", "N").replaceAll(" +", " ");
  }

  private static List<String> labels(String text) {
    return text.lines().map(line -> line.replaceFirst(":.*", ":")).toList();
  }

  private static List<String> outcomes(String text) {
    return text.lines()
        .filter(line -> !line.startsWith(" "))
        .map(line -> line.replaceFirst("(\\S+) +(\\S+).*", "$1 $2"))
        .toList();
  }

  private static int placesLeft(String file) {
    return Integer.parseInt(PLACES_LEFT.matcher(file).results().findFirst().orElseThrow().group(1));
  }

  /**
   * The release left safety unknown beside the dead transitions. For the net that is not safe, a
   * later version must say so; every other field stays as recorded.
   */
  private static Map<String, String> expected(String recorded) throws IOException {
    Map<String, String> fields = fields(recorded);
    if (fields.containsKey("/transitions") && "VALUE_STRING not_safe".equals(fields.get("/net"))) {
      fields.replace("/safe", "VALUE_NULL null", "VALUE_FALSE false");
    }
    return fields;
  }

  /** Maps the path of each value to its text, or to its type if it may vary. */
  private static Map<String, String> fields(String json) throws IOException {
    Map<String, String> fields = new HashMap<>();
    try (JsonParser parser = new JsonFactory().createParser(json)) {
      while (true) {
        JsonStreamContext enclosing = parser.getParsingContext();
        JsonToken token = parser.nextToken();
        if (token == null) {
          return fields;
        }
        String path = parser.getParsingContext().pathAsPointer().toString();
        if (token == JsonToken.FIELD_NAME || token == JsonToken.END_OBJECT) {
          continue;
        }
        String type = token.isNumeric() ? "number" : token.name();
        if (MAY_VARY.matcher(path).matches()) {
          fields.put(path, type);
          parser.skipChildren();
        } else if (token == JsonToken.END_ARRAY) {
          fields.put(path, "array of " + enclosing.getEntryCount());
        } else {
          fields.put(path, type + " " + parser.getText());
        }
      }
    }
  }
}
