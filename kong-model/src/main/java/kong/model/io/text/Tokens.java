package kong.model.io.text;

import java.io.IOException;
import java.util.List;

/** Scans the words, signs, numbers and strings of a text format, past its blanks and comments. */
public final class Tokens {
  /** A kind of comment. One that ends with its line has no closing sign. */
  public record Comment(String open, String close) {
    public static final Comment BLOCK = new Comment("/*", "*/");
    public static final Comment BRACES = new Comment("{", "}");

    public static Comment line(String open) {
      return new Comment(open, "");
    }
  }

  private final Text text;
  private final String signs;
  private final List<Comment> comments;

  /** Takes the signs, which end a word as blanks do. A comment starts only between tokens. */
  public Tokens(Text text, String signs, Comment... comments) {
    this.text = text;
    this.signs = signs;
    this.comments = List.of(comments);
  }

  /** Moves to the next token, and returns its first character or {@link Text#END}. */
  public int peek() throws IOException {
    boolean more = !text.atEnd();
    while (more) {
      more = skipComment() && !text.atEnd();
    }
    return text.peek();
  }

  public boolean atEnd() throws IOException {
    return peek() == Text.END;
  }

  /** Moves past blanks and a comment, and tells whether the line ends there. */
  public boolean atLineEnd() throws IOException {
    return text.atLineEnd() || (skipComment() && text.atLineEnd());
  }

  public void requireLineEnd() throws IOException {
    if (!atLineEnd()) {
      throw text.expected("the end of the line");
    }
  }

  private boolean skipComment() throws IOException {
    for (Comment comment : comments) {
      if (text.take(comment.open())) {
        skipTo(comment.close(), "comment");
        return true;
      }
    }
    return false;
  }

  private void skipTo(String close, String what) throws IOException {
    if (close.isEmpty()) {
      text.skipLine();
      return;
    }
    int line = text.line();
    for (int count = 0; !text.take(close); count++) {
      text.checkStretch(count);
      if (text.next() == Text.END) {
        throw new InputException(text.file(), line, "the " + what + " is never closed");
      }
    }
  }

  /** Moves past a sign if it comes next. */
  public boolean take(String sign) throws IOException {
    return !atEnd() && text.take(sign);
  }

  public void require(String sign) throws IOException {
    if (!take(sign)) {
      throw text.expected("'" + sign + "'");
    }
  }

  /** Whether the next token is this whole word. */
  public boolean at(String keyword) throws IOException {
    return !atEnd() && text.lookingAt(keyword) && endsWord(text.peek(keyword.length()));
  }

  /** Moves past a whole word if it comes next. */
  public boolean takeWord(String keyword) throws IOException {
    return at(keyword) && text.take(keyword);
  }

  public void requireWord(String keyword) throws IOException {
    if (!takeWord(keyword)) {
      throw text.expected(keyword);
    }
  }

  private boolean endsWord(int c) {
    return c == Text.END || c == '\n' || Text.isBlank(c) || signs.indexOf(c) >= 0;
  }

  public String word(String what) throws IOException {
    if (endsWord(peek()) || Character.isISOControl(text.peek())) {
      throw text.expected(what);
    }
    return text.word(signs);
  }

  /** Reads a string in double quotes, or else a word. */
  public String name(String what) throws IOException {
    return peek() == '"' ? string() : word(what);
  }

  /** Reads from the quote at the cursor to the next of its kind. A line end becomes a blank. */
  public String string() throws IOException {
    int line = text.line();
    int quote = text.next();
    StringBuilder value = new StringBuilder();
    for (int c = text.next(); c != quote; c = text.next()) {
      if (c == Text.END) {
        throw new InputException(text.file(), line, "the string is never closed");
      }
      text.append(value, c == '\n' ? ' ' : c);
    }
    return value.toString();
  }

  /** Reads a word of decimal digits. */
  public long number(String what) throws IOException {
    peek();
    long value = text.number(what);
    if (!endsWord(text.peek())) {
      throw text.error(what + " is not a whole number");
    }
    return value;
  }
}
