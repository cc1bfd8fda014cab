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

/** Reads the nets of APT, whose sections come in any order. */
public final class AptReader {
  private final Text text;
  private final Warnings warnings;
  private final Tokens tokens;
  private final NamedDraft draft;
  private String name = "";
  private boolean markingSeen;

  private interface Entry {
    void add(int place, long count);
  }

  public AptReader(Text text, Warnings warnings) {
    this.text = text;
    this.warnings = warnings;
    this.tokens = new Tokens(text, "\"{}[],:*=-/", Comment.line("//"), Comment.BLOCK);
    this.draft = new NamedDraft(text, warnings);
  }

  public ExtendedNet read() throws IOException {
    while (!tokens.atEnd()) {
      section(tokens.word("a section"));
    }
    return draft.build(name);
  }

  private void section(String section) throws IOException {
    switch (section) {
      case ".name" -> name = tokens.name("the name of the net");
      case ".description" -> tokens.name("a description");
      case ".options" -> options();
      case ".type" -> {
        String type = tokens.word("a type");
        if (!type.equals("LPN") && !type.equals("PN")) {
          throw text.error("the type is " + quote(type) + ", not that of a net (PN or LPN)");
        }
      }
      case ".places" -> nodes(draft.places);
      case ".transitions" -> nodes(draft.transitions);
      case ".flows" -> {
        while (inSection()) {
          flow();
        }
      }
      case ".initial_marking" -> {
        if (markingSeen) {
          throw text.error("the net has a second '.initial_marking'");
        }
        markingSeen = true;
        if (inSection()) {
          multiset(draft::addTokens);
        }
      }
      case ".final_markings" -> {
        while (inSection()) {
          multiset((place, count) -> {});
        }
      }
      default -> throw text.error("expected a section of an APT net, found " + quote(section));
    }
  }

  private boolean inSection() throws IOException {
    return !tokens.atEnd() && tokens.peek() != '.';
  }

  private void nodes(NamedDraft.Nodes nodes) throws IOException {
    while (inSection()) {
      String id = tokens.word("a name");
      nodes.declare(new Node(id, bracketedOptions(), null));
    }
  }

  private void flow() throws IOException {
    int t = draft.transitions.mention(tokens.word("a transition"));
    tokens.require(":");
    multiset((place, weight) -> draft.arc(place, t, Role.INPUT, weight));
    tokens.require("->");
    multiset((place, weight) -> draft.arc(place, t, Role.OUTPUT, weight));
    bracketedOptions();
  }

  /** Reads <code>{p, 2*q}</code>. A place's name may be a number too. */
  private void multiset(Entry entry) throws IOException {
    tokens.require("{");
    if (tokens.take("}")) {
      return;
    }
    do {
      String word = tokens.word("a place");
      if (!tokens.take("*")) {
        entry.add(draft.places.mention(word), 1);
      } else if (word.matches("[0-9]{1,18}")) {
        entry.add(draft.places.mention(tokens.word("a place")), Long.parseLong(word));
      } else {
        throw text.error("expected a number of up to 18 digits before '*', found " + quote(word));
      }
    } while (tokens.take(","));
    tokens.require("}");
  }

  private String bracketedOptions() throws IOException {
    if (!tokens.take("[")) {
      return "";
    }
    String label = options();
    tokens.require("]");
    return label;
  }

  /**
   * Reads {@code key="value", key}, and returns the label. Other tools add options of their own.
   */
  private String options() throws IOException {
    String label = "";
    for (boolean more = inSection(); more; more = tokens.take(",")) {
      String key = tokens.word("an option");
      String value = "";
      if (tokens.take("=")) {
        tokens.take("-");
        value = tokens.name("a value");
      }
      if (key.equals("label")) {
        label = value;
      } else if (!key.equals("xCoord") && !key.equals("yCoord")) {
        warnings.notUnderstood("the option " + quote(key), text.line(), "");
      }
    }
    return label;
  }
}
