package kong.model.io.nupn;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Node;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.Messages;
import kong.model.io.text.Text;
import kong.model.io.text.UnitsDraft;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Reads CADP's NUPN, with any spacing. A count in a header may be false, so memory is allocated
 * only for the lines that follow it. Labels become the ids when they are all different.
 */
public final class NupnReader {
  /** The numbers of the places, units or transitions. Items are indexed from 0. */
  private record Range(String kind, int first, int count) {}

  private record Unit(int line, int firstPlace, int places, int[] subunits) {}

  private record Transition(Arcs pre, Arcs post) {}

  private final Text text;
  private boolean unitSafe;
  private long arcs;

  public NupnReader(Text text) {
    this.text = text;
  }

  public Net read() throws IOException {
    pragmas();
    Range places = header("place", Limits.PLACES);
    require("initial");
    require("place");
    int[] marked = text.take("s") ? list(places) : new int[] {index(places)};
    endLine();
    int unitsLine = text.line();
    Range units = header("unit", Limits.UNITS);
    require("root");
    require("unit");
    int root = index(units);
    endLine();
    Map<Integer, Unit> unitLines = unitLines(units, places);
    long owned = unitLines.values().stream().mapToLong(Unit::places).sum();
    if (owned < places.count()) {
      throw new InputException(
          text.file(), unitsLine, "the units hold " + owned + " of " + places.count() + " places");
    }
    Range transitions = header("transition", Limits.TRANSITIONS);
    Map<Integer, Transition> transitionLines = transitionLines(transitions, places);

    boolean[] labelled = labelsHeader();
    Map<Integer, String> placeLabels = labels(labelled[0], "p", places);
    Map<Integer, String> transitionLabels = labels(labelled[1], "t", transitions);
    Map<Integer, String> unitLabels = labels(labelled[2], "u", units);
    if (!text.atEnd()) {
      throw text.expected("the end of the file");
    }

    Node[] unitNodes = nodes("u", units, unitLabels);
    UnitsDraft tree = new UnitsDraft(text.file(), unitsLine, places.count());
    for (int u = 0; u < units.count(); u++) {
      tree.unit(unitNodes[u].id(), requireNonNull(unitLines.get(u)).line());
    }
    Node[] placeNodes = nodes("p", places, placeLabels);
    for (Map.Entry<Integer, Unit> entry : unitLines.entrySet()) {
      Unit unit = entry.getValue();
      for (int p = unit.firstPlace(); p < unit.firstPlace() + unit.places(); p++) {
        tree.own(entry.getKey(), p, placeNodes[p].id());
      }
      for (int subunit : unit.subunits()) {
        tree.nest(entry.getKey(), subunit);
      }
    }
    NetBuilder builder = new NetBuilder("");
    for (int p = 0; p < places.count(); p++) {
      builder.place(placeNodes[p], Arrays.binarySearch(marked, p) >= 0 ? 1 : 0);
    }
    Node[] transitionNodes = nodes("t", transitions, transitionLabels);
    for (int t = 0; t < transitions.count(); t++) {
      Transition transition = requireNonNull(transitionLines.get(t));
      builder.transition(transitionNodes[t], transition.pre(), transition.post());
    }
    Net net = builder.build();
    return net.withUnits(tree.build(net, root, unitSafe));
  }

  private void pragmas() throws IOException {
    while (!text.atEnd() && text.take("!")) {
      String pragma = text.word("");
      if (pragma.equals("multiple_initial_tokens") || pragma.equals("multiple_arcs")) {
        throw text.error(
            "!"
                + pragma
                + " says that the source net is not safe or has weights, which this file drops:"
                + " analyse the source net instead");
      }
      unitSafe |= pragma.equals("unit_safe");
      text.skipLine();
    }
  }

  private Range header(String kind, int limit) throws IOException {
    require(kind + "s");
    Range range = range(kind, limit);
    endLine();
    return range;
  }

  private Range range(String kind, int limit) throws IOException {
    int count = count(kind, limit);
    int first = number("the first " + kind);
    require("...");
    int last = number("the last " + kind);
    if (last - (long) first + 1 != count) {
      throw text.error(
          "the range " + first + "..." + last + " does not hold " + count + " " + kind + "s");
    }
    return new Range(kind, first, count);
  }

