package kong.model.io.tools;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import kong.model.ExtendedNet;
import kong.model.Node;
import kong.model.io.text.NamedDraft;
import kong.model.io.text.NetDraft.Role;
import kong.model.io.text.Text;
import kong.model.io.text.Tokens;
import kong.model.io.text.Tokens.Comment;
import kong.model.io.text.Warnings;

/**
 * Reads LoLA's place/transition nets. {@code SAFE k} is a promise that helps LoLA to pack markings,
 * and fairness concerns infinite runs, so neither changes which markings are reachable.
 */
public final class LolaReader {
  private static final String SIGNS = ",;:(){}";

  private final Text text;
  private final Tokens tokens;
  private final NamedDraft draft;

  private interface Entry {
    void add(int place, long count);
  }

  public LolaReader(Text text, Warnings warnings) {
    this.text = text;
    this.tokens = new Tokens(text, SIGNS, Comment.BRACES, Comment.BLOCK);
    this.draft = new NamedDraft(text, warnings);
  }

  public ExtendedNet read() throws IOException {
    tokens.requireWord("PLACE");
    while (!tokens.takeWord("MARKING")) {
      places();
    }
    list(draft::addTokens);
    while (tokens.takeWord("TRANSITION")) {
      transition();
    }
    // LoLA 1 lets the question to be asked follow the net.
    if (!tokens.atEnd() && !tokens.at("FORMULA") && !tokens.at("ANALYSE")) {
      throw text.expected("TRANSITION");
    }
    skipQuestion();
    return draft.build("");
  }

  /** A transition that stood among the words of the question would be lost with them. */
  private void skipQuestion() throws IOException {
    while (!tokens.atEnd()) {
      if (tokens.at("CONSUME")) {
        throw text.error("a transition follows the question: move the question to the end");
      }
      if (text.word(SIGNS).isEmpty()) {
        text.next();
      }
    }
  }

  private void places() throws IOException {
    if (tokens.takeWord("SAFE")) {
      if (Text.isDigit(tokens.peek())) {
        tokens.number("the bound");
      }
      tokens.require(":");
    }
    while (!tokens.take(";")) {
      String id = tokens.word("a place");
      draft.places.declare(Node.of(id));
      if (tokens.peek() == ':') {
        throw text.error("place " + quote(id) + " has a sort: unfold this coloured net first");
      }
      requireSeparator();
    }
  }

  private void transition() throws IOException {
    String id = tokens.word("the name of a transition");
    int t = draft.transitions.declareAnother(id, "", null);
    if (tokens.takeWord("WEAK") || tokens.takeWord("STRONG")) {
      tokens.requireWord("FAIR");
    }
    tokens.requireWord("CONSUME");
    list((place, weight) -> draft.arc(place, t, Role.INPUT, weight));
    tokens.requireWord("PRODUCE");
    list((place, weight) -> draft.arc(place, t, Role.OUTPUT, weight));
  }

  /** Reads {@code p : 2, q;}. */
  private void list(Entry entry) throws IOException {
    while (!tokens.take(";")) {
      int place = draft.places.mention(tokens.word("a place"));
      entry.add(place, tokens.take(":") ? tokens.number("a number of tokens") : 1);
      requireSeparator();
    }
  }

  private void requireSeparator() throws IOException {
    if (!tokens.take(",") && tokens.peek() != ';') {
      throw text.expected("',' or ';'");
    }
  }
}
