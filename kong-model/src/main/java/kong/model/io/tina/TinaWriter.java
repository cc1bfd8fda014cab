package kong.model.io.tina;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import kong.model.Arcs;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.Node;
import kong.model.io.text.InputException;
import kong.model.io.text.Messages;

/** Writes Tina's {@code .net}. Every place is declared first, which keeps their order. */
public final class TinaWriter {
  private TinaWriter() {}

  public static void write(ExtendedNet net, OutputStream stream, String source) throws IOException {
    checkIds(net.plain(), source);
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    write(net, out, true);
    out.flush();
  }

  public static void checkIds(Net net, String source) {
    for (int i = 0; i < net.placeCount() + net.transitionCount(); i++) {
      String id = i < net.placeCount() ? net.placeId(i) : net.transitionId(i - net.placeCount());
      if (id.indexOf('\n') >= 0 || id.indexOf('\r') >= 0) {
        throw new InputException(
            source, 0, "a .net file cannot hold the line end in the id " + Messages.quote(id));
      }
    }
  }

  public static void write(Net net, Writer out, boolean labels) throws IOException {
    write(ExtendedNet.of(net), out, labels);
  }

  private static void write(ExtendedNet extended, Writer out, boolean labels) throws IOException {
    if (extended.capacityCount() > 0) {
      throw new IllegalArgumentException("a .net file has no capacities");
    }
    Net net = extended.plain();
    String name = Messages.oneLine(net.name());
    out.append("net ").append(name.isEmpty() ? "unnamed" : TinaNames.spell(name)).append('\n');
    String[] places = new String[net.placeCount()];
    for (int p = 0; p < places.length; p++) {
      places[p] = TinaNames.spell(net.placeId(p));
      long tokens = net.initial().tokens(p);
      out.append("pl ").append(places[p]).append(labels ? label(net.place(p)) : "");
      out.append(tokens > 0 ? " (" + tokens + ")\n" : "\n");
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      out.append("tr ").append(TinaNames.spell(net.transitionId(t)));
      out.append(labels ? label(net.transition(t)) : "");
      out.append(net.pre(t).format(p -> places[p]));
      Arcs inhibitors = extended.inhibitors(t);
      for (int i = 0; i < inhibitors.size(); i++) {
        out.append(" " + places[inhibitors.node(i)] + "?-" + inhibitors.weight(i));
      }
      out.append(" ->");
      out.append(net.post(t).format(p -> places[p])).append('\n');
    }
  }

  private static String label(Node node) {
    String name = Messages.oneLine(node.name());
    return name.isEmpty() || name.equals(node.id()) ? "" : " : " + TinaNames.spell(name);
  }
}
