package kong.cli.output;

import java.util.List;
import kong.api.PetriNet;

/** What the rows of a result stand for. */
public enum Items {
  PLACES,
  TRANSITIONS,
  UNITS;

  List<String> ids(PetriNet net) {
    return this == PLACES ? net.places() : this == TRANSITIONS ? net.transitions() : net.units();
  }

  /** What people call them: all different, and on one line each. */
  List<String> labels(PetriNet net) {
    return this == PLACES
        ? net.placeLabels()
        : this == UNITS ? net.units() : net.transitionLabels();
  }
}
