package kong.draw;

import java.util.HashMap;
import java.util.Map;
import kong.model.Equation;
import kong.model.Net;
import kong.model.io.text.PlaceLabels;

/** What a picture calls the nodes of a net, and of any net reduced from it, given their ids. */
public final class DisplayNames {
  private static final int KEPT_AT_EACH_END = 13;

  private final Map<String, String> places = new HashMap<>();
  private final Map<String, String> transitions = new HashMap<>();

  public DisplayNames(Net original) {
    PlaceLabels labels = PlaceLabels.of(original);
    for (int p = 0; p < original.placeCount(); p++) {
      places.put(original.placeId(p), labels.get(p));
    }
    labels = PlaceLabels.ofTransitions(original);
    for (int t = 0; t < original.transitionCount(); t++) {
      transitions.put(original.transitionId(t), labels.get(t));
    }
  }

  /** The same, with the middle cut out of each long name that can then still be told apart. */
  public static DisplayNames brief(Net original) {
    DisplayNames names = new DisplayNames(original);
    shorten(names.places);
    shorten(names.transitions);
    return names;
  }

  private static void shorten(Map<String, String> names) {
    Map<String, Integer> uses = new HashMap<>();
    names.values().forEach(name -> uses.merge(cut(name), 1, Integer::sum));
    names.replaceAll((id, name) -> uses.getOrDefault(cut(name), 0) == 1 ? cut(name) : name);
  }

  private static String cut(String name) {
    int[] text = name.codePoints().toArray();
    return text.length <= 2 * KEPT_AT_EACH_END + 5
        ? name
        : new String(text, 0, KEPT_AT_EACH_END)
            + "…"
            + new String(text, text.length - KEPT_AT_EACH_END, KEPT_AT_EACH_END);
  }

  public String place(String id) {
    return places.getOrDefault(id, id);
  }

  public String transition(String id) {
    return transitions.getOrDefault(id, id);
  }

  /** The equation without its tag, as in {@code p = q + 1}. */
  public String equation(Equation equation) {
    String sum = equation.sum(equation.terms().collect(this::place));
    return place(equation.left())
        + (equation.kind() == Equation.Kind.AT_MOST ? " ≤ " : " = ")
        + sum;
  }
}
