package kong.model.io.tina;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import kong.model.ExtendedNet;
import kong.model.Node;
import kong.model.io.text.InputException;
import kong.model.io.text.NamedDraft;
import kong.model.io.text.NetDraft.Role;
import kong.model.io.text.Text;
import kong.model.io.text.Tokens;
import kong.model.io.text.Warnings;

/**
 * Reads the {@code .ndr} drawings of Tina's editor. Each line is a place, a transition, an edge, a
 * note or the net's name, and its number of words tells which of its forms it has.
 */
public final class NdrReader {
  private static final int MOST_WORDS = 10;

  private final Text text;
  private final Warnings warnings;
  private final Tokens tokens;
  private final NamedDraft draft;
  private final List<String> words = new ArrayList<>();
  private String name = "";

  public NdrReader(Text text, Warnings warnings) {
    this.text = text;
    this.warnings = warnings;
    this.tokens = new Tokens(text, "", Tokens.Comment.line("#"));
    this.draft = new NamedDraft(text, warnings);
  }

  public ExtendedNet read() throws IOException {
    while (!tokens.atEnd()) {
      String kind = tokens.word("a declaration");
      switch (kind) {
        case "p" -> place();
        case "t" -> transition();
        case "e" -> edge();
        case "n" -> note();
        case "h" -> {
          name = text.atLineEnd() ? "" : word();
          text.skipLine();
        }
        default ->
            throw text.error("expected a declaration (p, t, e, n or h), found " + quote(kind));
      }
    }
    return draft.build(name);
  }

  /** Reads {@code x y name marking anchor}, perhaps with {@code label anchor}. */
  private void place() throws IOException {
    boolean labelled = readWords(5, 7);
    draft.addTokens(draft.places.declare(node(labelled ? words.get(5) : "")), number(words.get(3)));
  }

  /**
   * Reads {@code x y name from to anchor}, or {@code x y name anchor from to anchor label anchor}.
   */
  private void transition() throws IOException {
    boolean labelled = readWords(6, 9);
    draft.transitions.declare(node(labelled ? words.get(7) : ""));
    int interval = labelled ? 4 : 3;
    if (!words.get(interval).equals("0") || !words.get(interval + 1).equals("w")) {
      warnings.ignored("time is", text.line(), "transition " + quote(words.get(2)));
    }
  }

  private Node node(String label) {
    String id = words.get(2);
    if (draft.places.find(id) >= 0 || draft.transitions.find(id) >= 0) {
      throw text.error("two nodes have the name " + quote(id));
    }
    return new Node(id, label, new Node.Position(coordinate(0), coordinate(1)));
  }

  private double coordinate(int index) {
    if (!words.get(index).matches("-?[0-9]{1,20}(\\.[0-9]*)?")) {
      throw text.error("expected a coordinate, found " + quote(words.get(index)));
    }
    return Double.parseDouble(words.get(index));
  }

  /** Reads {@code from to weight anchor}. A curved edge has two more numbers after each node. */
  private void edge() throws IOException {
    boolean curved = readWords(4, 8);
    String from = words.get(0);
    String to = words.get(curved ? 3 : 1);
    String weight = words.get(words.size() - 2);
    if (draft.transitions.find(from) >= 0 && draft.transitions.find(to) >= 0) {
      warnings.ignored("priorities are", text.line(), "transition " + quote(from));
      return;
    }
    boolean input = draft.places.find(from) >= 0;
    int p = draft.places.find(input ? from : to);
    int t = draft.transitions.find(input ? to : from);
    String edge = "the edge from " + quote(from) + " to " + quote(to);
    if (p < 0 || t < 0) {
      throw text.error(edge + " does not join a place and a transition that are declared");
    }
    if (input && weight.startsWith("!")) {
      warnings.ignored("time is", text.line(), edge + ", a stopwatch arc");
      return;
    }
    String mark = !input || !weight.startsWith("?") ? "" : weight.startsWith("?-") ? "?-" : "?";
    long count = number(weight.substring(mark.length()));
    if (count == 0) {
      throw text.error("the weight of " + edge + " is 0");
    }
    Role plain = input ? Role.INPUT : Role.OUTPUT;
    draft.arc(p, t, mark.isEmpty() ? plain : mark.equals("?") ? Role.READ : Role.INHIBITOR, count);
  }

  private void note() throws IOException {
    while (!text.atLineEnd()) {
      if (text.take("{")) {
        TinaNames.skipNote(text);
      } else {
        text.word("");
      }
    }
  }

  /** Reads the rest of the line, and tells whether it has the longer of two forms. */
  private boolean readWords(int shorter, int longer) throws IOException {
    words.clear();
    while (!tokens.atLineEnd() && words.size() < MOST_WORDS) {
      words.add(word());
    }
    if (words.size() != shorter && words.size() != longer) {
      throw text.error("expected " + shorter + " or " + longer + " words after the first");
    }
    return words.size() == longer;
  }

  private String word() throws IOException {
    return text.peek() == '{' ? TinaNames.read(text, "a name") : text.word("");
  }

  private long number(String word) throws IOException {
    Text digits = new Text(new StringReader(word), text.file());
    try {
      long value = TinaNames.number(digits, "a marking or a weight");
      if (!digits.atEnd()) {
        throw digits.expected("a whole number");
      }
      return value;
    } catch (InputException e) {
      throw text.error(e.reason());
    }
  }
}
