package kong.model.io.pnml;

import static kong.model.io.text.Messages.quote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import kong.model.Net;
import kong.model.Units;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.UnitsDraft;

/** The {@code structure} of a PNML file's NUPN block, kept until all places are known. */
final class PnmlUnits {
  private record Unit(String id, int line, String places, String subunits) {}

  private final String file;
  private final int line;
  private final String root;
  private final boolean safe;
  private final List<Unit> units = new ArrayList<>();

  /** Reads the element to its end. */
  PnmlUnits(Xml xml) throws IOException {
    file = xml.file();
    line = xml.line();
    root = xml.attribute("root");
    safe = xml.attribute("safe").equals("true");
    while (xml.nextChild()) {
      if (!xml.name().equals("unit")) {
        xml.skip();
      } else if (units.size() < Limits.UNITS) {
        units.add(unit(xml));
      } else {
        throw xml.error(Limits.exceeded("units", Limits.UNITS));
      }
    }
  }

  private static Unit unit(Xml xml) throws IOException {
    String id = xml.attribute("id");
    int line = xml.line();
    StringBuilder places = new StringBuilder();
    StringBuilder subunits = new StringBuilder();
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "places" -> places.append(' ').append(xml.text());
        case "subunits" -> subunits.append(' ').append(xml.text());
        default -> xml.skip();
      }
    }
    return new Unit(id, line, places.toString(), subunits.toString());
  }

  Units over(Net net, PnmlGraph graph) {
    UnitsDraft draft = new UnitsDraft(file, line, net.placeCount());
    Map<String, Integer> index = new HashMap<>();
    for (Unit unit : units) {
      int u = draft.unit(unit.id(), unit.line());
      if (unit.id().isEmpty() || index.put(unit.id(), u) != null) {
        throw draft.error(u, "needs an id of its own");
      }
    }
    for (int u = 0; u < units.size(); u++) {
      for (StringTokenizer ids = new StringTokenizer(units.get(u).places());
          ids.hasMoreTokens(); ) {
        String id = ids.nextToken();
        int place = graph.placeIndex(id);
        if (place < 0) {
          throw draft.error(u, "names the unknown place " + quote(id));
        }
        draft.own(u, place, id);
      }
      for (StringTokenizer ids = new StringTokenizer(units.get(u).subunits());
          ids.hasMoreTokens(); ) {
        String id = ids.nextToken();
        Integer subunit = index.get(id);
        if (subunit == null) {
          throw draft.error(u, "names the unknown unit " + quote(id));
        }
        draft.nest(u, subunit);
      }
    }
    Integer rootIndex = index.get(root);
    if (rootIndex == null) {
      throw new InputException(file, line, "the root unit " + quote(root) + " does not exist");
    }
    return draft.build(net, rootIndex, safe);
  }
}
