package kong.cli.output;

import java.util.ArrayList;
import java.util.List;
import kong.model.Net;
import kong.model.Units;
import kong.model.io.text.PlaceLabels;

/** What the rows of a result stand for. Names are only worked out when they are asked for. */
public interface Items {
  /** {@code places}, {@code transitions} or {@code units}. */
  String kind();

  List<String> ids();

  /** What people call them: all different, and on one line each. */
  List<String> labels();

  static Items places(Net net) {
    return new Nodes(net, true);
  }

  static Items transitions(Net net) {
    return new Nodes(net, false);
  }

  static Items units(Units units) {
    return new UnitTree(units);
  }

  /** The places of a net, or its transitions. */
  record Nodes(Net net, boolean places) implements Items {
    @Override
    public String kind() {
      return places ? "places" : "transitions";
    }

    @Override
    public List<String> ids() {
      List<String> ids = new ArrayList<>();
      for (int i = 0; i < (places ? net.placeCount() : net.transitionCount()); i++) {
        ids.add(places ? net.placeId(i) : net.transitionId(i));
      }
      return ids;
    }

    @Override
    public List<String> labels() {
      return (places ? PlaceLabels.of(net) : PlaceLabels.ofTransitions(net)).all();
    }
  }

  /** The units of a net. */
  record UnitTree(Units units) implements Items {
    @Override
    public String kind() {
      return "units";
    }

    @Override
    public List<String> ids() {
      List<String> ids = new ArrayList<>();
      for (int u = 0; u < units.count(); u++) {
        ids.add(units.id(u));
      }
      return ids;
    }

    @Override
    public List<String> labels() {
      return ids();
    }
  }
}
