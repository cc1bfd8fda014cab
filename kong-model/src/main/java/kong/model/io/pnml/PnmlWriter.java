package kong.model.io.pnml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import kong.model.Arcs;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.Node;
import kong.model.Units;
import kong.model.io.text.Messages;
import kong.model.io.text.PlaceLabels;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;

/**
 * Writes standard PNML, with the NUPN block if there are units, and with capacities and inhibitor
 * arcs as PIPE and Tina spell them. An id that XML does not allow, or that is taken, is replaced by
 * a generated one and becomes the name.
 */
public final class PnmlWriter {
  private static final String GRAMMAR = "http://www.pnml.org/version-2009/grammar/";

  private static final Pattern ASCII_ID = Pattern.compile("[A-Za-z_][A-Za-z_0-9.-]*");

  private final ExtendedNet extended;
  private final Net net;
  private final Writer out;
  private final Set<String> taken = new HashSet<>();
  private final String[] places;
  private final String[] transitions;
  private long counter;
  private @Nullable Document nameChecker;

  private PnmlWriter(ExtendedNet extended, Writer out) {
    this.extended = extended;
    this.net = extended.plain();
    this.out = out;
    this.places = claim(net.placeCount(), net::placeId);
    this.transitions = claim(net.transitionCount(), net::transitionId);
    generateMissing(places, "p");
    generateMissing(transitions, "t");
  }

  public static void write(Net net, OutputStream stream) throws IOException {
    write(ExtendedNet.of(net), stream);
  }

  public static void write(ExtendedNet net, OutputStream stream) throws IOException {
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    new PnmlWriter(net, out).document();
    out.flush();
  }

  /** Keeps the ids that can be kept, and leaves the others empty. */
  private String[] claim(int count, IntFunction<String> wish) {
    String[] ids = new String[count];
    for (int i = 0; i < count; i++) {
      String id = wish.apply(i);
      ids[i] = isXmlId(id) && taken.add(id) ? id : "";
    }
    return ids;
  }

  /** Validators take only the letters that XML 1.0 first listed, and so does the JDK's DOM. */
  private boolean isXmlId(String id) {
    if (id.indexOf(':') >= 0 || id.chars().allMatch(c -> c < 0x80)) {
      return ASCII_ID.matcher(id).matches();
    }
    try {
      if (nameChecker == null) {
        nameChecker =
            DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
      }
      nameChecker.createElement(id);
      return true;
    } catch (DOMException | ParserConfigurationException noName) {
      return false;
    }
  }

  private void generateMissing(String[] ids, String prefix) {
    for (int i = 0; i < ids.length; i++) {
      ids[i] = ids[i].isEmpty() ? fresh(prefix) : ids[i];
    }
  }

  private String fresh(String prefix) {
    String id;
    do {
      id = prefix + "-" + counter++;
    } while (taken.contains(id));
    return id;
  }

  private void document() throws IOException {
    String[] unitIds = net.units().map(u -> claim(u.count(), u::id)).orElse(new String[0]);
    generateMissing(unitIds, "u");
    String[] netId = claim(1, i -> net.name());
    generateMissing(netId, "net");
    out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.write("<pnml xmlns=\"" + GRAMMAR + "pnml\">\n");
    out.write("  <net id=\"" + netId[0] + "\" type=\"" + GRAMMAR + "ptnet\">\n");
    if (!net.name().isEmpty()) {
      out.write("    " + label("name", net.name()) + "\n");
    }
    out.write("    <page id=\"" + fresh("page") + "\">\n");
    PlaceLabels placeLabels = PlaceLabels.of(net);
    for (int p = 0; p < places.length; p++) {
      node("place", places[p], net.place(p), placeLabels.get(p), counts(p));
    }
    PlaceLabels transitionLabels = PlaceLabels.ofTransitions(net);
    for (int t = 0; t < transitions.length; t++) {
      node("transition", transitions[t], net.transition(t), transitionLabels.get(t), "");
    }
    for (int t = 0; t < transitions.length; t++) {
      arcs(net.pre(t), transitions[t], true, "");
      arcs(extended.inhibitors(t), transitions[t], true, "<type value=\"inhibitor\"/>");
      arcs(net.post(t), transitions[t], false, "");
    }
    if (net.units().isPresent()) {
      units(net.units().get(), unitIds);
    }
    out.write("    </page>\n  </net>\n</pnml>\n");
  }

  private void node(String kind, String id, Node node, String shown, String labels)
      throws IOException {
    String name = !id.equals(node.id()) ? shown : node.name().isEmpty() ? id : node.name();
    out.write("      <" + kind + " id=\"" + id + "\">" + label("name", name));
    Node.Position at = node.position();
    if (at != null) {
      out.write("<graphics><position x=\"" + decimal(at.x()) + "\" y=\"" + decimal(at.y()));
      out.write("\"/></graphics>");
    }
    out.write(labels + "</" + kind + ">\n");
  }

  private String counts(int p) {
    long tokens = net.initial().tokens(p);
    long capacity = extended.capacity(p);
    return (tokens > 0 ? label("initialMarking", Long.toString(tokens)) : "")
        + (capacity == ExtendedNet.UNLIMITED ? "" : label("capacity", Long.toString(capacity)));
  }

  private static String decimal(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  private void arcs(Arcs arcs, String transition, boolean inputs, String type) throws IOException {
    for (int i = 0; i < arcs.size(); i++) {
      String place = places[arcs.node(i)];
      out.write("      <arc id=\"" + fresh("a") + "\" source=\"" + (inputs ? place : transition));
      out.write("\" target=\"" + (inputs ? transition : place));
      String labels =
          arcs.weight(i) == 1 ? type : label("inscription", Long.toString(arcs.weight(i))) + type;
      out.write(labels.isEmpty() ? "\"/>\n" : "\">" + labels + "</arc>\n");
    }
  }

  private void units(Units units, String[] ids) throws IOException {
    out.write("      <toolspecific tool=\"nupn\" version=\"1.1\">\n");
    out.write("        <size places=\"" + places.length + "\" transitions=\"" + transitions.length);
    out.write("\" arcs=\"" + (net.arcCount() + extended.inhibitorCount()) + "\"/>\n");
    out.write("        <structure units=\"" + ids.length + "\" root=\"" + ids[units.root()]);
    out.write("\" safe=\"" + units.declaredSafe() + "\">\n");
    for (int u = 0; u < ids.length; u++) {
      out.write("          <unit id=\"" + ids[u] + "\">");
      list("places", units.places(u), places);
      list("subunits", units.subunits(u), ids);
      out.write("</unit>\n");
    }
    out.write("        </structure>\n      </toolspecific>\n");
  }

  private void list(String element, int[] members, String[] ids) throws IOException {
    out.write("<" + element + ">");
    for (int i = 0; i < members.length; i++) {
      out.append(i == 0 ? "" : " ").append(ids[members[i]]);
    }
    out.write("</" + element + ">");
  }

  private static String label(String element, String text) {
    String escaped =
        Messages.oneLine(text)
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;")
            .replace((char) 0xFFFE, (char) 0xFFFD)
            .replace((char) 0xFFFF, (char) 0xFFFD);
    return "<" + element + "><text>" + escaped + "</text></" + element + ">";
  }
}
