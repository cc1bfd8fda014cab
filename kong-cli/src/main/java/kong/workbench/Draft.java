package kong.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import kong.api.Kong;
import kong.api.KongException;
import kong.bridge.Bridge;
import kong.model.Net;
import kong.model.io.NetFormat;
import kong.model.io.text.InputException;

/**
 * A student's work: the text of a net, which may be wrong, and the moves made on it.
 *
 * @param name a title, which is never used as a path
 * @param moves each as {@link Derivation#after} reads it
 */
public record Draft(String name, String text, List<String> moves) {
  /** The most bytes of a request, and of a file once it is unpacked. */
  public static final int MOST_BYTES = 8 << 20;

  /** The most places and transitions. More would make each keystroke slow to answer. */
  static final int MOST_NODES = 10_000;

  private static final int MOST_MOVES = 1000;

  /** What the workbench opens on when it is given no file. */
  public static final Draft SAMPLE =
      new Draft(
          "sample",
          """
          # Edit, or drop a file here.
          # pl PLACE (TOKENS)
          # tr NAME INPUTS -> OUTPUTS
          pl idle (1)
          tr order idle -> brew pay
          tr pour brew -> cup
          tr charge pay -> paid
          tr serve cup paid -> idle
          """,
          List.of());

  /**
   * A file as a draft. What is not text in UTF-8, such as an archive, becomes {@code .net} text.
   */
  public static Draft ofFile(String name, byte[] content) throws IOException {
    byte[] bytes = content;
    if (isGzip(bytes)) {
      try (GZIPInputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = in.readNBytes(MOST_BYTES + 1);
      } catch (IOException damaged) {
        throw new InputException(name, 0, "the gzip data is damaged or cut short");
      }
    }
    if (bytes.length > MOST_BYTES || isGzip(bytes)) {
      throw new InputException(
          name, 0, "the workbench takes files of up to " + (MOST_BYTES >> 20) + " MB, unpacked");
    }
    String text;
    try {
      text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException otherEncoding) {
      text = "\0";
    }
    if (text.contains("\0")) {
      text = tinaText(Kong.read(new ByteArrayInputStream(bytes), name), name);
    }
    return new Draft(name, text.replaceAll("\r\n?", "\n"), List.of());
  }

  private static boolean isGzip(byte[] bytes) {
    return bytes.length > 1 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b;
  }

  /** Reads the fields {@code name}, {@code text} and {@code move} of a form. */
  static Draft ofForm(String form) {
    String name = "net";
    String text = "";
    List<String> moves = new ArrayList<>();
    for (String field : form.split("&", MOST_MOVES + 3)) {
      int equals = field.indexOf('=');
      String value = decode(field.substring(equals + 1));
      switch (field.substring(0, Math.max(0, equals))) {
        case "name" -> name = value;
        case "text" -> text = value;
        case "move" -> moves.add(value);
        default ->
            throw new Refusal(Refusal.MALFORMED, "A form has the fields name, text and move.");
      }
    }
    if (moves.size() > MOST_MOVES) {
      throw new Refusal(Refusal.TOO_LARGE, "The workbench takes " + MOST_MOVES + " moves at most.");
    }
    return new Draft(name, text, List.copyOf(moves));
  }

  private static String decode(String encoded) {
    try {
      return URLDecoder.decode(encoded, UTF_8);
    } catch (IllegalArgumentException malformed) {
      throw new Refusal(Refusal.MALFORMED, "The form is not URL-encoded.");
    }
  }

  /** The same draft with only its first moves. */
  Draft upTo(int count) {
    return new Draft(name, text, moves.subList(0, count));
  }

  /** The same net in Tina's format, which is the easiest to edit. */
  Draft asTina() throws IOException {
    return new Draft(name, tinaText(read(), name), moves);
  }

  /** Reads the net, or refuses with the line at fault. */
  Kong read() throws IOException {
    Kong kong;
    Net net;
    try {
      kong = Kong.read(new ByteArrayInputStream(text.getBytes(UTF_8)), name);
      net = Bridge.inside(kong, Net.class);
    } catch (KongException | InputException bad) {
      if ((bad instanceof KongException ? bad.getCause() : bad) instanceof InputException cause) {
        throw new Refusal(Refusal.BAD_INPUT, cause.reason(), cause.line());
      }
      throw bad;
    }
    if (net.placeCount() + net.transitionCount() > MOST_NODES) {
      throw new Refusal(
          Refusal.TOO_LARGE,
          "The workbench takes nets of up to %d places and transitions. Try kong explain."
              .formatted(MOST_NODES));
    }
    return kong;
  }

  /** What the reader left out is not in the new text, so its warnings go there as comments. */
  private static String tinaText(Kong kong, String name) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (String warning : kong.warnings()) {
      text.writeBytes(("# Warning: " + warning.replaceAll("\\R", " ") + "\n").getBytes(UTF_8));
    }
    NetFormat.NET.write(Bridge.inside(kong, Net.class), text, name, warning -> {});
    return text.toString(UTF_8);
  }
}
