package kong.model.io.pnml;

import java.io.IOException;
import kong.model.io.text.Text;

/**
 * XML forbids {@code --} inside a comment, but tools write file names and rules of dashes there.
 * This replaces the offending dashes on their way to the parser.
 */
final class CommentMender {
  /** What stands for a dash. It is a character for private use, which no tool writes. */
  static final char MARK = 0xE02D;

  private final Text text;

  /** What ends the comment or the CDATA section that the text is in, or an empty string. */
  private String close = "";

  /** How many characters of the next block belong to a sign that has been recognised. */
  private int passed;

  private char last;
  private boolean mended;

  CommentMender(Text text) {
    this.text = text;
  }

  boolean hasMended() {
    return mended;
  }

  /** Mends a block that was just read from the text. */
  void mend(char[] block, int from, int end) throws IOException {
    int i = from + passed;
    while (i < end) {
      if (close.isEmpty()) {
        i = nextExclamationMark(block, i, end);
        if (i < end) {
          boolean markup = (i == from ? last : block[i - 1]) == '<';
          if (markup && matches(block, i, end, "!--")) {
            close = "-->";
            i += 2;
          } else if (markup && matches(block, i, end, "![CDATA[")) {
            close = "]]>";
          }
          i++;
        }
      } else if (matches(block, i, end, close)) {
        i += close.length();
        close = "";
      } else {
        if (close.equals("-->") && matches(block, i, end, "--")) {
          block[i] = MARK;
          mended = true;
        }
        i++;
      }
    }
    passed = i - end;
    last = block[end - 1];
  }

  private static int nextExclamationMark(char[] block, int from, int end) {
    int i = from;
    // Every character of the file passes here, and the quick compiler does not unroll loops.
    while (i + 3 < end
        && block[i] != '!'
        && block[i + 1] != '!'
        && block[i + 2] != '!'
        && block[i + 3] != '!') {
      i += 4;
    }
    while (i < end && block[i] != '!') {
      i++;
    }
    return i;
  }

  private boolean matches(char[] block, int at, int end, String sign) throws IOException {
    for (int i = 0; i < sign.length(); i++) {
      if ((at + i < end ? block[at + i] : text.peek(at + i - end)) != sign.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
