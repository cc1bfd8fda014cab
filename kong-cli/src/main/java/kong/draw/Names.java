package kong.draw;

import java.util.HashMap;
import java.util.Map;
import kong.model.Equation;
import kong.model.Net;
import kong.model.io.PlaceLabels;

/** What a picture calls the nodes of a net, and of any net reduced from it, given their ids. */
public final class Names {
  private final Map<String, String> places = new HashMap<>();
  private final Map<String, String> transitions = new HashMap<>();

  public Names(Net original) {
    PlaceLabels labels = PlaceLabels.of(original);
    for (int p = 0; p < original.placeCount(); p++) {
      places.put(original.placeId(p), labels.get(p));
    }
    labels = PlaceLabels.ofTransitions(original);
    for (int t = 0; t < original.transitionCount(); t++) {
      transitions.put(original.transitionId(t), labels.get(t));
    }
  }

  public String place(String id) {
    return places.getOrDefault(id, id);
  }

  public String transition(String id) {
    return transitions.getOrDefault(id, id);
  }

  /** As on a blackboard: {@code p = q + 1}, without the tag. */
  public String equation(Equation equation) {
    String sum = equation.terms().collect(this::place).makeString(" + ");
    if (sum.isEmpty() || equation.constant() > 0) {
      sum += (sum.isEmpty() ? "" : " + ") + equation.constant();
    }
    return place(equation.left())
        + (equation.kind() == Equation.Kind.AT_MOST ? " ≤ " : " = ")
        + sum;
  }
}
