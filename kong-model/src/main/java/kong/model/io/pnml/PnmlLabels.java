package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import kong.model.Node.Position;
import kong.model.io.text.Limits;
import kong.model.io.text.Text;
import org.jspecify.annotations.Nullable;

/** Reads the labels of PNML nodes and arcs, however an editor spells them. */
final class PnmlLabels {
  private static final Set<String> VALUE = Set.of("value");

  private final Xml xml;
  private final PnmlExtras extras;
  private final StringBuilder bare = new StringBuilder();
  private final Map<String, String> constants = new HashMap<>();
  private String colour = "";

  PnmlLabels(Xml xml, PnmlExtras extras) {
    this.extras = extras;
    this.xml = xml;
  }

  /** TAPAAL lets a weight name a constant. */
  void define(String name, String value) {
    constants.put(name, value);
  }

  /** Reads a label: its {@code text} or {@code value} child, its attribute, or its bare text. */
  String text() throws IOException {
    return text(null);
  }

  /**
   * The same. Given an owner, the label bears on the behaviour. It is then refused if its meaning
   * lies in some other structure, and anything else that it holds gets a warning.
   */
  String text(@Nullable PnmlElement owner) throws IOException {
    String label = xml.name();
    String value = "";
    if (xml.attributeCount() > 0) {
      value = xml.attribute("value");
      if (owner != null) {
        extras.attributes(owner, VALUE);
      }
    }
    bare.setLength(0);
    boolean found = false;
    String foreign = "";
    // PNEditor wraps the value in a token element.
    boolean inToken = false;
    while (true) {
      if (!xml.nextChild(bare)) {
        if (!inToken) {
          break;
        }
        inToken = false;
        continue;
      }
      String child = xml.name();
      if (child.equals("text") || child.equals("value")) {
        String next = xml.text().trim();
        if (next.length() > Limits.NAME) {
          throw xml.tooLong();
        }
        if (found && owner != null && !next.equals(value)) {
          throw owner.error("has two values in its <" + label + ">");
        }
        foreign = xml.childOfText().isEmpty() ? foreign : xml.childOfText();
        value = next;
        found = true;
      } else if (owner == null || child.equals("graphics")) {
        xml.skip();
      } else if (child.equals("toolspecific")) {
        extras.toolData(owner);
      } else if (child.equals("token") && !found && foreign.isEmpty()) {
        inToken = true;
        foreign = child;
      } else if (child.equals("token")) {
        throw owner.error("has several tokens in its <" + label + ">: this is a coloured net");
      } else {
        foreign = child;
        xml.skip();
      }
    }
    String text = found || !value.isEmpty() ? value : bare.toString().trim();
    if (owner != null && !foreign.isEmpty()) {
      if (text.isEmpty()) {
        throw owner.error(
            "has <" + foreign + "> in its <" + label + ">: a coloured net is not supported");
      }
      if (!foreign.equals("token")) {
        extras.report("the element <" + foreign + "> in <" + label + ">", owner);
      }
    }
    return text;
  }

  /** Understands {@code 3}, {@code +3}, {@code 3.0} and PIPE's {@code Default,3}. */
  long count(String value, long ifEmpty, String what, PnmlElement owner) {
    if (value.isEmpty()) {
      return ifEmpty;
    }
    String[] parts = Text.isDigit(value.charAt(0)) ? null : value.split(",", -1);
    if (parts == null || parts.length % 2 == 1) {
      return number(constants.getOrDefault(value, value), what, owner);
    }
    long count = 0;
    for (int i = 0; i < parts.length; i += 2) {
      long ofColour = number(parts[i + 1].trim(), what, owner);
      if (ofColour > 0) {
        String name = parts[i].trim();
        if (count > 0 || !(colour.isEmpty() || colour.equals(name))) {
          String both = quote(name) + " beside " + quote(colour);
          throw owner.error("uses colour " + both + ": several token colours are not supported");
        }
        colour = name;
        count = ofColour;
      }
    }
    return count;
  }

  private long number(String value, String what, PnmlElement owner) {
    int start = value.startsWith("+") ? 1 : 0;
    int end = start;
    while (end < value.length() && Text.isDigit(value.charAt(end))) {
      end++;
    }
    if (end == start || (end < value.length() && !value.substring(end).matches("\\.0+"))) {
      throw owner.error(
          "has the " + what + " " + quote(value) + ", which is not an integer of 0 or more");
    }
    try {
      return Long.parseLong(value, start, end, 10);
    } catch (NumberFormatException e) {
      throw owner.error(
          "has a " + what + " that is " + Limits.exceeded("for a number", Long.MAX_VALUE));
    }
  }

  /** Reads a node's {@code graphics}. */
  @Nullable Position graphics() throws IOException {
    Position position = null;
    while (xml.nextChild()) {
      if (xml.name().equals("position")) {
        position = position("x", "y");
      }
      xml.skip();
    }
    return position;
  }

  /** A drawing is no reason to refuse a net, so a position that is not a point is left out. */
  @Nullable Position position(String xAttribute, String yAttribute) {
    String x = xml.attribute(xAttribute);
    if (x.isEmpty()) {
      return null;
    }
    try {
      Position point =
          new Position(Double.parseDouble(x), Double.parseDouble(xml.attribute(yAttribute)));
      return Double.isFinite(point.x()) && Double.isFinite(point.y()) ? point : null;
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
