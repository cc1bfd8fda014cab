package kong.model.io.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.Locale;

/**
 * Finds a text's encoding from its bytes, since files are often re-encoded under an old
 * declaration. A byte-order mark or zero bytes show UTF-16 and UTF-32. Otherwise the text is UTF-8
 * if the first block that is not ASCII is mostly valid as such. Else it is Windows-1252, which
 * extends Latin-1, and so is any stray byte. Only an XML declaration of some other encoding is
 * taken at its word.
 */
final class Decoder extends Reader {
  private final InputStream in;
  private final byte[] block = new byte[1 << 13];
  private final CharBuffer chars = CharBuffer.allocate(block.length).limit(0);
  private final CharsetDecoder utf8 = UTF_8.newDecoder();
  private int carried;
  private boolean seenUtf8;
  private boolean legacy;

  private Decoder(InputStream in) {
    this.in = in;
  }

  /** Takes a stream that supports marks. A byte-order mark is kept, as U+FEFF. */
  static Reader open(InputStream in, String file) throws IOException {
    String head = Unpacker.head(in);
    if (head.startsWith("\0\0")) {
      return new InputStreamReader(in, Charset.forName("UTF-32BE"));
    }
    if (head.startsWith("\0\0", 2)) {
      return new InputStreamReader(in, Charset.forName("UTF-32LE"));
    }
    if (head.startsWith("\u00fe\u00ff") || head.startsWith("\0")) {
      return new InputStreamReader(in, UTF_16BE);
    }
    if (head.startsWith("\u00ff\u00fe") || head.startsWith("\0", 1)) {
      return new InputStreamReader(in, UTF_16LE);
    }
    String declared = declaredEncoding(head.strip());
    if (isRecognisedByContent(declared)) {
      return new Decoder(in);
    }
    try {
      return new InputStreamReader(in, Charset.forName(declared));
    } catch (IllegalArgumentException e) {
      throw new InputException(file, 1, "unknown encoding " + Messages.quote(declared));
    }
  }

  private static String declaredEncoding(String head) {
    int at = head.indexOf("encoding");
    if (!head.startsWith("<?xml") || at < 0 || at > head.indexOf("?>")) {
      return "";
    }
    String[] parts = head.substring(at).replace('\'', '"').split("\"");
    return parts.length > 1 ? parts[1].strip() : "";
  }

  private static boolean isRecognisedByContent(String encoding) {
    String name = encoding.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "");
    return switch (name) {
      case "", "usascii", "ascii", "iso88591", "latin1", "windows1252", "cp1252", "unicode" -> true;
      default -> name.startsWith("utf");
    };
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining()) {
      decodeBlock();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count == 0 && length > 0 ? -1 : count;
  }

  private void decodeBlock() throws IOException {
    int size = carried + in.readNBytes(block, carried, block.length - carried);
    ByteBuffer bytes = ByteBuffer.wrap(block, 0, size);
    chars.clear();
    int strays = 0;
    while (!legacy && utf8.reset().decode(bytes, chars, size < block.length).isError()) {
      chars.put(windows1252(bytes.position(), 1));
      bytes.position(bytes.position() + 1);
      strays++;
    }
    int continuations = bytes.position() - chars.position();
    legacy |= !seenUtf8 && strays > continuations;
    seenUtf8 |= continuations > 0;
    if (legacy) {
      chars.clear().put(windows1252(0, size));
      bytes.position(size);
    }
    carried = bytes.remaining();
    System.arraycopy(block, bytes.position(), block, 0, carried);
    chars.flip();
  }

  private String windows1252(int from, int length) {
    return new String(block, from, length, Charset.forName("windows-1252"));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
