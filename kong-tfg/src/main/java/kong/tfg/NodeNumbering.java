package kong.tfg;

import java.util.ArrayList;
import java.util.List;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/**
 * Numbers the names of a reduction: first the places of the original net, with their own numbers,
 * then the other names as they occur, then one node for each constant.
 */
final class NodeNumbering {
  final List<NodeEquation> equations = new ArrayList<>();
  final int[] residualNodes;
  final int firstConstant;

  private final Net original;
  private final List<String> otherNames = new ArrayList<>();
  private final ObjectIntHashMap<String> otherNodes = new ObjectIntHashMap<>();

  NodeNumbering(Reduction reduction) {
    original = reduction.original();
    for (Equation equation : reduction.equations()) {
      int[] terms = new int[equation.terms().size() + (equation.hasConstant() ? 1 : 0)];
      equations.add(new NodeEquation(equation, node(equation.left()), terms));
      for (int i = 0; i < equation.terms().size(); i++) {
        terms[i] = node(equation.terms().get(i));
      }
    }
    residualNodes = new int[reduction.residual().placeCount()];
    for (int r = 0; r < residualNodes.length; r++) {
      String id = reduction.residual().placeId(r);
      // Trying the same number first spares a net that was not reduced its table of names.
      residualNodes[r] = r < original.placeCount() && id.equals(name(r)) ? r : node(id);
    }
    firstConstant = size();
    for (NodeEquation sum : equations) {
      if (sum.equation().hasConstant()) {
        sum.terms()[sum.terms().length - 1] = add(Long.toString(sum.equation().constant()));
      }
    }
  }

  int size() {
    return original.placeCount() + otherNames.size();
  }

  String name(int v) {
    int places = original.placeCount();
    return v < places ? original.placeId(v) : otherNames.get(v - places);
  }

  private int node(String name) {
    int place = original.indexOfPlace(name);
    if (place < 0 && !otherNodes.containsKey(name)) {
      otherNodes.put(name, add(name));
    }
    return place >= 0 ? place : otherNodes.get(name);
  }

  private int add(String name) {
    otherNames.add(name);
    return size() - 1;
  }
}
