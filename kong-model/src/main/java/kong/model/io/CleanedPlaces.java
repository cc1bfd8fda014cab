package kong.model.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.model.Arcs;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;

/**
 * Puts back the places without arcs that Shrink's {@code --clean} leaves out of a residual net. A
 * missing place comes back only if no transition changes the sum of the original places it stands
 * for, which proves its marking constant. Any other stays missing, for the graph's checks to
 * report.
 */
final class CleanedPlaces {
  private CleanedPlaces() {}

  static void restore(Net original, List<Equation> equations, Net residual, NetBuilder into) {
    Set<String> missing = new LinkedHashSet<>();
    Map<String, Equation> agglomerations = new HashMap<>();
    for (int p = 0; p < original.placeCount(); p++) {
      missing.add(original.placeId(p));
    }
    for (Equation equation : equations) {
      if (equation.kind() == Equation.Kind.AGGLOMERATION) {
        agglomerations.put(equation.left(), equation);
        missing.add(equation.left());
        equation.terms().forEach((String part) -> missing.remove(part));
      } else {
        missing.remove(equation.left());
      }
    }
    Set<String> visited = new HashSet<>();
    for (String id : missing) {
      if (residual.indexOfPlace(id) < 0) {
        long tokens = constantSum(original, id, agglomerations, visited);
        if (tokens >= 0) {
          into.place(id, tokens);
        }
      }
    }
  }

  /** The tokens under a place if they never change, or -1. */
  private static long constantSum(
      Net original, String id, Map<String, Equation> agglomerations, Set<String> visited) {
    IntLongHashMap effect = new IntLongHashMap();
    long tokens = 0;
    List<String> pending = new ArrayList<>(List.of(id));
    try {
      while (!pending.isEmpty()) {
        String part = pending.remove(pending.size() - 1);
        Equation sum = agglomerations.get(part);
        int p = original.indexOfPlace(part);
        if (!visited.add(part) || (sum == null && p < 0)) {
          return -1;
        }
        if (sum != null) {
          sum.terms().each(pending::add);
        } else {
          tokens = Math.addExact(tokens, original.initial().tokens(p));
          add(effect, original.producers(p), 1);
          add(effect, original.consumers(p), -1);
        }
      }
    } catch (ArithmeticException e) {
      return -1;
    }
    return effect.allSatisfy(change -> change == 0) ? tokens : -1;
  }

  private static void add(IntLongHashMap effect, Arcs arcs, int sign) {
    for (int i = 0; i < arcs.size(); i++) {
      effect.put(arcs.node(i), Math.addExact(effect.get(arcs.node(i)), sign * arcs.weight(i)));
    }
  }
}
