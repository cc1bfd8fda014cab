package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.model.Node;
import kong.model.Node.Position;
import kong.model.io.pnml.PnmlGraph.Kind;
import kong.model.io.text.InputException;
import kong.model.io.text.Messages;
import kong.model.io.text.NetDraft;
import kong.model.io.text.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Reads one {@code net} element. Nodes are the direct children of the net and of its pages, at any
 * depth. Whatever would change the reachable markings is honoured, warned about or refused. What is
 * not known goes to {@link PnmlExtras}.
 */
final class PnmlNetReader {
  static final String PORTS = "ports are";
  private static final String TIME = "time is";
  private static final String PRIORITIES = "priorities are";
  private static final String RATES = "rates are";

  private static final Set<String> PLACE_ATTRIBUTES =
      Set.of("id", "initialMarking", "capacity", "invariant");
  private static final Set<String> TRANSITION_ATTRIBUTES =
      Set.of("id", "guard", "urgent", "priority", "distribution", "value", "weight", "firingMode");
  private static final Set<String> ARC_ATTRIBUTES =
      Set.of("id", "source", "target", "type", "inscription", "weight");
  private static final Set<String> REFERENCE_ATTRIBUTES = Set.of("id", "ref");

  /** Tool data on a net or a page that adds arcs or merges nodes. */
  private static final Set<String> JOINING_DATA =
      Set.of("link", "links", "petriObjectLinks", "fusion", "inhibitorArc", "resetArc");

  private final Xml xml;
  private final PnmlExtras extras;
  private final PnmlLabels labels;
  private final Warnings warnings;
  private final PnmlGraph graph;
  private @Nullable PnmlUnits units;
  private @Nullable String commonPriority;
  private String unknownChild = "";

  /** A refusal that is thrown at the end, unless a more precise one is found before. */
  private @Nullable InputException deferred;

  PnmlNetReader(Xml xml, PnmlLabels labels, PnmlExtras extras, Warnings warnings) {
    this.extras = extras;
    this.xml = xml;
    this.labels = labels;
    this.warnings = warnings;
    this.graph = new PnmlGraph(new NetDraft(xml.file(), warnings));
  }

  ExtendedNet read() throws IOException {
    PnmlElement element = PnmlElement.node(xml, "net");
    checkType(element, xml.attribute("type"));
    String name = "";
    String page = "";
    for (int pages = 0; pages >= 0; ) {
      if (!xml.nextChild()) {
        pages--;
        continue;
      }
      switch (xml.name()) {
        case "arc", "inputArc", "outputArc" -> arc("");
        case "place" -> place();
        case "transition" -> transition();
        case "page" -> {
          page = xml.attribute("id");
          pages++;
        }
        case "referencePlace" -> reference(true);
        case "referenceTransition" -> reference(false);
        case "toolspecific" -> toolData();
        case "name" -> {
          String text = labels.text();
          name = pages == 0 ? Messages.oneLine(text) : name;
        }
        case "net", "module", "instance" -> {
          String what = "page " + quote(page) + " holds a <" + xml.name() + ">";
          throw xml.error(what + ": a sub-process is not supported; flatten the net in its editor");
        }
        case "priority" -> {
          warnings.ignored(PRIORITIES, xml.line(), element.toString());
          xml.skip();
        }
        default -> other(element);
      }
    }
    if (deferred != null) {
      throw deferred;
    }
    ExtendedNet net = graph.build(name.isEmpty() ? Messages.oneLine(element.id()) : name);
    Net plain = net.plain();
    if (plain.placeCount() + plain.transitionCount() == 0 && !unknownChild.isEmpty()) {
      throw xml.error("no place or transition was found; <" + unknownChild + "> is not understood");
    }
    return units == null ? net : net.withPlain(plain.withUnits(units.over(plain, graph)));
  }

