package kong.model.io.tina;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.Node;
import kong.model.io.text.Extensions;
import kong.model.io.text.InputException;
import kong.model.io.text.NetDraft;
import kong.model.io.text.NetDraft.Role;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;

/**
 * Reads Tina's {@code .net}. Nodes are numbered by first mention and repeated declarations add up.
 * Declarations may share a line or span several. A line that goes on with a declaration that could
 * have ended, and is not indented, gets a warning, since it may be a stray one.
 */
public final class TinaReader {
  /** A listener that gets each comment from after its {@code #}, and may read to the line end. */
  public interface Comments {
    void read(Text text) throws IOException;
  }

  private final Text text;
  private final Warnings warnings;
  private final Comments comments;
  private final NetDraft draft;
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<String, Integer> transitions = new HashMap<>();
  private final Map<String, String> lateLabels = new HashMap<>();
  private String name = "";
  private boolean firstOnLine = true;
  private int lastLine;
  private boolean bareNames;

  public TinaReader(Text text, Warnings warnings, Comments comments) {
    this.text = text;
    this.warnings = warnings;
    this.comments = comments;
    this.draft = new NetDraft(text.file(), warnings);
  }

  /** Reads the leading comments, and tells whether they are all there is. */
  public boolean isEmpty() throws IOException {
    return skip() == Text.END;
  }

  /** Whether a declaration of this format comes next. */
  public boolean recognises() throws IOException {
    return !isEmpty() && keywordLength() > 0;
  }

  /** Reads a net that has no inhibitor arc. */
  public Net read() throws IOException {
    return Extensions.requirePlain(readExtended(), text.file(), "a place/transition net");
  }

  public ExtendedNet readExtended() throws IOException {
    while (skip() != Text.END) {
      if (keywordLength() == 0) {
        throw text.expected("a declaration (net, tr, pl, pr, nt or lb)");
      }
      firstOnLine = false;
      switch (TinaNames.read(text, "a declaration")) {
        case "tr" -> transitionDeclaration();
        case "pl" -> placeDeclaration();
        case "net" -> name = name("the name of the net");
        case "pr" -> priorities();
        case "nt" -> note();
        default -> lateLabels.put(name("a node"), name("a label"));
      }
    }
    for (Map.Entry<String, String> label : lateLabels.entrySet()) {
      Integer transition = transitions.get(label.getKey());
      Integer place = places.get(label.getKey());
      if (transition != null) {
        draft.nameTransition(transition, label.getValue());
      } else if (place != null) {
        draft.namePlace(place, label.getValue());
      }
    }
    return draft.build(name);
  }

  /** Where a place of the net that was read is first mentioned. */
  public int placeLine(int place) {
    return draft.placeLine(place);
  }

  /** Whether the file braces every name, as Shrink does. */
  public boolean bracesAll() {
    return !bareNames;
  }

  private void transitionDeclaration() throws IOException {
    String id = name("the name of a transition");
    int t = transition(id);
    if (take(":")) {
      draft.nameTransition(t, name("a label"));
    }
    if (skip() == '[' || skip() == ']') {
      interval(id);
    }
    arcs(id, t, true);
  }

  private void placeDeclaration() throws IOException {
    String id = name("the name of a place");
    int p = place(id);
    if (take(":")) {
      draft.namePlace(p, name("a label"));
    }
    if (take("(")) {
      long tokens = TinaNames.number(text, "the marking of place " + quote(id));
      if (draft.tokens(p) > 0 && tokens > 0) {
        warnings.add("marked twice", text.line(), "the markings of place " + quote(id) + " add up");
      }
      draft.addTokens(p, tokens, text.line());
      require(")");
    }
    arcs(id, p, false);
  }

  private void arcs(String id, int node, boolean ofTransition) throws IOException {
    boolean open = false;
    while (open ? TinaNames.startsName(skip()) && !(firstOnLine && atDeclaration()) : atName()) {
      arc(id, node, ofTransition, ofTransition);
      open = true;
    }
    if (take("->")) {
      while (atName()) {
        arc(id, node, ofTransition, !ofTransition);
      }
    } else if (open) {
      String owner = (ofTransition ? "transition " : "place ") + quote(id);
      if (firstOnLine) {
        throw new InputException(text.file(), lastLine, owner + " lacks its '->'");
      }
      throw text.expected("'->' for " + owner);
    }
  }

