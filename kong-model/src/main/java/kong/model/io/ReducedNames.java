package kong.model.io;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import kong.model.Equation;
import kong.model.Net;
import kong.model.io.text.InputException;
import kong.model.io.text.Messages;
import kong.model.io.text.PlaceLabels;

/**
 * Matches the names in a reduced-net file with the places of the original net.
 *
 * <p>A reducer uses either ids or names throughout, and one place's name may be another's id. So
 * names are used throughout if they fit the whole file and ids do not. Otherwise each is an id or,
 * failing that, a unique name. What fits no place stays as it is, for the graph's checks to report.
 */
final class ReducedNames {
  private ReducedNames() {}

  /** The id that each name of the file stands for. */
  static Map<String, String> match(
      Net original, List<Equation> equations, Net residual, IntUnaryOperator lineOf, String file) {
    Map<String, Integer> lines = new LinkedHashMap<>();
    Set<String> fresh = new HashSet<>();
    for (Equation equation : equations) {
      lines.putIfAbsent(equation.left(), equation.line());
      for (String term : equation.terms()) {
        lines.putIfAbsent(term, equation.line());
      }
      if (equation.kind() == Equation.Kind.AGGLOMERATION) {
        fresh.add(equation.left());
      }
    }
    for (int p = 0; p < residual.placeCount(); p++) {
      lines.putIfAbsent(residual.placeId(p), lineOf.applyAsInt(p));
    }
    Map<String, Integer> byName = new HashMap<>();
    for (int p = 0; p < original.placeCount(); p++) {
      String name = original.place(p).name();
      byName.merge(name.isEmpty() ? original.placeId(p) : name, p, (a, b) -> PlaceLabels.AMBIGUOUS);
    }
    List<String> old = lines.keySet().stream().filter(name -> !fresh.contains(name)).toList();
    boolean namesThroughout =
        !old.stream().allMatch(name -> original.indexOfPlace(name) >= 0)
            && old.stream().allMatch(byName::containsKey);

    PlaceLabels labels = PlaceLabels.of(original);
    Map<String, String> ids = new HashMap<>();
    Map<String, String> spellings = new HashMap<>();
    for (Map.Entry<String, Integer> mention : lines.entrySet()) {
      String name = mention.getKey();
      String id = name;
      if (!fresh.contains(name)) {
        int place =
            namesThroughout ? byName.getOrDefault(name, PlaceLabels.UNKNOWN) : labels.find(name);
        if (place == PlaceLabels.AMBIGUOUS) {
          throw new InputException(
              file, mention.getValue(), "several places are named " + Messages.quote(name));
        }
        id = place < 0 ? name : original.placeId(place);
      } else if (namesThroughout && original.indexOfPlace(name) >= 0) {
        while (original.indexOfPlace(id) >= 0
            || lines.containsKey(id)
            || spellings.containsKey(id)) {
          id += "'";
        }
      }
      String other = spellings.put(id, name);
      if (other != null) {
        throw new InputException(
            file,
            mention.getValue(),
            Messages.quote(name) + " and " + Messages.quote(other) + " are the same place");
      }
      ids.put(name, id);
    }
    return ids;
  }
}
