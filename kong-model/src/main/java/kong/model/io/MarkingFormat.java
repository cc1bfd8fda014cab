package kong.model.io;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.StringJoiner;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetClass;
import kong.model.bits.Bits;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.PlaceLabels;
import kong.model.io.text.Text;
import kong.model.io.tina.TinaNames;

/**
 * Markings as {@code p1 p2*3 {a name}}: places by id, label or unique name, parted by blanks, line
 * ends or commas. A place that comes twice adds up, and one that is left out holds no token.
 */
public final class MarkingFormat {
  private MarkingFormat() {}

  /**
   * Reads a marking from a string.
   *
   * @param source what messages call it, such as the option's name
   */
  public static Marking parse(Net net, String marking, String source) {
    try {
      return read(net, new Text(new StringReader(marking), source));
    } catch (InputException e) {
      throw new InputException(source, 0, e.reason());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Marking read(Net net, Path file) throws IOException {
    try (InputStream in = NetFiles.open(file)) {
      return read(net, in, file.toString());
    }
  }

  /** Reads a stream, in any encoding, and leaves it open. */
  public static Marking read(Net net, InputStream in, String file) throws IOException {
    try (Text text = Text.open(in, file, true)) {
      return read(net, text);
    }
  }

  private static Marking read(Net net, Text text) throws IOException {
    PlaceLabels labels = PlaceLabels.of(net);
    long[] tokens = new long[net.placeCount()];
    while (!text.atEnd()) {
      if (text.take(",")) {
        continue;
      }
      boolean braced = text.peek() == '{';
      String name = braced ? TinaNames.read(text, "a place") : bareName(text, labels);
      int place = labels.find(name);
      if (place < 0 && !braced && name.startsWith("#")) {
        text.skipLine();
        continue;
      }
      if (place < 0) {
        throw text.error(labels.whyNot(name));
      }
      text.atLineEnd();
      long count = text.take("*") ? TinaNames.number(text, "the count of " + quote(name)) : 1;
      if (count > Long.MAX_VALUE - tokens[place]) {
        throw text.error(
            "the count of " + quote(name) + " is " + Limits.exceeded("tokens", Long.MAX_VALUE));
      }
      tokens[place] += count;
    }
    return Marking.of(tokens);
  }

  /** A comma ends a name only after a whole one, since ids such as {@code p(1,2)} occur. */
  private static String bareName(Text text, PlaceLabels labels) throws IOException {
    StringBuilder name = new StringBuilder();
    for (int c = text.peek(); c != '*' && c != '\n' && c != Text.END; c = text.peek()) {
      if (Text.isBlank(c) || (c == ',' && labels.find(name.toString()) != PlaceLabels.UNKNOWN)) {
        break;
      }
      text.append(name, text.next());
    }
    if (name.length() == 0) {
      throw text.expected("a place");
    }
    return name.toString();
  }

  /** The marked places by their labels, as {@link #parse} reads them. */
  public static String format(Net net, Marking marking) {
    PlaceLabels labels = PlaceLabels.of(net);
    StringJoiner text = new StringJoiner(" ");
    for (int p = 0; p < marking.size(); p++) {
      if (marking.tokens(p) > 0) {
        text.add(spell(labels.get(p)) + (marking.tokens(p) > 1 ? "*" + marking.tokens(p) : ""));
      }
    }
    return text.toString();
  }

  /** A label as a marking spells it: in braces if it holds a blank or a sign of the syntax. */
  public static String spell(String label) {
    boolean bare = label.chars().noneMatch(c -> Text.isBlank(c) || "*,{}#\\".indexOf(c) >= 0);
    return bare ? label : TinaNames.spell(label);
  }

  /** The warning for a net that has places and no token, as workflow nets are often saved. */
  public static Optional<String> noTokenWarning(Net net) {
    if (net.placeCount() == 0 || !Bits.isEmpty(net.initial().support())) {
      return Optional.empty();
    }
    int source = NetClass.workflowSource(net);
    if (source < 0) {
      return Optional.of("the net has no token; give it some with --initial-marking \"p1 p2*3\"");
    }
    String label = PlaceLabels.of(net).get(source);
    String word = spell(label);
    return Optional.of(
        "the net has no token; it is a workflow net with the source place "
            + quote(label)
            + ", so try --initial-marking "
            + (word.chars().noneMatch(c -> "\"$`\\!".indexOf(c) >= 0)
                ? '"' + word + '"'
                : "'" + word.replace("'", "'\\''") + "'"));
  }
}
