package kong.model.io;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.StringJoiner;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.TokenSum;
import kong.model.io.text.InputException;
import kong.model.io.text.Messages;
import kong.model.io.text.PlaceLabels;
import kong.model.io.text.Text;
import kong.model.io.tina.TinaNames;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Sums as {@code p + 2*q + {a+b}}, perhaps followed by {@code <= 3} or {@code < 4}. Places go by
 * id, label or unique name, in braces if that holds a sign of this syntax.
 */
public final class SumFormat {
  private static final String SIGNS = "+*<>=≤≥";

  /** A place or a number. One in braces is never a number. */
  private record Word(String text, boolean braced) {
    boolean isNumber() {
      return !braced && text.matches("[0-9]+");
    }
  }

  private final PlaceLabels labels;

  public SumFormat(Net net) {
    labels = PlaceLabels.of(net);
  }

  /**
   * Reads a sum. A text that is no sum may still be the name of one place.
   *
   * @throws IllegalArgumentException with a line that quotes the sum and names the mistake
   */
  public TokenSum parse(String sum) {
    try {
      return read(new Text(new StringReader(sum.replace('\n', ' ')), "sum"));
    } catch (InputException mistake) {
      int place = labels.find(sum);
      if (place >= 0) {
        return new TokenSum(Arcs.of(place), null);
      }
      throw new IllegalArgumentException(
          Messages.oneLine("the sum " + quote(sum) + ": " + mistake.reason()), mistake);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private TokenSum read(Text text) throws IOException {
    IntArrayList places = new IntArrayList();
    LongArrayList weights = new LongArrayList();
    do {
      Word name = word(text);
      long weight = 1;
      if (text.take("*")) {
        Word other = word(text);
        boolean leads = name.isNumber() && (!other.isNumber() || labels.find(other.text) >= 0);
        weight = weight(leads ? name : other, text);
        name = leads ? other : name;
      }
      int place = place(name, text);
      if (weight > 0) {
        places.add(place);
        weights.add(weight);
      }
    } while (text.take("+"));
    try {
      return new TokenSum(Arcs.of(places.toArray(), weights.toArray()), limit(text));
    } catch (ArithmeticException overflow) {
      throw text.error("the weights of a place add up to more than " + Long.MAX_VALUE);
    }
  }

  /** Reads a name in braces, or else all up to the next sign, blanks within it included. */
  private static Word word(Text text) throws IOException {
    if (!text.atEnd() && text.peek() == '{') {
      Word word = new Word(TinaNames.read(text, "a place"), true);
      text.atEnd();
      return word;
    }
    StringBuilder name = new StringBuilder();
    while (text.peek() != Text.END && SIGNS.indexOf(text.peek()) < 0) {
      text.append(name, text.next());
    }
    if (name.length() == 0) {
      throw text.error("a place is missing " + position(text));
    }
    return new Word(name.toString().strip(), false);
  }

  private static String position(Text text) throws IOException {
    return text.atEnd() ? "at the end" : "before " + quote(text.restOfLine());
  }

  private static long weight(Word word, Text text) {
    if (!word.isNumber()) {
      throw text.error("a weight must be a whole number, 0 or more, as in 2*p");
    }
    if (new BigInteger(word.text).bitLength() >= Long.SIZE) {
      throw text.error("a weight is more than " + Long.MAX_VALUE);
    }
    return Long.parseLong(word.text);
  }

  private int place(Word name, Text text) {
    int place = labels.find(name.text);
    if (place >= 0) {
      return place;
    }
    String hint = "";
    if (place == PlaceLabels.UNKNOWN && !name.braced) {
      if (name.text.contains("-")) {
        hint = "; a sum cannot subtract";
      } else if (name.isNumber()) {
        hint = "; a constant goes after <=";
      } else if (name.text.matches("[0-9].*|.*[ ,].*")) {
        hint = "; write a sum as p + 2*q";
      }
    }
    throw text.error(labels.whyNot(name.text) + hint);
  }

  private static @Nullable BigInteger limit(Text text) throws IOException {
    if (text.atEnd()) {
      return null;
    }
    boolean inclusive = text.take("<=") || text.take("≤");
    if (!inclusive && !text.take("<")) {
      throw text.error("expected +, <= or < " + position(text));
    }
    String number = text.restOfLine().strip();
    if (!number.matches("-?[0-9]+")) {
      throw text.error("the limit must be a whole number, not " + quote(number));
    }
    return new BigInteger(number).subtract(inclusive ? BigInteger.ZERO : BigInteger.ONE);
  }

  /** The sum by labels, as {@link #parse} reads it. */
  public String format(TokenSum sum) {
    StringJoiner text = new StringJoiner(" + ");
    Arcs terms = sum.terms();
    for (int i = 0; i < terms.size(); i++) {
      text.add((terms.weight(i) > 1 ? terms.weight(i) + "*" : "") + spell(terms.node(i)));
    }
    text.setEmptyValue(terms.isEmpty() ? "0*" + spell(0) : "");
    return text + (sum.limit() == null ? "" : " <= " + sum.limit());
  }

  private String spell(int place) {
    String label = labels.get(place);
    boolean bare = label.chars().noneMatch(c -> c == ';' || SIGNS.indexOf(c) >= 0);
    return bare ? MarkingFormat.spell(label) : TinaNames.spell(label);
  }
}