  private Map<Integer, Unit> unitLines(Range units, Range places) throws IOException {
    Map<Integer, Unit> lines = new HashMap<>();
    while (lines.size() < units.count()) {
      int line = text.line();
      int u = item("U", units, lines);
      Range own = range("place", Limits.PLACES);
      long first = own.count() == 0 ? 0 : own.first() - (long) places.first();
      if (first < 0 || first + own.count() > places.count()) {
        throw text.error("unit " + (units.first() + u) + " holds a place that does not exist");
      }
      lines.put(u, new Unit(line, (int) first, own.count(), list(units)));
      endLine();
    }
    return lines;
  }

  private Map<Integer, Transition> transitionLines(Range transitions, Range places)
      throws IOException {
    Map<Integer, Transition> lines = new HashMap<>();
    while (lines.size() < transitions.count()) {
      int t = item("T", transitions, lines);
      Transition transition = new Transition(Arcs.of(list(places)), Arcs.of(list(places)));
      arcs += transition.pre().size() + transition.post().size();
      if (arcs > Limits.ARCS) {
        throw text.error(Limits.exceeded("arcs", Limits.ARCS));
      }
      lines.put(t, transition);
      endLine();
    }
    return lines;
  }

  private boolean[] labelsHeader() throws IOException {
    boolean[] flags = new boolean[3];
    if (text.take("labels")) {
      for (int i = 0; i < flags.length; i++) {
        int flag = number("0 or 1");
        if (flag > 1) {
          throw text.error("expected 0 or 1, found " + flag);
        }
        flags[i] = flag == 1;
      }
      number("the length of the longest label");
      endLine();
    }
    return flags;
  }

  private Map<Integer, String> labels(boolean present, String letter, Range range)
      throws IOException {
    Map<Integer, String> labels = new HashMap<>();
    while (present && labels.size() < range.count()) {
      labels.put(item(letter, range, labels), Messages.oneLine(text.restOfLine()));
      endLine();
    }
    return labels;
  }

  private static Node[] nodes(String letter, Range range, Map<Integer, String> labels) {
    boolean keys =
        !labels.containsValue("") && new HashSet<>(labels.values()).size() == range.count();
    Node[] nodes = new Node[range.count()];
    for (int i = 0; i < nodes.length; i++) {
      String label = labels.getOrDefault(i, "");
      nodes[i] = keys ? Node.of(label) : new Node(letter + (range.first() + i), label, null);
    }
    return nodes;
  }

  /** Reads the start of a line such as {@code T7}, which must be the first for its item. */
  private int item(String letter, Range range, Map<Integer, ?> seen) throws IOException {
    if (text.lookingAt("transitions") || !text.take(letter)) {
      throw text.expected(
          "a line '" + letter + "...' for each of " + range.count() + " " + range.kind() + "s");
    }
    int index = index(range);
    if (seen.containsKey(index)) {
      throw text.error(range.kind() + " " + (range.first() + index) + " has two lines");
    }
    return index;
  }

  /** Reads a count and that many different items, and sorts them. */
  private int[] list(Range range) throws IOException {
    int count = count(range.kind(), Limits.UNITS);
    IntArrayList items = new IntArrayList(Math.min(count, 16));
    while (items.size() < count) {
      items.add(index(range));
    }
    int[] sorted = items.toArray();
    Arrays.sort(sorted);
    for (int i = 1; i < sorted.length; i++) {
      if (sorted[i] == sorted[i - 1]) {
        throw text.error(range.kind() + " " + (range.first() + sorted[i]) + " is listed twice");
      }
    }
    return sorted;
  }

  private int count(String kind, int limit) throws IOException {
    require("#");
    text.atLineEnd();
    long count = text.number("a count");
    if (count > limit) {
      throw text.error(Limits.exceeded(kind + "s", limit));
    }
    return (int) count;
  }

  private int index(Range range) throws IOException {
    if (text.atLineEnd() || !Text.isDigit(text.peek())) {
      throw text.expected("the number of a " + range.kind());
    }
    int number = number("a number");
    if (number < range.first() || number - range.first() >= range.count()) {
      throw text.error(range.kind() + " " + number + " does not exist");
    }
    return number - range.first();
  }

  private int number(String what) throws IOException {
    text.atLineEnd();
    long number = text.number(what);
    if (number > Integer.MAX_VALUE) {
      throw text.error(Limits.exceeded("for a number in NUPN", Integer.MAX_VALUE));
    }
    return (int) number;
  }

  private void require(String word) throws IOException {
    if (text.atLineEnd() || !text.take(word)) {
      throw text.expected("'" + word + "'");
    }
  }

  private void endLine() throws IOException {
    if (!text.atLineEnd()) {
      throw text.expected("the end of the line");
    }
    text.atEnd();
  }
}
