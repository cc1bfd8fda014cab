package kong.model.io;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.text.InputException;
import kong.model.io.text.PlaceLabels;
import kong.model.io.text.Text;

/** Recognises equations whose tag or {@code #} was forgotten, and says how to write them. */
final class EquationSlips {
  static final String TAGS =
      "write '# R |- p = q' for a redundancy, or '# A |- a = p + q' for an agglomeration";

  /** The characters of a comment that are looked at. An equation written by hand is shorter. */
  private static final int LONGEST = 200;

  private static final String TERM = "(?:\\{[^}]*}|[^\\s+=<{]++)";
  private static final String SUM = TERM + "(?:\\s*\\+\\s*" + TERM + ")*";

  /** An equation, perhaps after the letter of a tag and the remains of its turnstile. */
  private static final Pattern UNTAGGED =
      Pattern.compile("(?:[RA][\\s:|>-]+)?(" + SUM + "\\s*<?=\\s*" + SUM + ")");

  record Comment(int line, String equation) {
    String help() {
      return quote(equation) + " has no tag, so it is only a comment: " + TAGS;
    }
  }

  private final List<Comment> untagged = new ArrayList<>();

  /** The start of what is left of the line, which stays unread. */
  static String ahead(Text text) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < LONGEST && text.peek(i) != '\n' && text.peek(i) != Text.END; i++) {
      line.append((char) text.peek(i));
    }
    return line.toString().strip();
  }

  /** Remembers a comment that was not read as an equation, if it looks like one. */
  void note(int line, String comment) {
    Matcher equation = UNTAGGED.matcher(comment);
    if (equation.matches()) {
      untagged.add(new Comment(line, equation.group(1)));
    }
  }

  /** Those of the comments that name a place which the reduction loses without them. */
  List<Comment> missedBy(Reduction reduction) {
    List<Comment> missed = new ArrayList<>();
    if (untagged.isEmpty()) {
      return missed;
    }
    Set<String> removed = new HashSet<>();
    for (Equation equation : reduction.equations()) {
      boolean merges = equation.kind() == Equation.Kind.AGGLOMERATION;
      removed.addAll(merges ? equation.terms().castToList() : List.of(equation.left()));
    }
    Net net = reduction.original();
    PlaceLabels known = PlaceLabels.of(net);
    Set<String> inserted = new HashSet<>();
    reduction.equations().forEach(equation -> inserted.add(equation.left()));
    for (Comment comment : untagged) {
      for (String name : comment.equation().split("\\s*[+=<{}]+\\s*", -1)) {
        int p = known.find(name);
        String id = p >= 0 ? net.placeId(p) : name;
        if ((p >= 0 || inserted.contains(id))
            && !removed.contains(id)
            && reduction.residual().indexOfPlace(id) < 0) {
          missed.add(comment);
          break;
        }
      }
    }
    return missed;
  }

  /** A better message for a fault in the net, if its line is an equation outside a comment. */
  static InputException reworded(InputException fault, Text text) throws IOException {
    boolean stray = fault.reason().matches("expected (a declaration|a net|'->') .*");
    String line = fault.reason().replaceFirst("^expected .*?, found ", "") + ahead(text);
    boolean equation = line.contains("|-") || line.contains("⊢") || (stray && line.contains("="));
    return equation && fault.reason().startsWith("expected ") && fault.line() == text.line()
        ? text.error("an equation is a comment, so its line starts with '#': " + TAGS)
        : fault;
  }
}
