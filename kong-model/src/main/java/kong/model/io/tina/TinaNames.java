package kong.model.io.tina;

import java.io.IOException;
import java.util.List;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.Messages;
import kong.model.io.text.Text;

/** Names and numbers as Tina spells them, in nets, equations and markings. */
public final class TinaNames {
  static final List<String> KEYWORDS = List.of("tr", "pl", "net", "pr", "nt", "lb");

  private static final String MULTIPLIERS = "KMGTPE";

  private TinaNames() {}

  private static boolean isPlain(int c) {
    return (c >= 'a' && c <= 'z')
        || (c >= 'A' && c <= 'Z')
        || Text.isDigit(c)
        || c == '_'
        || c == '\'';
  }

  /** Kong reads more outside braces than Tina does: a dot or a foreign letter is unambiguous. */
  static boolean isBare(int c) {
    return isPlain(c) || c == '.' || (c > 0xA0 && !Text.isBlank(c));
  }

  static boolean startsName(int c) {
    return c == '{' || isBare(c);
  }

  /** Braces whatever Tina could misread, or an equation could take for a number. */
  public static String spell(String name) {
    boolean plain = !name.isEmpty() && !KEYWORDS.contains(name) && !Text.isDigit(name.charAt(0));
    for (int i = 0; plain && i < name.length(); i++) {
      plain = isPlain(name.charAt(i));
    }
    return plain
        ? name
        : "{" + name.replace("\\", "\\\\").replace("{", "\\{").replace("}", "\\}") + "}";
  }

  public static String read(Text text, String what) throws IOException {
    if (!startsName(text.peek())) {
      throw text.expected(what);
    }
    StringBuilder name = new StringBuilder();
    if (text.take("{")) {
      while (!text.take("}")) {
        if (text.peek() == '\n' || text.peek() == Text.END) {
          throw text.error("the name " + Messages.quote("{" + name) + " has no closing brace");
        }
        text.append(name, unescape(text));
      }
    } else {
      while (isBare(text.peek())) {
        text.append(name, text.next());
      }
    }
    return name.toString();
  }

  /** Moves past the text of a note, which may span lines, from after its opening brace. */
  static void skipNote(Text text) throws IOException {
    int line = text.line();
    for (int count = 0; !text.take("}"); count++) {
      text.checkStretch(count);
      if (unescape(text) == Text.END) {
        throw new InputException(text.file(), line, "the note has no closing brace");
      }
    }
  }

  /** The next character inside braces. */
  private static int unescape(Text text) throws IOException {
    int c = text.next();
    return c == '\\' && "{}\\".indexOf(text.peek()) >= 0 ? text.next() : c;
  }

  /** Reads digits and an optional K, M, G, T, P or E, for a power of 1000. */
  public static long number(Text text, String what) throws IOException {
    text.atLineEnd();
    long value = text.number(what);
    int power = MULTIPLIERS.indexOf(text.peek()) + 1;
    if (power > 0) {
      text.next();
    }
    if (isBare(text.peek())) {
      throw text.error(what + " is not a whole number");
    }
    for (int i = 0; i < power; i++) {
      if (value > Long.MAX_VALUE / 1000) {
        throw text.error(what + " is " + Limits.exceeded("for a number", Long.MAX_VALUE));
      }
      value *= 1000;
    }
    return value;
  }
}
