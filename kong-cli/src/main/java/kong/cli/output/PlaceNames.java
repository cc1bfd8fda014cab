package kong.cli.output;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Node;
import kong.model.Reduction;
import kong.model.io.text.InputException;
import kong.model.io.text.Messages;

/** Spells a reduction with the names of the places, for tools such as SMPT that ignore ids. */
public final class PlaceNames {
  private PlaceNames() {}

  /**
   * The same reduction, in which each place that has a name has it as its id.
   *
   * @param source what messages call the net's file
   * @throws InputException if two places would get one id
   */
  public static Reduction of(Reduction reduction, String source) {
    Net net = reduction.original();
    Map<String, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (int p = 0; p < net.placeCount(); p++) {
      String name = net.place(p).name().isEmpty() ? net.placeId(p) : net.place(p).name();
      if (!taken.add(name)) {
        throw new InputException(
            source,
            0,
            "--names needs different names, but several places are named " + Messages.quote(name));
      }
      names.put(net.placeId(p), name);
    }
    for (Equation equation : reduction.equations()) {
      if (equation.kind() == Equation.Kind.AGGLOMERATION) {
        String fresh = equation.left();
        while (!taken.add(fresh)) {
          fresh += "_";
        }
        names.put(equation.left(), fresh);
      }
    }
    UnaryOperator<String> rename = id -> names.getOrDefault(id, id);
    List<Equation> equations =
        reduction.equations().stream()
            .map(
                e ->
                    new Equation(
                        e.kind(),
                        rename.apply(e.left()),
                        e.terms().collect(rename::apply),
                        e.constant(),
                        e.line()))
            .toList();
    return Reduction.of(renamed(net, rename), renamed(reduction.residual(), rename), equations);
  }

  private static Net renamed(Net net, UnaryOperator<String> rename) {
    return NetBuilder.startingFrom(net, p -> Node.of(rename.apply(net.placeId(p)))).build();
  }
}