  private void arc(String id, int node, boolean ofTransition, boolean input) throws IOException {
    String other = name("a node");
    int p = ofTransition ? place(other) : node;
    int t = ofTransition ? node : transition(other);
    Role role = input ? Role.INPUT : Role.OUTPUT;
    long weight = 1;
    text.atLineEnd();
    if (text.peek() == '*' || text.peek() == '?' || text.peek() == '!') {
      boolean toOwner = input == ofTransition;
      String arc =
          "the arc from " + quote(toOwner ? other : id) + " to " + quote(toOwner ? id : other);
      if (text.take("**")) {
        throw text.error(arc + " is a reset arc, which Kong cannot analyse");
      }
      int mark = text.next();
      if (mark != '*' && !input) {
        throw text.error(arc + " leads to a place, so it cannot test one");
      }
      boolean inhibits = mark != '*' && text.take("-");
      weight = TinaNames.number(text, "the weight of " + arc);
      if (mark == '!') {
        warnings.ignored("time is", text.line(), arc + ", a stopwatch arc");
        return;
      }
      if (weight == 0) {
        throw text.error("the weight of " + arc + " is 0");
      }
      role = inhibits ? Role.INHIBITOR : mark == '?' ? Role.READ : role;
    }
    draft.arc(p, t, role, weight, text.line());
  }

  private void interval(String id) throws IOException {
    boolean openBelow = text.next() == ']';
    long earliest = TinaNames.number(text, "a time");
    require(",");
    boolean endless = take("w");
    long latest = endless ? Long.MAX_VALUE : TinaNames.number(text, "a time");
    boolean openAbove = take("[");
    if (!openAbove) {
      require("]");
    }
    if (earliest > latest || (earliest == latest && (openBelow || openAbove))) {
      throw text.error("the time interval of transition " + quote(id) + " is empty");
    }
    if (openBelow || earliest > 0 || !endless) {
      warnings.ignored("time is", text.line(), "transition " + quote(id));
    }
  }

  private void priorities() throws IOException {
    int line = text.line();
    String first = name("a transition");
    transition(first);
    while (atName()) {
      transition(name("a transition"));
    }
    if (!take("<") && !take(">")) {
      throw text.expected("'<' or '>'");
    }
    do {
      transition(name("a transition"));
    } while (atName());
    warnings.ignored("priorities are", line, "transition " + quote(first));
  }

  private void note() throws IOException {
    name("the name of a note");
    name("0 or 1");
    if (take("{")) {
      TinaNames.skipNote(text);
    } else {
      name("the text of a note");
    }
  }

  private int place(String id) {
    return places.computeIfAbsent(id, fresh -> draft.place(Node.of(id), text.line()));
  }

  private int transition(String id) {
    return transitions.computeIfAbsent(id, fresh -> draft.transition(Node.of(id), text.line()));
  }

  /** Moves to the next token, and returns its first character. */
  private int skip() throws IOException {
    while (text.atLineEnd() || text.peek() == '#') {
      if (text.take("#")) {
        comments.read(text);
        text.skipLine();
      }
      firstOnLine = true;
      if (text.atEnd()) {
        break;
      }
    }
    return text.peek();
  }

  private boolean take(String symbol) throws IOException {
    skip();
    boolean found = text.take(symbol);
    firstOnLine &= !found;
    return found;
  }

  private void require(String symbol) throws IOException {
    if (text.atLineEnd() || !take(symbol)) {
      throw text.expected("'" + symbol + "'");
    }
  }

  private String name(String what) throws IOException {
    int line = text.line();
    if (text.atLineEnd() && (skip() == Text.END || atDeclaration())) {
      throw new InputException(text.file(), line, "expected " + what + " before the line ends");
    }
    skip();
    firstOnLine = false;
    lastLine = text.line();
    bareNames |= text.peek() != '{';
    return TinaNames.read(text, what);
  }

  private boolean atName() throws IOException {
    boolean found = TinaNames.startsName(skip()) && !atDeclaration();
    if (found && firstOnLine && !text.isIndented()) {
      warnings.add(
          "wrapped",
          text.line(),
          "this line starts with no keyword, so it goes on with the declaration before it");
    }
    return found;
  }

  /** Within a line, a keyword that no name follows can only be a node's name. */
  private boolean atDeclaration() throws IOException {
    int ahead = keywordLength();
    if (ahead == 0 || firstOnLine) {
      return ahead > 0;
    }
    while (ahead < 1000 && Text.isBlank(text.peek(ahead))) {
      ahead++;
    }
    return TinaNames.startsName(text.peek(ahead));
  }

  private int keywordLength() throws IOException {
    for (String keyword : TinaNames.KEYWORDS) {
      if (text.lookingAt(keyword) && !TinaNames.isBare(text.peek(keyword.length()))) {
        return keyword.length();
      }
    }
    return 0;
  }
}
