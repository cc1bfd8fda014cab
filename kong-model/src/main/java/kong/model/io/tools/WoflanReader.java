package kong.model.io.tools;

import java.io.IOException;
import kong.model.ExtendedNet;
import kong.model.Node;
import kong.model.io.text.NamedDraft;
import kong.model.io.text.NetDraft.Role;
import kong.model.io.text.Text;
import kong.model.io.text.Tokens;
import kong.model.io.text.Tokens.Comment;
import kong.model.io.text.Warnings;

/** Reads Woflan's {@code .tpn}. A place that a transition lists twice has an arc of weight 2. */
public final class WoflanReader {
  private final Text text;
  private final Tokens tokens;
  private final NamedDraft draft;

  public WoflanReader(Text text, Warnings warnings) {
    this.text = text;
    this.tokens = new Tokens(text, "\";~,", Comment.line("--"), Comment.BLOCK);
    this.draft = new NamedDraft(text, warnings);
  }

  public ExtendedNet read() throws IOException {
    while (!tokens.atEnd()) {
      if (tokens.takeWord("place")) {
        int place = draft.places.declare(Node.of(tokens.name("the name of a place")));
        if (tokens.takeWord("init")) {
          draft.addTokens(place, tokens.number("a number of tokens"));
        }
      } else if (tokens.takeWord("trans")) {
        transition();
      } else {
        throw text.expected("'place' or 'trans'");
      }
      tokens.require(";");
    }
    return draft.build("");
  }

  private void transition() throws IOException {
    String id = tokens.name("the name of a transition");
    String label = tokens.take("~") ? tokens.name("a label") : "";
    int t = draft.transitions.declareAnother(id, label, null);
    while (tokens.at("in") || tokens.at("out")) {
      Role role = tokens.word("'in' or 'out'").equals("in") ? Role.INPUT : Role.OUTPUT;
      while (tokens.peek() != ';' && !tokens.at("in") && !tokens.at("out")) {
        draft.arc(draft.places.mention(tokens.name("a place or ';'")), t, role, 1);
        tokens.take(",");
      }
    }
  }
}