  private void checkType(PnmlElement net, String type) {
    String last = type.substring(type.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
    if (last.startsWith("symmetricnet") || last.contains("highlevel") || last.contains("hlpn")) {
      deferred = net.error("is a coloured net (" + quote(last) + "): unfold it first");
    } else if (type.toLowerCase(Locale.ROOT).contains("yawl") || last.equals("refnet")) {
      deferred = net.error("has the type " + quote(type) + ", not a place/transition net");
    }
  }

  /** TAPAAL's engine names an arc's kind by the element, as in {@code inhibitorArc}. */
  private void other(PnmlElement net) throws IOException {
    String name = xml.name();
    if (name.endsWith("Arc") && !xml.attribute("source").isEmpty()) {
      arc(name.substring(0, name.length() - "Arc".length()));
    } else if (!extras.netElement(net)) {
      unknownChild = name;
    }
  }

  private void place() throws IOException {
    PnmlElement place = PnmlElement.node(xml, "place");
    String name = "";
    Position position = null;
    long tokens = -1;
    long capacity = 0;
    if (xml.attributeCount() > 1) {
      name = xml.attribute("name");
      position = labels.position("positionX", "positionY");
      tokens = labels.count(xml.attribute("initialMarking"), -1, "marking", place);
      extras.attributes(place, PLACE_ATTRIBUTES);
      capacity = capacity(place, 0, xml.attribute("capacity"));
      checkTime(place, xml.attribute("invariant"), "<inf");
    }
    while (extras.nextChild(place)) {
      switch (xml.name()) {
        case "name" -> name = labels.text();
        case "graphics" -> position = labels.graphics();
        case "initialMarking", "initialmarking", "marking" ->
            tokens = consistentCount(tokens, "marking", place);
        case "capacity" -> capacity = capacity(place, capacity, labels.text(place));
        case "hlinitialMarking", "tokens" -> throw coloured(place);
        case "type" -> checkNodeType(place);
        default -> extras.element(place);
      }
    }
    graph.place(
        place,
        new Node(place.id(), Messages.oneLine(name), position),
        Math.max(tokens, 0),
        capacity);
  }

  /** Reads a number, which must equal the earlier one unless that is -1. */
  private long consistentCount(long earlier, String what, PnmlElement owner) throws IOException {
    long count = labels.count(labels.text(owner), earlier, what, owner);
    if (earlier >= 0 && earlier != count) {
      throw owner.error("has the " + what + " " + earlier + " and also " + count);
    }
    return count;
  }

  /** Reads a capacity, which must agree with an earlier one. 0 stands for none. */
  private long capacity(PnmlElement place, long earlier, String value) {
    long capacity =
        switch (value.toLowerCase(Locale.ROOT)) {
          case "-1", "inf", "infinity", "unbounded" -> 0;
          default -> labels.count(value, 0, "capacity", place);
        };
    if (earlier > 0 && earlier != capacity) {
      throw place.error("has the capacity " + earlier + " and also " + capacity);
    }
    return capacity;
  }

  private void checkNodeType(PnmlElement node) throws IOException {
    String type = labels.text().toLowerCase(Locale.ROOT);
    switch (type) {
      case "xor", "or", "store", "continuous", "fluid" -> {
        if (deferred == null) {
          deferred = node.unsupported("is of the kind " + quote(type));
        }
      }
      case "timed", "exponential", "deterministic" -> ignored(TIME, node);
      case "", "and", "normal", "ordinary", "discrete", "channel", "immediate" -> {}
      default -> extras.report("the kind " + quote(type), node);
    }
  }

  private InputException coloured(PnmlElement owner) {
    return owner.error("has <" + xml.name() + ">: this is a coloured net; unfold it first");
  }

  private void transition() throws IOException {
    PnmlElement transition = PnmlElement.node(xml, "transition");
    String name = "";
    Position position = null;
    if (xml.attributeCount() > 1) {
      name = xml.attribute("name");
      position = labels.position("positionX", "positionY");
      checkGuard(transition, xml.attribute("guard"));
      checkTime(transition, xml.attribute("urgent"), "false");
      checkPriority(transition, xml.attribute("priority"));
      extras.attributes(transition, TRANSITION_ATTRIBUTES);
    }
    while (extras.nextChild(transition)) {
      switch (xml.name()) {
        case "name" -> name = labels.text();
        case "graphics" -> position = labels.graphics();
        case "guard", "condition" -> checkGuard(transition, labels.text(transition));
        case "timed" -> checkTime(transition, labels.text(), "false");
        case "priority" -> checkPriority(transition, labels.text());
        case "type", "splitType", "joinType", "jointype" -> checkNodeType(transition);
        case "rate" -> {
          String rate = labels.text();
          if (!rate.isEmpty() && !rate.equals("1") && !rate.equals("1.0")) {
            ignored(RATES, transition);
          }
        }
        case "delay", "interval" -> {
          ignored(TIME, transition);
          xml.skip();
        }
        case "toolspecific" -> {
          if (xml.attribute("tool").equals("StochasticPetriNet")) {
            ignored(RATES, transition);
            xml.skip();
          } else {
            extras.toolData(transition);
          }
        }
        case "send", "receive", "synchronize" -> {
          ignored(PORTS, transition);
          xml.skip();
        }
        default -> extras.element(transition);
      }
    }
    graph.transition(transition, new Node(transition.id(), Messages.oneLine(name), position));
  }

  private static void checkGuard(PnmlElement transition, String guard) {
    if (!guard.isEmpty() && !guard.equalsIgnoreCase("true")) {
      throw transition.unsupported("has the guard " + quote(guard));
    }
  }

  private void checkTime(PnmlElement owner, String value, String untimed) {
    if (!value.isEmpty() && !value.replace(" ", "").equals(untimed)) {
      ignored(TIME, owner);
    }
  }

  /** Editors give every transition a priority; only different ones mean something. */
  private void checkPriority(PnmlElement transition, String priority) {
    if (priority.isEmpty()) {
      return;
    }
    if (commonPriority == null) {
      commonPriority = priority;
    }
    if (!priority.equals(commonPriority) || !(priority.equals("0") || priority.equals("1"))) {
      ignored(PRIORITIES, transition);
    }
  }

  private void ignored(String feature, PnmlElement owner) {
    warnings.ignored(feature, owner.line(), owner.toString());
  }

  private void arc(String elementKind) throws IOException {
    PnmlElement arc = PnmlElement.arc(xml);
    Kind kind = kind(arc, elementKind, Kind.NORMAL);
    long weight = -1;
    if (xml.attributeCount() > (arc.id().isEmpty() ? 2 : 3)) {
      kind = kind(arc, xml.attribute("type"), kind);
      String inscription = xml.attribute("inscription");
      if (inscription.startsWith("[") || inscription.startsWith("(")) {
        checkTime(arc, inscription, "[0,inf)");
        inscription = "";
      }
      String stated = xml.attribute("weight");
      weight = labels.count(stated.isEmpty() ? inscription : stated, -1, "weight", arc);
      extras.attributes(arc, ARC_ATTRIBUTES);
    }
    while (extras.nextChild(arc)) {
      switch (xml.name()) {
        case "inscription", "weight", "value" -> weight = consistentCount(weight, "weight", arc);
        case "type", "arctype", "arcType", "kind" -> kind = kind(arc, labels.text(arc), kind);
        case "hlinscription" -> throw coloured(arc);
        case "toolspecific" -> kind = extras.toolData(arc) ? kind(arc, "read", kind) : kind;
        default -> extras.element(arc);
      }
    }
    if (weight == 0) {
      throw arc.error("has the weight 0");
    }
    graph.arc(arc, kind, Math.max(weight, 1));
  }

  private static Kind kind(PnmlElement arc, String spelling, Kind earlier) {
    String name = spelling.toLowerCase(Locale.ROOT);
    Kind kind =
        switch (name) {
          case "", "normal", "ordinary", "regular", "timed" -> earlier;
          case "test", "read" -> Kind.READ;
          case "both" -> Kind.BOTH;
          case "inhibitor", "tapninhibitor", "inhibition" -> Kind.INHIBITOR;
          case "reset", "clear" -> throw arc.unsupported("is a reset arc");
          default -> throw arc.unsupported("is an arc of the kind " + quote(spelling));
        };
    if (earlier != Kind.NORMAL && kind != earlier) {
      throw arc.error("is of two kinds");
    }
    return kind;
  }

  private void reference(boolean place) throws IOException {
    PnmlElement reference = PnmlElement.node(xml, "reference");
    graph.reference(reference, place, xml.attribute("ref"));
    extras.attributes(reference, REFERENCE_ATTRIBUTES);
    while (extras.nextChild(reference)) {
      if (!xml.name().equals("initialMarking")) {
        extras.element(reference);
      } else if (consistentCount(-1, "marking", reference) > 0) {
        throw reference.error("has a marking of its own");
      }
    }
  }

  private void toolData() throws IOException {
    String tool = xml.attribute("tool");
    boolean nupn = tool.equals("nupn");
    while (xml.nextChild()) {
      if (JOINING_DATA.contains(xml.name())) {
        String what = quote(xml.name()) + " in the data of tool " + quote(tool);
        warnings.notUnderstood(what, xml.line(), "");
      }
      if (!nupn || !xml.name().equals("structure")) {
        xml.skip();
      } else if (units == null) {
        units = new PnmlUnits(xml);
      } else {
        throw xml.error("the net has a second NUPN block");
      }
    }
  }
}
