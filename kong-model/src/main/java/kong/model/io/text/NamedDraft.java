package kong.model.io.text;

import static kong.model.io.text.Messages.quote;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import kong.model.ExtendedNet;
import kong.model.Node;
import kong.model.io.text.NetDraft.Role;
import org.eclipse.collections.impl.map.mutable.primitive.LongLongHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A {@link NetDraft} for a text format that refers to nodes by name. Nodes are numbered by first
 * mention, and each must be declared once. Faults are reported at the text's current line.
 */
public final class NamedDraft {
  /** The places, or the transitions. */
  public final class Nodes {
    private final String kind;
    private final boolean arePlaces;
    private final ObjectIntHashMap<String> numbers = new ObjectIntHashMap<>();
    private final Map<String, Integer> undeclaredLines = new LinkedHashMap<>();
    private final Map<String, Integer> repeats = new HashMap<>();

    private Nodes(String kind, boolean arePlaces) {
      this.kind = kind;
      this.arePlaces = arePlaces;
    }

    /** The number of the node with this id, or -1. */
    public int find(String id) {
      return numbers.getIfAbsent(id, -1);
    }

    /** The number of a node that is declared before or after this mention. */
    public int mention(String id) {
      if (find(id) < 0) {
        undeclaredLines.put(id, text.line());
        return add(Node.of(id));
      }
      return find(id);
    }

    /** The number of a node that needs no declaration but this use. */
    public int findOrDeclare(String id) {
      undeclaredLines.remove(id);
      return find(id) < 0 ? add(Node.of(id)) : find(id);
    }

    public int declare(Node node) {
      int known = find(node.id());
      if (known >= 0 && undeclaredLines.remove(node.id()) == null) {
        throw text.error(kind + " " + quote(node.id()) + " is declared twice");
      }
      return known >= 0 ? known : add(node);
    }

    /** Declares a node whose name may repeat. The second {@code a} gets the id {@code a#2}. */
    public int declareAnother(String name, String label, Node.@Nullable Position position) {
      String id = name;
      while (find(id) >= 0) {
        id = name + "#" + (repeats.merge(name, 1, Integer::sum) + 1);
      }
      return add(new Node(id, label, position));
    }

    private int add(Node node) {
      int number = arePlaces ? draft.place(node, text.line()) : draft.transition(node, text.line());
      numbers.put(node.id(), number);
      return number;
    }

    private void requireDeclared() {
      for (Map.Entry<String, Integer> use : undeclaredLines.entrySet()) {
        throw new InputException(
            text.file(), use.getValue(), kind + " " + quote(use.getKey()) + " is not declared");
      }
    }
  }

  public final Nodes places = new Nodes("place", true);
  public final Nodes transitions = new Nodes("transition", false);

  private final Text text;
  private final Warnings warnings;
  private final NetDraft draft;
  private final Map<Role, LongLongHashMap> listed = new EnumMap<>(Role.class);

  public NamedDraft(Text text, Warnings warnings) {
    this.text = text;
    this.warnings = warnings;
    this.draft = new NetDraft(text.file(), warnings);
  }

  public void addTokens(int place, long count) {
    draft.addTokens(place, count, text.line());
  }

  public void capacity(int place, long capacity) {
    draft.capacity(place, capacity, text.line());
  }

  /** Adds an arc, unless its weight is 0. Parallel arcs add up. */
  public void arc(int place, int transition, Role role, long weight) {
    if (weight > 0) {
      draft.arc(place, transition, role, weight, text.line());
    }
  }

  /** Adds an arc of a format whose arcs form a set, so that one listed twice counts once. */
  public void arcOnce(int place, int transition, Role role, long weight) {
    if (weight == 0) {
      throw text.error("the weight of the arc is 0");
    }
    LongLongHashMap listedWeights = listed.computeIfAbsent(role, any -> new LongLongHashMap());
    long key = (long) place * Limits.TRANSITIONS + transition;
    long earlier = listedWeights.get(key);
    if (earlier == 0) {
      listedWeights.put(key, weight);
      arc(place, transition, role, weight);
    } else if (earlier == weight) {
      warnings.add("arc twice", text.line(), "an arc is listed twice: it counts once");
    } else {
      throw text.error("the arc has the weight " + earlier + " and also " + weight);
    }
  }

  public ExtendedNet build(String name) {
    places.requireDeclared();
    transitions.requireDeclared();
    return draft.build(name);
  }
}
