package kong.model.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/**
 * A cursor in a file that was unpacked and decoded. It counts lines, shows every kind of line end
 * as {@code \n}, and holds no more than a buffer, however long a line is.
 */
public final class Text implements Closeable {
  public static final int END = -1;

  private static final int AHEAD = 1000;

  private final Reader in;
  private final String file;
  private final char[] buffer = new char[1 << 11];
  private final StringBuilder scratch = new StringBuilder();
  private int at;
  private int size;
  private int line = 1;
  private boolean indented;

  public Text(Reader in, String file) {
    this.in = in;
    this.file = file;
  }

  /**
   * Unpacks and decodes a stream, which stays open when the text is closed.
   *
   * @param bounded whether the limits on size apply; a matrix may be larger and more repetitive
   */
  public static Text open(InputStream in, String file, boolean bounded) throws IOException {
    return new Text(Decoder.open(Unpacker.open(in, file, bounded), file), file);
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public InputException error(String reason) {
    return new InputException(file, line, reason);
  }

  public int peek() throws IOException {
    return peek(0);
  }

  /** The character a few positions ahead. */
  public int peek(int ahead) throws IOException {
    if (at + ahead >= size && !fill(ahead)) {
      return END;
    }
    char c = buffer[at + ahead];
    return c == '\r' ? '\n' : c;
  }

  private boolean fill(int ahead) throws IOException {
    System.arraycopy(buffer, at, buffer, 0, size - at);
    size -= at;
    at = 0;
    while (size <= ahead) {
      int read = in.read(buffer, size, buffer.length - size);
      if (read < 0) {
        return false;
      }
      size += read;
    }
    return true;
  }

  public int next() throws IOException {
    int c = peek();
    if (c != END && buffer[at++] == '\r' && peek() == '\n' && buffer[at] == '\n') {
      at++;
    }
    if (c == '\n' && line < Integer.MAX_VALUE) {
      line++;
    }
    return c;
  }

  /** Hands the rest over in bulk, line ends as they are and not counted. */
  public int read(char[] into, int offset, int length) throws IOException {
    if (at == size) {
      return in.read(into, offset, length);
    }
    int count = Math.min(length, size - at);
    System.arraycopy(buffer, at, into, offset, count);
    at += count;
    return count;
  }

  public boolean lookingAt(String word) throws IOException {
    for (int i = 0; i < word.length(); i++) {
      if (peek(i) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The next thousand characters, or those that are left, which stay unread. */
  public String ahead() throws IOException {
    peek(AHEAD);
    return new String(buffer, at, Math.min(AHEAD, size - at));
  }

  /** Moves past a word, which holds no line end, if it comes next. */
  public boolean take(String word) throws IOException {
    boolean found = lookingAt(word);
    at += found ? word.length() : 0;
    return found;
  }

  public static boolean isBlank(int c) {
    return c == ' ' || c == '\t' || c == '\f' || c == 0xA0 || c == 0xFEFF;
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Moves past blanks, and tells whether the line ends there. */
  public boolean atLineEnd() throws IOException {
    for (int count = 0; isBlank(peek()); at++) {
      checkStretch(++count);
    }
    return peek() == '\n' || peek() == END;
  }

  /** Moves past blanks and line ends, and tells whether the file ends there. */
  public boolean atEnd() throws IOException {
    for (int count = 0; isBlank(peek()) || peek() == '\n'; next()) {
      checkStretch(++count);
      indented = peek() != '\n';
    }
    return peek() == END;
  }

  /** Whether the last thing that {@link #atEnd} moved past was a blank. */
  public boolean isIndented() {
    return indented;
  }

  /** Moves up to the line end, leaving it unread. */
  public void skipLine() throws IOException {
    for (int count = 0; peek() != '\n' && peek() != END; at++) {
      checkStretch(++count);
    }
  }

  public void checkStretch(int count) {
    if (count > Limits.STRETCH) {
      throw error(Limits.exceeded("characters of blanks or comment in a row", Limits.STRETCH));
    }
  }

  /** Reads up to the line end, leaving it unread, without the blanks around. */
  public String restOfLine() throws IOException {
    atLineEnd();
    scratch.setLength(0);
    while (peek() != '\n' && peek() != END) {
      append(scratch, next());
    }
    while (scratch.length() > 0 && isBlank(scratch.charAt(scratch.length() - 1))) {
      scratch.setLength(scratch.length() - 1);
    }
    return scratch.toString();
  }

  /** Moves past blanks, and reads up to the next blank, line end or one of the stop characters. */
  public String word(String stops) throws IOException {
    scratch.setLength(0);
    atLineEnd();
    for (int c = peek(); c != '\n' && c != END && !isBlank(c) && stops.indexOf(c) < 0; c = peek()) {
      append(scratch, next());
    }
    return scratch.toString();
  }

  public void append(StringBuilder name, int c) {
    if (name.length() == Limits.NAME) {
      throw error(Limits.exceeded("characters in a name", Limits.NAME));
    }
    name.append((char) c);
  }

  /** Reads decimal digits. */
  public long number(String what) throws IOException {
    if (!isDigit(peek())) {
      throw expected(what);
    }
    long value = 0;
    for (int digits = 0; isDigit(peek()); digits++) {
      int digit = buffer[at++] - '0';
      if (value > (Long.MAX_VALUE - digit) / 10 || digits > Limits.NAME) {
        throw error(what + " is " + Limits.exceeded("for a number", Long.MAX_VALUE));
      }
      value = value * 10 + digit;
    }
    return value;
  }

  /** The error for what stands at the cursor, in place of something else. */
  public InputException expected(String what) throws IOException {
    if (atLineEnd()) {
      return error(
          "expected " + what + ", found the end of the " + (peek() == END ? "file" : "line"));
    }
    String found = Character.isISOControl(peek()) ? "binary data" : Messages.quote(word(""));
    return error("expected " + what + ", found " + found);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
