package kong.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Units;
import kong.model.behaviour.Siphons;
import kong.model.bits.Bits;
import kong.pipeline.ReducedNet;
import kong.questions.Reason.Kind;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The reasons that can be read off the arcs, the units or the graph, each in linear time. */
final class StructuralReasons {
  /** The most equations that a sentence spells out. */
  private static final int MOST_EQUATIONS = 8;

  private final ReducedNet reduced;
  private final Net net;
  private final IntFunction<String> names;

  StructuralReasons(ReducedNet reduced) {
    this.reduced = reduced;
    net = reduced.net();
    names = Reasons.names(net);
  }

  /** An empty siphon that holds p. */
  Optional<Reason> siphon(int p) {
    long[] markable = Siphons.markable(net);
    if (Bits.get(markable, p)) {
      return Optional.empty();
    }
    long[] siphon = Bits.empty(net.placeCount());
    Bits.set(siphon, p);
    IntArrayList queue = IntArrayList.newListWith(p);
    for (int next = 0; next < queue.size(); next++) {
      for (int t : net.producers(queue.get(next)).nodes()) {
        int[] inputs = net.pre(t).nodes();
        if (Arrays.stream(inputs).noneMatch(q -> Bits.get(siphon, q))) {
          int q =
              Arrays.stream(inputs).filter(r -> !Bits.get(markable, r)).findFirst().orElseThrow();
          Bits.set(siphon, q);
          queue.add(q);
        }
      }
    }
    int[] places = Bits.toArray(siphon);
    String text =
        net.producers(p).isEmpty()
            ? names.apply(p) + " is empty at first, and no transition puts a token in it"
            : places.length == 1
                ? names.apply(p) + " is empty at first, and whatever feeds it needs a token from it"
                : String.join(", ", Reasons.abridged(places.length, i -> names.apply(places[i])))
                    + " are empty at first, and whatever feeds one of them needs a token from one of them";
    return Optional.of(new Reason(Kind.SIPHON, text, places));
  }

  /** The declaration, if it keeps two different places apart. */
  Optional<Reason> units(int p, int q) {
    if (p == q || !net.declaredSafe()) {
      return Optional.empty();
    }
    Units units = net.units().orElseThrow();
    int u = units.unitOf(p);
    int v = units.unitOf(q);
    if (units.disjoint(u, v)) {
      return Optional.empty();
    }
    String where =
        u == v
            ? " are both in unit " + units.id(u)
            : " are in the nested units " + units.id(u) + " and " + units.id(v);
    String text =
        names.apply(p) + " and " + names.apply(q) + where + ", and " + Reasons.DECLARATION.text();
    return Optional.of(new Reason(Kind.UNITS, text, new int[] {p, q}));
  }

  /**
   * The agglomeration that has p and q under different children, given that they are <b>known not
   * to be concurrent</b>. It never holds two tokens, or else they would be.
   */
  Optional<Reason> agglomeration(int p, int q) {
    TokenFlowGraph graph = reduced.graph();
    IntArrayList first = ancestors(p);
    IntArrayList second = ancestors(q);
    int fork = -1;
    while (first.notEmpty() && second.notEmpty() && first.getLast() == second.getLast()) {
      fork = first.removeAtIndex(first.size() - 1);
      second.removeAtIndex(second.size() - 1);
    }
    if (fork < 0 || !endsInAgglomeration(first) || !endsInAgglomeration(second)) {
      return Optional.empty();
    }
    Set<Equation> used = new LinkedHashSet<>();
    first.reverseThis().addAll(second.reverseThis());
    first.forEach(v -> used.add(graph.removedBy(v).orElseThrow()));
    List<String> texts =
        new ArrayList<>(used.stream().limit(MOST_EQUATIONS).map(this::text).toList());
    if (used.size() > MOST_EQUATIONS) {
      texts.add("... (" + used.size() + " equations in all)");
    }
    String text =
        (reduced.hasStartUp() ? "once the net has started, " : "")
            + String.join(" and ", texts)
            + ", and "
            + graph.name(fork)
            + " never holds more than one token";
    return Optional.of(new Reason(Kind.EQUATION, text, graph.successorPlaces(fork)));
  }

  private boolean endsInAgglomeration(IntArrayList path) {
    return path.notEmpty()
        && reduced.graph().removedBy(path.getLast()).orElseThrow().kind()
            == Equation.Kind.AGGLOMERATION;
  }

  /** A node and those above it, as long as there is only one way up. */
  private IntArrayList ancestors(int v) {
    IntArrayList path = IntArrayList.newListWith(v);
    while (reduced.graph().parents(path.getLast()).length == 1) {
      path.add(reduced.graph().parents(path.getLast())[0]);
    }
    return path;
  }

  /** An equation, with the user's labels for the user's places. */
  String text(Equation equation) {
    List<String> shown =
        Reasons.abridged(equation.terms().size(), i -> name(equation.terms().get(i)));
    String sign = equation.kind() == Equation.Kind.AT_MOST ? " <= " : " = ";
    return name(equation.left()) + sign + equation.sum(shown);
  }

  private String name(String id) {
    return net.indexOfPlace(id) < 0 ? id : names.apply(net.indexOfPlace(id));
  }
}
