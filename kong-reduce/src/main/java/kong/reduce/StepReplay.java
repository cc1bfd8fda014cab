package kong.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Step;
import kong.reduce.net.Place;
import kong.reduce.net.Transition;
import kong.reduce.net.Vertex;
import kong.reduce.net.WorkNet;

/** The nets that a reduction went through, rebuilt from its recorded steps. They have no units. */
public final class StepReplay {
  private final WorkNet net;
  private final Map<String, Place> places = new HashMap<>();
  private final Map<String, Transition> transitions = new HashMap<>();

  private StepReplay(Net start) {
    net = new WorkNet(start);
    net.places().forEach(place -> places.put(place.id(), place));
    net.transitions().forEach(transition -> transitions.put(transition.id(), transition));
  }

  /** Returns the net after one step, given the net before it, in time linear in the net. */
  public static Net apply(Net before, Step step) {
    StepReplay replay = new StepReplay(before);
    replay.take(step);
    return replay.net.toNet();
  }

  private void take(Step step) {
    for (Step.Copy copy : step.copies()) {
      Transition source = find(transitions, copy.source());
      transitions.put(
          copy.id(), net.copy(source, copy.id(), find(places, copy.place()), copy.reads()));
    }
    for (String id : step.removedTransitions()) {
      net.remove(find(transitions, id));
    }
    for (Equation equation : step.equations()) {
      if (equation.kind() == Equation.Kind.AGGLOMERATION) {
        List<Place> parts = new ArrayList<>();
        for (String id : equation.terms()) {
          parts.add(find(places, id));
        }
        places.put(equation.left(), net.merge(parts, equation.left()));
      } else {
        net.remove(find(places, equation.left()));
      }
    }
  }

  private static <V extends Vertex> V find(Map<String, V> vertices, String id) {
    V vertex = vertices.get(id);
    if (vertex == null || vertex.removed || !vertex.id().equals(id)) {
      throw new IllegalArgumentException("the step is for another net: this one has no " + id);
    }
    return vertex;
  }
}
