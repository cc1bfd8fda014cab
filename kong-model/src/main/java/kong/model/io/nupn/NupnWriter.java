package kong.model.io.nupn;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.model.io.text.Messages.quote;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.io.text.InputException;
import kong.model.io.text.Messages;
import kong.model.io.text.PlaceLabels;

/**
 * Writes strict NUPN. A net without units gets a unit per place. The places of a unit must be
 * numbered in a row, so each method returns the order it used: entry {@code i} is the place of the
 * net that the file numbers {@code i}. Writing flushes the stream and leaves it open.
 */
public final class NupnWriter {
  private final Net net;
  private final Units units;
  private final int[] marked;
  private final int[] rank;
  private final int[] order;
  private final int[] number;

  private NupnWriter(Net net, Units units) {
    this.net = net;
    this.units = units;
    marked = Bits.toArray(net.initial().support());
    rank = new int[units.count()];
    for (int i = 0; i < rank.length; i++) {
      rank[units.preorder()[i]] = i;
    }
    order = new int[net.placeCount()];
    number = new int[net.placeCount()];
    int next = 0;
    for (int p = 0; p < order.length; p++) {
      int[] mates = units.places(units.unitOf(p));
      for (int i = 0; mates[0] == p && i < mates.length; i++) {
        number[mates[i]] = next;
        order[next++] = mates[i];
      }
    }
  }

  /**
   * Writes the net as it is, with its labels.
   *
   * @param source what messages call the net's file
   * @throws InputException before any byte is written, if NUPN cannot hold the net
   */
  public static int[] write(Net net, OutputStream out, String source) throws IOException {
    Units units = net.units().orElseGet(() -> trivial(net, false));
    return new NupnWriter(net, units).write(out, source, false);
  }

  /**
   * Writes a net that is known to be safe, for a tool that analyses its places. The transitions
   * that NUPN forbids are left out: if one could fire, the net would not be safe, or not unit safe.
   * Units that are not declared safe are replaced, so the file always says {@code !unit_safe}.
   *
   * @throws InputException if the net has no place, or its initial marking shows it is not safe
   */
  public static int[] writeSafe(Net net, OutputStream out, String source) throws IOException {
    Units units = net.units().filter(Units::declaredSafe).orElseGet(() -> trivial(net, true));
    return new NupnWriter(net, units).write(out, source, true);
  }

  private static Units trivial(Net net, boolean safe) {
    int[] parent = new int[net.placeCount() + 1];
    parent[0] = -1;
    return Units.numbered(parent, IntStream.range(1, parent.length).toArray(), safe);
  }

  private String markingFault() {
    if (net.placeCount() == 0) {
      return "it has no place";
    }
    for (int p : marked) {
      if (net.initial().tokens(p) > 1) {
        return "place " + quote(net.placeId(p)) + " has " + net.initial().tokens(p) + " tokens";
      }
    }
    return disjoint(marked) ? "" : "the marked places do not lie in disjoint units";
  }

  private String transitionFault(int t) {
    Arcs pre = net.pre(t);
    Arcs post = net.post(t);
    String fault = "";
    if (!pre.isOrdinary() || !post.isOrdinary()) {
      fault = "has an arc of weight above 1";
    } else if (pre.size() < post.size()
        && Arrays.stream(pre.nodes()).allMatch(p -> post.weightOf(p) > 0)) {
      fault = "only adds tokens";
    } else if (!disjoint(pre.nodes()) || !disjoint(post.nodes())) {
      fault = "has inputs or outputs that do not lie in disjoint units";
    }
    return fault.isEmpty() ? "" : "transition " + quote(net.transitionId(t)) + " " + fault;
  }

  /** In preorder, a unit that contains a later one contains the next one too. */
  private boolean disjoint(int[] places) {
    int[] ranks = new int[places.length];
    Arrays.setAll(ranks, i -> rank[units.unitOf(places[i])]);
    Arrays.sort(ranks);
    for (int i = 1; i < ranks.length; i++) {
      if (units.contains(units.preorder()[ranks[i - 1]], units.preorder()[ranks[i]])) {
        return false;
      }
    }
    return true;
  }

  private int[] write(OutputStream stream, String source, boolean safe) throws IOException {
    String fault = markingFault();
    for (int t = 0; !safe && t < net.transitionCount() && fault.isEmpty(); t++) {
      fault = transitionFault(t);
    }
    if (!fault.isEmpty()) {
      throw new InputException(source, 0, "NUPN cannot hold this net: " + fault);
    }
    IntStream all = IntStream.range(0, net.transitionCount());
    int[] transitions = all.filter(t -> !safe || transitionFault(t).isEmpty()).toArray();
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write(units.declaredSafe() ? "!creator kong\n!unit_safe\n" : "!creator kong\n");
    out.write("places " + range(0, order.length) + "\n");
    out.write(
        marked.length == 1
            ? "initial place " + number[marked[0]] + "\n"
            : "initial places " + places(marked) + "\n");
    out.write("units " + range(0, units.count()) + "\nroot unit " + units.root() + "\n");
    for (int u = 0; u < units.count(); u++) {
      int[] own = units.places(u);
      out.write("U" + u + " " + range(own.length == 0 ? 0 : number[own[0]], own.length));
      out.write(" " + list(units.subunits(u)) + "\n");
    }
    out.write("transitions " + range(0, transitions.length) + "\n");
    for (int i = 0; i < transitions.length; i++) {
      out.write("T" + i + " " + places(net.pre(transitions[i]).nodes()));
      out.write(" " + places(net.post(transitions[i]).nodes()) + "\n");
    }
    if (!safe) {
      labels(out);
    }
    out.flush();
    return order;
  }

  private void labels(Writer out) throws IOException {
    List<List<String>> sections =
        List.of(
            Arrays.stream(order).mapToObj(PlaceLabels.of(net)::get).toList(),
            PlaceLabels.ofTransitions(net).all(),
            IntStream.range(0, units.count()).mapToObj(units::id).map(Messages::oneLine).toList());
    int longest =
        sections.stream()
            .flatMap(List::stream)
            .mapToInt(label -> label.getBytes(UTF_8).length)
            .max()
            .orElse(0);
    out.write("labels 1 " + Math.min(net.transitionCount(), 1) + " 1 " + longest + "\n");
    for (int s = 0; s < sections.size(); s++) {
      for (int i = 0; i < sections.get(s).size(); i++) {
        out.append("ptu".charAt(s)).append(i + " " + sections.get(s).get(i) + "\n");
      }
    }
  }

  private static String range(int first, int count) {
    return count == 0 ? "#0 1...0" : "#" + count + " " + first + "..." + (first + count - 1);
  }

  private String places(int[] places) {
    return list(Arrays.stream(places).map(p -> number[p]).toArray());
  }

  private static String list(int[] items) {
    StringBuilder text = new StringBuilder("#").append(items.length);
    for (int item : items) {
      text.append(' ').append(item);
    }
    return text.toString();
  }
}
