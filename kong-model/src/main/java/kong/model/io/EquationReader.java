package kong.model.io;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kong.model.Equation;
import kong.model.Equation.Kind;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.PlaceLabels;
import kong.model.io.text.Text;
import kong.model.io.tina.TinaNames;
import kong.model.io.tina.TinaReader;
import org.eclipse.collections.impl.factory.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Picks the equations out of the comments of a reduced-net file, with names as the file spells
 * them. They follow {@code # generated equations}; what stands before that line is the reducer's
 * log. A file written by hand may leave that line out.
 */
final class EquationReader implements TinaReader.Comments {
  /** One side of an equation. */
  private static final class Sum {
    final List<String> names = new ArrayList<>();
    long constant;
    boolean hasConstant;
  }

  private final PlaceLabels known;
  private final List<Equation> equations = new ArrayList<>();
  private final EquationSlips slips = new EquationSlips();
  private final Set<List<Object>> stated = new HashSet<>();
  private boolean started;
  private boolean ended;
  private boolean logged;

  /** A fault before the heading. It is forgotten if a heading shows that the line was log. */
  private @Nullable InputException faultUnlessLog;

  /** The first empty right side. Shrink writes a 0 as nothing; in any other file it is a slip. */
  private @Nullable InputException faultUnlessShrink;

  EquationReader(PlaceLabels known) {
    this.known = known;
  }

  List<Equation> equations() {
    if (faultUnlessLog != null) {
      throw faultUnlessLog;
    }
    return equations;
  }

  void refuseEmptySides() {
    if (faultUnlessShrink != null) {
      throw faultUnlessShrink;
    }
  }

  EquationSlips slips() {
    return slips;
  }

  /** Whether the file has the log that Reduce and Kong write, and Shrink does not. */
  boolean hasLog() {
    return logged;
  }

  @Override
  public void read(Text text) throws IOException {
    String comment = EquationSlips.ahead(text);
    String tag = text.word("|\u22a2");
    text.atLineEnd();
    logged |= tag.equals("from") || tag.equals("left");
    ended |= started && (tag.equals("simplified") || tag.equals("markings"));
    if (!started && tag.equals("generated") && text.lookingAt("equations")) {
      started = true;
      equations.clear();
      stated.clear();
      faultUnlessLog = null;
    } else if (!ended && !isLogTag(tag) && (text.take("|-") || text.take("\u22a2"))) {
      try {
        add(equation(tag, text));
      } catch (InputException e) {
        if (started) {
          throw e;
        }
        faultUnlessLog = faultUnlessLog == null ? e : faultUnlessLog;
      }
    } else if (!ended) {
      slips.note(text.line(), comment);
    }
  }

  /** Shrink can write an equation twice, which says no more than once. */
  private void add(Equation equation) {
    List<String> terms = equation.terms().stream().sorted().toList();
    if (stated.add(List.of(equation.kind(), equation.left(), terms, equation.constant()))) {
      equations.add(equation);
    }
  }

  static boolean isLogTag(String tag) {
    return tag.equals(".") || (tag.length() > 1 && Text.isDigit(tag.charAt(1)));
  }

  private Equation equation(String tag, Text text) throws IOException {
    if (tag.isEmpty()) {
      throw text.error("the equation has no tag: " + EquationSlips.TAGS);
    }
    if (tag.length() != 1 || !"RAIL".contains(tag)) {
      throw cannotHold(text, "the tag " + quote(tag) + "; the tags are R and A");
    }
    Sum left = sum(text, true, false);
    if (left.names.size() != 1 || left.hasConstant) {
      throw cannotHold(text, "a left side that is not a single place" + swapHint(tag, left, text));
    }
    String place = left.names.get(0);
    boolean atMost = text.take("<=");
    if (!atMost && !text.take("=")) {
      throw text.peek() == '<' || text.peek() == '>'
          ? cannotHold(text, "a comparison other than = and <=")
          : text.expected("'=' or '<='");
    }
    boolean empty =
        (atMost ? tag.equals("I") : tag.equals("R") && started && !logged) && text.atLineEnd();
    if (empty && !atMost && faultUnlessShrink == null) {
      faultUnlessShrink = text.expected("a place or a number");
    }
    Sum right = empty ? new Sum() : sum(text, false, tag.equals("A"));
    if (!text.atLineEnd()) {
      throw text.expected("'+' or the end of the line");
    }
    if (tag.equals("A") && atMost) {
      throw cannotHold(text, "an agglomeration that is not a sum of places");
    }
    if (atMost && !right.names.isEmpty()) {
      throw cannotHold(text, "a bound that is not a constant");
    }
    if (!atMost && !tag.equals("A") && !tag.equals("R")) {
      throw cannotHold(text, "an invariant (tag " + tag + "), which defines no place");
    }
    Kind kind = atMost ? Kind.AT_MOST : tag.equals("A") ? Kind.AGGLOMERATION : Kind.REDUNDANCY;
    return new Equation(
        kind, place, Lists.immutable.withAll(right.names), right.constant, text.line());
  }

  /** The equation the right way round, if its right side is a single place. */
  private static String swapHint(String tag, Sum left, Text text) throws IOException {
    String rest = EquationSlips.ahead(text);
    if (!"RA".contains(tag) || !rest.matches("=\\s*(\\{[^}]*}|(?!\\d+$)[^\\s+*]+)")) {
      return "";
    }
    List<String> terms = new ArrayList<>(left.names.stream().map(TinaNames::spell).toList());
    if (left.hasConstant) {
      terms.add(Long.toString(left.constant));
    }
    String mended = tag + " |- " + rest.substring(1).strip() + " = " + String.join(" + ", terms);
    return "; the sides are swapped: write " + quote(mended);
  }

  private Sum sum(Text text, boolean left, boolean agglomeration) throws IOException {
    Sum sum = new Sum();

    do {
      String name = term(text, left && sum.names.isEmpty(), sum);
      if (name != null) {
        sum.names.add(name);
      }
      text.atLineEnd();
      // Shrink writes no plus sign before the constant of an agglomeration.
    } while (text.take("+") || (agglomeration && Text.isDigit(text.peek())));
    if (text.peek() == '-') {
      throw cannotHold(text, "a subtraction");
    }
    return sum;
  }

  /** Returns the name of a place, or adds a constant to the sum and returns null. */
  private @Nullable String term(Text text, boolean placeDue, Sum sum) throws IOException {
    if (!text.atLineEnd() && text.peek() == '{') {
      return TinaNames.read(text, "a place");
    }
    String word = bareName(text);
    if (word.isEmpty()) {
      throw text.expected("a place or a number");
    }
    int digits = (int) word.chars().takeWhile(Text::isDigit).count();
    if (digits == word.length()) {
      text.atLineEnd();
      if (text.take("*")) {
        return scaled(text, word, "");
      }
      if (placeDue && known.find(word) != PlaceLabels.UNKNOWN) {
        return word;
      }
      try {
        sum.constant = Math.addExact(sum.constant, Long.parseLong(word));
      } catch (NumberFormatException | ArithmeticException e) {
        throw text.error("the constant is " + Limits.exceeded("for a number", Long.MAX_VALUE));
      }
      sum.hasConstant = true;
      return null;
    }
    if (known.find(word) != PlaceLabels.UNKNOWN) {
      return word;
    }
    if (word.startsWith("-")) {
      throw cannotHold(text, "a subtraction");
    }
    if (digits > 0 && ".*".indexOf(word.charAt(digits)) >= 0) {
      return scaled(text, word.substring(0, digits), word.substring(digits + 1));
    }
    if (word.contains("*")) {
      throw cannotHold(text, "the coefficient in " + quote(word));
    }
    return word;
  }

  private static String scaled(Text text, String coefficient, String glued) throws IOException {
    text.atLineEnd();
    String name = glued.isEmpty() ? TinaNames.read(text, "a place") : glued;
    if (!coefficient.equals("1")) {
      throw cannotHold(text, "the coefficient " + quote(coefficient) + " of " + quote(name));
    }
    return name;
  }

  /** Shrink braces no name in an equation, so words that together name a place are one. */
  private String bareName(Text text) throws IOException {
    String name = text.word("+=<>{");
    StringBuilder longer = new StringBuilder(name);
    int best = 0;
    for (int ahead = 0; ahead < 200 && "\n+=<>{".indexOf(text.peek(ahead)) < 0; ahead++) {
      if (text.peek(ahead) == Text.END) {
        break;
      }
      longer.append((char) text.peek(ahead));
      if (!Text.isBlank(text.peek(ahead))) {
        best = ahead + 1;
      }
    }
    String rest = longer.substring(name.length(), name.length() + best);
    return best > 0 && known.find(name + rest) != PlaceLabels.UNKNOWN && text.take(rest)
        ? name + rest
        : name;
  }

  private static InputException cannotHold(Text text, String what) {
    return text.error("a Token Flow Graph cannot hold " + what);
  }
}
