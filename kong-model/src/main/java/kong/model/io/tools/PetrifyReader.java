package kong.model.io.tools;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import kong.model.ExtendedNet;
import kong.model.io.text.NamedDraft;
import kong.model.io.text.NetDraft.Role;
import kong.model.io.text.Text;
import kong.model.io.text.Tokens;
import kong.model.io.text.Tokens.Comment;
import kong.model.io.text.Warnings;

/**
 * Reads petrify's {@code .g}, the format of signal transition graphs. An edge of a declared signal,
 * or a declared dummy, is a transition, and any other name is a place. An arc between transitions
 * stands for a place, which is called {@code <a+,b->}.
 */
public final class PetrifyReader {
  private final Text text;
  private final Warnings warnings;
  private final Tokens tokens;
  private final NamedDraft draft;
  private final Set<String> events = new HashSet<>();
  private String name = "";
  private boolean graphSeen;
  private boolean markingSeen;

  public PetrifyReader(Text text, Warnings warnings) {
    this.text = text;
    this.warnings = warnings;
    this.tokens = new Tokens(text, "{}<>,=()#", Comment.line("#"), Comment.line("\\"));
    this.draft = new NamedDraft(text, warnings);
  }

  public ExtendedNet read() throws IOException {
    while (!tokens.atEnd() && !tokens.takeWord(".end")) {
      if (tokens.peek() == '.') {
        directive(tokens.word("a directive"));
      } else if (graphSeen) {
        arcs();
      } else {
        throw text.expected("'.graph'");
      }
    }
    if (!graphSeen) {
      throw text.error("the file has no '.graph'");
    }
    if (tokens.peek() == '.') {
      warnings.add("after the end", text.line(), "what follows '.end' is not read");
    }
    return draft.build(name);
  }

  private void directive(String directive) throws IOException {
    switch (directive) {
      case ".model", ".name" -> name = text.restOfLine();
      case ".inputs", ".outputs", ".internal", ".dummy", ".silent" -> {
        if (graphSeen) {
          throw text.error(quote(directive) + " must come before '.graph'");
        }
        while (lineGoesOn()) {
          events.add(tokens.word("a name"));
        }
      }
      case ".graph" -> graphSeen = true;
      case ".marking" -> marking();
      case ".state" -> throw text.error("this is a state graph: have petrify make a net of it");
      case ".capacity" -> {
        String reason = "'.capacity' is taken as a promise about the net: it blocks no firing";
        warnings.add(directive, text.line(), reason);
        text.skipLine();
      }
      case ".initial", ".mode", ".slow", ".slowenv" -> text.skipLine();
      default -> {
        warnings.notUnderstood("the directive " + quote(directive), text.line(), "");
        text.skipLine();
      }
    }
  }

  /** A backslash joins the next line to this one. */
  private boolean lineGoesOn() throws IOException {
    return (!text.atLineEnd() && text.peek() == '\\') ? !tokens.atEnd() : !tokens.atLineEnd();
  }

  /** Reads a node and its successors, each perhaps with a weight in parentheses. */
  private void arcs() throws IOException {
    String from = node();
    int source = declare(from);
    while (lineGoesOn()) {
      String to = node();
      int target = declare(to);
      long weight = 1;
      if (!text.atLineEnd() && text.take("(")) {
        weight = tokens.number("a weight");
        tokens.require(")");
      }
      if (isTransition(from) && isTransition(to)) {
        int between = draft.places.findOrDeclare("<" + from + "," + to + ">");
        draft.arcOnce(between, source, Role.OUTPUT, weight);
        draft.arcOnce(between, target, Role.INPUT, weight);
      } else if (isTransition(from)) {
        draft.arcOnce(target, source, Role.OUTPUT, weight);
      } else if (isTransition(to)) {
        draft.arcOnce(source, target, Role.INPUT, weight);
      } else {
        throw text.error("the arc from " + quote(from) + " to " + quote(to) + " joins two places");
      }
    }
  }

  private int declare(String id) {
    return (isTransition(id) ? draft.transitions : draft.places).findOrDeclare(id);
  }

  /** Reads a name. A transition without an instance number is its instance 0. */
  private String node() throws IOException {
    String id = tokens.word("a place or a transition");
    String event = withoutInstance(id);
    if (!isTransition(id) && (event.endsWith("+") || event.endsWith("-"))) {
      throw text.error("the signal of " + quote(id) + " is not declared");
    }
    return isTransition(id) && id.endsWith("/0") ? event : id;
  }

  private boolean isTransition(String id) {
    String event = withoutInstance(id);
    int last = event.length() - 1;
    return events.contains(event)
        || ("+-~*".indexOf(event.charAt(last)) >= 0 && events.contains(event.substring(0, last)));
  }

  private static String withoutInstance(String id) {
    int slash = id.lastIndexOf('/');
    return slash > 0 && id.substring(slash + 1).chars().allMatch(Text::isDigit)
        ? id.substring(0, slash)
        : id;
  }

  private void marking() throws IOException {
    if (markingSeen) {
      throw text.error("the net has a second '.marking'");
    }
    markingSeen = true;
    tokens.require("{");
    while (!tokens.take("}")) {
      String id;
      if (tokens.take("<")) {
        id = "<" + node();
        tokens.require(",");
        id += "," + node() + ">";
        tokens.require(">");
      } else {
        id = tokens.word("a place or '}'");
      }
      int place = draft.places.mention(id);
      draft.addTokens(place, tokens.take("=") ? tokens.number("a number of tokens") : 1);
      tokens.take(",");
    }
  }
}
