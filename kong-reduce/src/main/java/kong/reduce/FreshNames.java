package kong.reduce;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import kong.model.Net;
import kong.model.Node;

/**
 * Makes ids that no node of a net has as its id or name: {@code a1}, {@code a2}, ... for places,
 * with a longer prefix if the net uses such names itself, and {@code t_1} for a copy of {@code t}.
 */
final class FreshNames {
  private final Net net;
  private final Map<String, String> originals = new HashMap<>();
  private final Set<String> taken = new HashSet<>();
  private String prefix = "";
  private int places;
  private int copies;

  FreshNames(Net net) {
    this.net = net;
  }

  String place() {
    if (prefix.isEmpty()) {
      Set<String> stems = new HashSet<>();
      for (int i = 0; i < net.placeCount() + net.transitionCount(); i++) {
        addStem(node(i).id(), stems);
        addStem(node(i).name(), stems);
      }
      prefix = "a";
      while (stems.contains(prefix)) {
        prefix += "a";
      }
    }
    return prefix + ++places;
  }

  String copyOf(String source) {
    if (taken.isEmpty()) {
      for (int i = 0; i < net.placeCount() + net.transitionCount(); i++) {
        taken.add(node(i).id());
        taken.add(node(i).name());
      }
    }
    String original = originals.getOrDefault(source, source);
    String id;
    do {
      id = original + "_" + ++copies;
    } while (taken.contains(id));
    originals.put(id, original);
    return id;
  }

  private Node node(int i) {
    return i < net.placeCount() ? net.place(i) : net.transition(i - net.placeCount());
  }

  private static void addStem(String name, Set<String> stems) {
    if (name.startsWith("a")) {
      int end = name.length();
      while (Character.isDigit(name.charAt(end - 1))) {
        end--;
      }
      if (end < name.length()) {
        stems.add(name.substring(0, end));
      }
    }
  }
}
