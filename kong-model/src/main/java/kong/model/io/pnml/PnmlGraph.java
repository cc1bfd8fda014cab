package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import kong.model.ExtendedNet;
import kong.model.Node;
import kong.model.io.text.NetDraft;
import kong.model.io.text.NetDraft.Role;

/**
 * Joins the arcs of a PNML net to its nodes. An arc between nodes already seen goes straight into
 * the draft; only one that points forward, or at a reference, waits for the end.
 */
final class PnmlGraph {
  /** How an arc acts. */
  enum Kind {
    NORMAL,
    READ,
    INHIBITOR,
    BOTH
  }

  /** What an id stands for. A reference has no index until it is resolved. */
  private static final class Entry {
    final boolean place;
    final int line;
    int index = -1;
    boolean visited;

    Entry(boolean place, int line) {
      this.place = place;
      this.line = line;
    }
  }

  private record WaitingArc(PnmlElement arc, Kind kind, long weight) {}

  private record Reference(PnmlElement element, String ref, Entry entry) {}

  private final NetDraft draft;
  private final Map<String, Entry> entries = new HashMap<>();
  private final Map<String, Reference> references = new LinkedHashMap<>();
  private final List<WaitingArc> waiting = new ArrayList<>();

  PnmlGraph(NetDraft draft) {
    this.draft = draft;
  }

  /** Takes the capacity 0 for none. */
  void place(PnmlElement element, Node node, long tokens, long capacity) {
    Entry entry = declare(element, true);
    entry.index = draft.place(node, element.line());
    draft.addTokens(entry.index, tokens, element.line());
    if (capacity > 0) {
      draft.capacity(entry.index, capacity, element.line());
    }
  }

  void transition(PnmlElement element, Node node) {
    declare(element, false).index = draft.transition(node, element.line());
  }

  void reference(PnmlElement element, boolean place, String ref) {
    references.put(element.id(), new Reference(element, ref, declare(element, place)));
  }

  private Entry declare(PnmlElement element, boolean place) {
    if (element.id().isEmpty()) {
      throw element.error("has no id");
    }
    Entry entry = new Entry(place, element.line());
    Entry earlier = entries.put(element.id(), entry);
    if (earlier != null) {
      throw element.error(
          ("has the same id as the " + (earlier.place ? "place" : "transition"))
              + (" on line "
                  + earlier.line
                  + ", so its arcs are ambiguous: rename one of the two"));
    }
    return entry;
  }

  void arc(PnmlElement arc, Kind kind, long weight) {
    if (arc.source().isEmpty() || arc.target().isEmpty()) {
      throw arc.error("has no " + (arc.source().isEmpty() ? "source" : "target"));
    }
    if (!join(arc, kind, weight)) {
      waiting.add(new WaitingArc(arc, kind, weight));
    }
  }

  private boolean join(PnmlElement arc, Kind kind, long weight) {
    Entry source = entries.get(arc.source());
    Entry target = entries.get(arc.target());
    if (source == null || target == null || source.index < 0 || target.index < 0) {
      return false;
    }
    if (source.place == target.place) {
      throw arc.error("joins two " + (source.place ? "places" : "transitions"));
    }
    int p = source.place ? source.index : target.index;
    int t = source.place ? target.index : source.index;
    if (kind == Kind.READ || kind == Kind.INHIBITOR) {
      draft.arc(p, t, kind == Kind.READ ? Role.READ : Role.INHIBITOR, weight, arc.line());
      return true;
    }
    if (source.place || kind == Kind.BOTH) {
      draft.arc(p, t, Role.INPUT, weight, arc.line());
    }
    if (target.place || kind == Kind.BOTH) {
      draft.arc(p, t, Role.OUTPUT, weight, arc.line());
    }
    return true;
  }

  /** The number of the place that an id finally denotes, or -1. Call it after {@link #build}. */
  int placeIndex(String id) {
    Entry entry = entries.get(id);
    return entry != null && entry.place ? entry.index : -1;
  }

  ExtendedNet build(String name) {
    for (Reference reference : references.values()) {
      resolve(reference);
    }
    for (WaitingArc late : waiting) {
      PnmlElement arc = late.arc();
      if (!join(arc, late.kind(), late.weight())) {
        String unknown = entries.containsKey(arc.source()) ? arc.target() : arc.source();
        throw arc.error("names the unknown node " + quote(unknown));
      }
    }
    waiting.clear();
    return draft.build(name);
  }

  /** Follows a chain to its node and resolves every link, so that each is walked once. */
  private void resolve(Reference start) {
    List<Entry> chain = new ArrayList<>();
    int index = start.entry().index;
    Reference link = start;
    while (index < 0 && link != null) {
      if (link.entry().visited) {
        throw link.element().error("lies on a cycle of references");
      }
      link.entry().visited = true;
      chain.add(link.entry());
      Entry target = entries.get(link.ref());
      if (target == null) {
        throw link.element().error("refers to the unknown node " + quote(link.ref()));
      }
      if (target.place != link.entry().place) {
        throw link.element().error("refers to " + quote(link.ref()) + ", a node of the other kind");
      }
      index = target.index;
      link = references.get(link.ref());
    }
    for (Entry entry : chain) {
      entry.index = index;
    }
  }
}
