package kong.model.io.text;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import kong.model.Net;
import kong.model.Node;
import org.jspecify.annotations.Nullable;

/**
 * What people call the places, or the transitions, of a net. A label is the node's name when its id
 * is one that an editor made up, and else its id. A name that repeats, or that is another node's
 * id, gets its id beside it: {@code wait (p7)}. Labels are all different, and hold no line end.
 */
public final class PlaceLabels {
  /** What {@link #find} returns for a text that fits no node. */
  public static final int UNKNOWN = -1;

  /** What {@link #find} returns for the name of several nodes. */
  public static final int AMBIGUOUS = -2;

  /** The holder class delays compiling the pattern until a net has names. */
  private static final class Generated {
    /** A counter after a short or generic prefix, or a long hexadecimal stamp anywhere. */
    static final Pattern ID =
        Pattern.compile(
            "(?i)(sub\\d+_){0,9}([a-z_]{0,2}|[a-z]?id|place|trans|transition|node|pid|tid|obj)"
                + "[-_ .:]?\\d[-_.\\d]*(_op_\\d+)?"
                + "|[a-z](-[0-9a-f]+){3,9}"
                + "|.{0,40}[0-9a-f]{8}[-_]?([0-9a-f]{4}[-_]?){3}[0-9a-f]{12}.*"
                + "|.{0,40}\\d{9}");
  }

  private final String noun;
  private final Node[] nodes;
  private final String[] labels;
  private @Nullable Map<String, Integer> index;

  private PlaceLabels(String noun, int count, IntFunction<Node> node) {
    this.noun = noun;
    nodes = new Node[count];
    labels = new String[count];
    boolean plain = true;
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = node.apply(i);
      labels[i] = preferred(nodes[i]);
      plain &= labels[i].equals(nodes[i].id());
    }
    if (!plain) {
      disambiguate();
    }
  }

  public static PlaceLabels of(Net net) {
    return new PlaceLabels("place", net.placeCount(), net::place);
  }

  public static PlaceLabels ofTransitions(Net net) {
    return new PlaceLabels("transition", net.transitionCount(), net::transition);
  }

  private static String preferred(Node node) {
    String name = node.name().equals(node.id()) ? "" : Messages.oneLine(node.name());
    String id = Messages.oneLine(node.id());
    return !name.isEmpty() && Generated.ID.matcher(id).matches() ? name : id.isEmpty() ? "{}" : id;
  }

  private void disambiguate() {
    Set<String> taken = new HashSet<>();
    for (Node node : nodes) {
      taken.add(node.id());
    }
    Map<String, Integer> uses = new HashMap<>();
    for (String label : labels) {
      uses.put(label, uses.getOrDefault(label, 0) + 1);
    }
    for (int i = 0; i < nodes.length; i++) {
      if (!labels[i].equals(nodes[i].id())) {
        if (uses.getOrDefault(labels[i], 0) > 1 || taken.contains(labels[i])) {
          labels[i] += " (" + Messages.oneLine(nodes[i].id()) + ")";
        }
        while (!taken.add(labels[i])) {
          labels[i] += " #" + i;
        }
      }
    }
  }

  public String get(int node) {
    return labels[node];
  }

  /** All labels, in the order of the nodes. */
  public List<String> all() {
    return List.copyOf(Arrays.asList(labels));
  }

  /** The node with this id or, failing that, this label or this name; or a negative constant. */
  public synchronized int find(String text) {
    if (index == null) {
      index = new HashMap<>();
      for (int i = 0; i < nodes.length; i++) {
        if (!nodes[i].name().isEmpty() && index.put(nodes[i].name(), i) != null) {
          index.put(nodes[i].name(), AMBIGUOUS);
        }
      }
      for (int i = 0; i < nodes.length; i++) {
        index.put(labels[i], i);
        index.put(nodes[i].id(), i);
      }
    }
    return index.getOrDefault(text, UNKNOWN);
  }

  /** Why {@link #find} found no single place for this text. */
  public String whyNot(String text) {
    if (find(text) != AMBIGUOUS) {
      return "the net has no " + noun + " " + Messages.quote(text);
    }
    List<String> ids =
        Arrays.stream(nodes).filter(n -> n.name().equals(text)).limit(5).map(Node::id).toList();
    return "several "
        + noun
        + "s are named "
        + Messages.quote(text)
        + ": use an id, such as "
        + String.join(", ", ids);
  }
}
