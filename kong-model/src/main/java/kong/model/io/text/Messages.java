package kong.model.io.text;

/** Keeps a file's text from breaking a message into lines or steering the terminal. */
public final class Messages {
  private static final int LONGEST_QUOTE = 120;

  private Messages() {}

  static String at(String file, int line, String reason) {
    return oneLine(file + (line > 0 ? ":" + line : "") + ": " + reason);
  }

  public static String quote(CharSequence text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.subSequence(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }

  /** Turns each run of blanks and control characters into one blank, or none at either end. */
  public static String oneLine(CharSequence text) {
    if (isOneWord(text)) {
      return text.toString();
    }
    StringBuilder line = new StringBuilder(text.length());
    boolean gap = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c <= ' ' || (c >= 0x7F && c <= 0x9F) || c == 0x2028 || c == 0x2029) {
        gap = line.length() > 0;
      } else {
        if (gap) {
          line.append(' ');
        }
        line.append(c);
        gap = false;
      }
    }
    return line.toString();
  }

  private static boolean isOneWord(CharSequence text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) <= ' ' || text.charAt(i) >= 0x7F) {
        return false;
      }
    }
    return true;
  }
}
