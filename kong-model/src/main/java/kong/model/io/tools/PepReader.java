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
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Reads PEP's low-level nets, {@code .ll_net}, with the read arcs of Cunf and Ecofolder. The file
 * is made of blocks with a line for each node or arc. A line is a row of fields, most of which are
 * a letter and a value.
 */
public final class PepReader {
  /** The letters of the fields that hold layout, comments or the state of PEP's simulator. */
  private static final String DECORATION = "nNaAbmuBRexvstcTSPhHijrJ,qQpZzy";

  private final Text text;
  private final Warnings warnings;
  private final Tokens tokens;
  private final NamedDraft draft;
  private final LongIntHashMap places = new LongIntHashMap();
  private final LongIntHashMap transitions = new LongIntHashMap();
  private long defaultWeight = 1;
  private Fields defaultPlace = new Fields();

  /** The fields of a line. A number is -1 if the line does not give it. */
  private static final class Fields {
    long number = -1;
    String name = "";
    Node.@Nullable Position position;
    long tokens = -1;
    long capacity = -1;
    long weight = -1;
  }

  public PepReader(Text text, Warnings warnings) {
    this.text = text;
    this.warnings = warnings;
    this.tokens = new Tokens(text, "%", Comment.line("%"));
    this.draft = new NamedDraft(text, warnings);
  }

  public ExtendedNet read() throws IOException {
    tokens.requireWord("PEP");
    if (!tokens.takeWord("PTNet") && !tokens.takeWord("PetriBox")) {
      throw text.expected("a low-level net (PTNet or PetriBox)");
    }
    if (!tokens.takeWord("FORMAT_N") && !tokens.takeWord("FORMAT_N2")) {
      throw text.expected("FORMAT_N or FORMAT_N2");
    }
    while (!tokens.atEnd()) {
      String block = tokens.word("the name of a block");
      while (!tokens.atEnd() && !(isCapital(text.peek()) && isCapital(text.peek(1)))) {
        line(block);
      }
    }
    return draft.build("");
  }

  private static boolean isCapital(int c) {
    return c >= 'A' && c <= 'Z';
  }

  private void line(String block) throws IOException {
    switch (block) {
      case "PL" -> {
        Fields fields = fields();
        int place = declare(fields, draft.places, places, "p");
        draft.addTokens(
            place, Math.max(0, fields.tokens < 0 ? defaultPlace.tokens : fields.tokens));
        long capacity = fields.capacity < 0 ? defaultPlace.capacity : fields.capacity;
        if (capacity > 0) {
          draft.capacity(place, capacity);
        }
      }
      case "TR" -> declare(fields(), draft.transitions, transitions, "t");
      case "TP" -> arc(Role.OUTPUT);
      case "PT" -> arc(Role.INPUT);
      case "RA", "RD" -> arc(Role.READ);
      case "RS" -> throw text.error("this is a reset arc, which Kong cannot analyse");
      case "DPT" -> defaultWeight = weight(fields());
      case "DPL" -> defaultPlace = fields();
      case "DBL", "DTR", "BL", "TX", "PTR" -> fields();
      // The arcs of phantom transitions, like those transitions, are no part of the behaviour.
      case "PTP", "PPT" -> text.skipLine();
      default -> throw text.error("the block " + quote(block) + " is not one of a PEP net");
    }
  }

  private int declare(Fields fields, NamedDraft.Nodes nodes, LongIntHashMap known, String prefix) {
    long number = fields.number < 0 ? known.size() + 1 : fields.number;
    if (known.containsKey(number)) {
      throw text.error("the number " + number + " is used twice");
    }
    String name = fields.name.isEmpty() ? prefix + number : fields.name;
    known.put(number, nodes.declareAnother(name, "", fields.position));
    return known.get(number);
  }

  /** Reads {@code transition<place} or {@code place>transition}. */
  private void arc(Role role) throws IOException {
    long first = text.number("the number of a node");
    text.atLineEnd();
    boolean placeFirst = role == Role.INPUT || (role == Role.READ && text.peek() == '>');
    if (!text.take(placeFirst ? ">" : "<") && (role == Role.READ || !text.take("@"))) {
      throw text.expected(placeFirst ? "'>'" : "'<'");
    }
    text.atLineEnd();
    long second = text.number("the number of a node");
    int place = find(places, placeFirst ? first : second, "place");
    int transition = find(transitions, placeFirst ? second : first, "transition");
    draft.arcOnce(place, transition, role, weight(fields()));
  }

  private long weight(Fields fields) {
    return fields.weight < 0 ? defaultWeight : fields.weight;
  }

  private int find(LongIntHashMap known, long number, String kind) {
    if (!known.containsKey(number)) {
      throw text.error("no " + kind + " has the number " + number);
    }
    return known.get(number);
  }

  private Fields fields() throws IOException {
    Fields fields = new Fields();
    while (!tokens.atLineEnd()) {
      if (atString()) {
        fields.name = tokens.string();
      } else if (atNumber()) {
        long x = signed();
        if (text.take("@")) {
          fields.position = new Node.Position((double) x, (double) signed());
        } else {
          fields.number = x;
        }
      } else {
        letterField((char) text.next(), fields);
      }
    }
    return fields;
  }

  private void letterField(char letter, Fields fields) throws IOException {
    switch (letter) {
      case 'M' -> fields.tokens = text.number("a number of tokens");
      case 'k' -> fields.capacity = text.number("a capacity");
      case 'w' -> fields.weight = text.number("a weight");
      default -> {
        if (!Character.isLetter(letter) && letter != ',') {
          throw text.error("expected a field, found " + quote(String.valueOf(letter)));
        }
        if (DECORATION.indexOf(letter) < 0) {
          warnings.notUnderstood("the field '" + letter + "'", text.line(), "");
        }
        if ("exSr".indexOf(letter) < 0) {
          skipValue();
        }
      }
    }
  }

  private void skipValue() throws IOException {
    if (atString()) {
      tokens.string();
    } else if (atNumber()) {
      do {
        signed();
      } while (text.take("@"));
    }
  }

  private boolean atString() throws IOException {
    return text.peek() == '"' || text.peek() == '\'';
  }

  private boolean atNumber() throws IOException {
    return text.peek() == '-' || Text.isDigit(text.peek());
  }

  private long signed() throws IOException {
    return text.take("-") ? -text.number("a number") : text.number("a number");
  }
}
