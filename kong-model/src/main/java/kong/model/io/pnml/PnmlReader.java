package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import kong.model.ExtendedNet;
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
  private final PnmlExtras extras;
  private final PnmlLabels labels;
  private final @Nullable String wanted;
  private final List<String> ids = new ArrayList<>();
  private @Nullable ExtendedNet net;
  private int secondLine;
  private boolean sharedNodes;

  public PnmlReader(Text text, @Nullable String wanted, Warnings warnings) throws IOException {
    this.xml = new Xml(text, warnings);
    this.warnings = warnings;
    this.extras = new PnmlExtras(xml, warnings);
    this.labels = new PnmlLabels(xml, extras);
    this.wanted = wanted;
  }

  public ExtendedNet read() throws IOException {
    if (!xml.nextChild()) {
      throw xml.error("the XML document has no element");
    }
    int line = xml.line();
    switch (xml.name()) {
      case "pnml", "module" -> children();
      case "net" -> net();
      default -> throw xml.error(notPnml(xml.name()));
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

  private static String notPnml(String root) {
    return switch (root) {
      case "definitions" ->
          "this is a BPMN model: convert it to a Petri net in PNML, with ProM or pm4py";
      case "workspaceElements" ->
          "this is a coloured net of CPN Tools: unfold it, and save the result as PNML";
      case "project" -> "this is a GreatSPN project: export the net from GreatSPN as PNML";
      case "Snoopy" -> "this is a Snoopy file: export the net from Snoopy as PNML";
      case "log" -> "this is an event log: discover a net from it, with ProM or pm4py";
      case "html" -> "expected <pnml>, found a web page: download the raw file";
      default -> "expected <pnml>, found the element " + quote(root);
    };
  }

  /** Reads the children of the root, and of the modules in which the Petri Net API wraps a net. */
  private void children() throws IOException {
    for (int modules = 0; modules >= 0; ) {
      if (!xml.nextChild()) {
        modules--;
        continue;
      }
      String name = xml.name();
      switch (name) {
        case "net" -> net();
        case "module" -> modules++;
        case "place", "transition", "arc", "page" ->
            throw PnmlElement.node(xml, name).error("lies outside any <net>");
        case "ports", "interface" -> {
          while (xml.nextChild()) {
            warnings.ignored(PnmlNetReader.PORTS, xml.line(), "<" + xml.name() + ">");
            xml.skip();
          }
        }
        default -> {
          if (name.equals("constant")) {
            labels.define(xml.attribute("name"), xml.attribute("value"));
          }
          sharedNodes |= name.startsWith("shared-");
          xml.skip();
        }
      }
    }
  }

  private void net() throws IOException {
    String id = xml.attribute("id");
    if (ids.size() <= LISTED) {
      ids.add(ids.size() < LISTED ? quote(id) : "...");
    }
    secondLine = ids.size() == 2 ? xml.line() : secondLine;
    if (net == null && (wanted == null || wanted.equals(id))) {
      net = new PnmlNetReader(xml, labels, extras, warnings).read();
    } else if (id.equals(wanted)) {
      throw xml.error("two nets have the id " + quote(id));
    } else {
      xml.skip();
    }
  }
}
