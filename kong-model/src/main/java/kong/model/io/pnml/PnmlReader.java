package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import kong.model.Net;
import kong.model.io.text.InputException;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;
import org.jspecify.annotations.Nullable;

/** Finds the one net to read in a PNML document. Several nets are never merged. */
public final class PnmlReader {
  /** The most net ids that a message lists. */
  private static final int LISTED = 10;

  private final Xml xml;
  private final Warnings warnings;
  private final PnmlLabels labels;
  private final @Nullable String wanted;
  private final List<String> ids = new ArrayList<>();
  private @Nullable Net net;
  private int secondLine;
  private boolean sharedNodes;

  public PnmlReader(Text text, @Nullable String wanted, Warnings warnings) throws IOException {
    this.xml = new Xml(text);
    this.warnings = warnings;
    this.labels = new PnmlLabels(xml);
    this.wanted = wanted;
  }

  public Net read() throws IOException {
    if (!xml.nextChild()) {
      throw xml.error("the XML document has no element");
    }
    int line = xml.line();
    switch (xml.name()) {
      case "pnml" -> children();
      case "net" -> net();
      default -> throw xml.error("expected <pnml>, found the element " + quote(xml.name()));
    }
    if (xml.nextChild()) {
      throw xml.error("a second document follows the first");
    }
    if (ids.isEmpty()) {
      throw new InputException(xml.file(), line, "the PNML document holds no <net>");
    }
    String listed = String.join(", ", ids);
    if (net == null) {
      String missing = "no net has the id " + quote(String.valueOf(wanted));
      throw new InputException(xml.file(), line, missing + "; the file has " + listed);
    }
    if (ids.size() > 1 && wanted == null) {
      String advice =
          sharedNodes ? " that share nodes: export them as one" : ": pick one with --net ID";
      throw new InputException(
          xml.file(), secondLine, "the file holds several nets (" + listed + ")" + advice);
    }
    if (ids.size() > 1 && sharedNodes) {
      warnings.add(
          "part", line, "this net shares nodes with others: the answers are for this part alone");
    }
    return net;
  }

  private void children() throws IOException {
    while (xml.nextChild()) {
      String name = xml.name();
      if (name.equals("net")) {
        net();
        continue;
      }
      if (name.equals("place") || name.equals("transition") || name.equals("page")) {
        throw PnmlElement.node(xml, name).error("lies outside any <net>");
      }
      if (name.equals("constant")) {
        labels.define(xml.attribute("name"), xml.attribute("value"));
      }
      sharedNodes |= name.startsWith("shared-");
      xml.skip();
    }
  }

  private void net() throws IOException {
    String id = xml.attribute("id");
    if (ids.size() <= LISTED) {
      ids.add(ids.size() < LISTED ? quote(id) : "...");
    }
    secondLine = ids.size() == 2 ? xml.line() : secondLine;
    if (net == null && (wanted == null || wanted.equals(id))) {
      net = new PnmlNetReader(xml, labels, warnings).read();
    } else if (id.equals(wanted)) {
      throw xml.error("two nets have the id " + quote(id));
    } else {
      xml.skip();
    }
  }
}
