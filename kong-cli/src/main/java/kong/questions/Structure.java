package kong.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.pipeline.ReducedNet;
import kong.questions.Reason.Kind;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** The reasons that can be read off the arcs, the units or the graph, each in linear time. */
final class Structure {
  private static final int MOST_EQUATIONS = 8;

  private final ReducedNet prepared;
  private final Net net;
  private final Reasons.Names names;

  Structure(ReducedNet prepared) {
    this.prepared = prepared;
    net = prepared.net();
    names = new Reasons.Names(net);
  }

  /** An empty siphon that holds p. */
  Optional<Reason> siphon(int p) {
    long[] fed = fed();
    if (Bits.get(fed, p)) {
      return Optional.empty();
    }
    long[] siphon = Bits.empty(net.placeCount());
    Bits.set(siphon, p);
    IntArrayList queue = IntArrayList.newListWith(p);
    for (int next = 0; next < queue.size(); next++) {
      for (int t : net.producers(queue.get(next)).nodes()) {
        int[] inputs = net.pre(t).nodes();
        if (Arrays.stream(inputs).noneMatch(q -> Bits.get(siphon, q))) {
          int q = Arrays.stream(inputs).filter(r -> !Bits.get(fed, r)).findFirst().orElseThrow();
          Bits.set(siphon, q);
          queue.add(q);
        }
      }
    }
    int[] places = Bits.toArray(siphon);
    String text =
        net.producers(p).isEmpty()
            ? names.of(p) + " is empty at first, and no transition puts a token in it"
            : places.length == 1
                ? names.of(p) + " is empty at first, and whatever feeds it needs a token from it"
                : names.join(places, ", ")
                    + " are empty at first, and whatever feeds one of them needs a token from one of them";
    return Optional.of(new Reason(Kind.SIPHON, text, places));
  }

  /** The places outside the greatest empty siphon. */
  private long[] fed() {
    long[] fed = net.initial().support();
    for (int t : new SafeNetView(net).flowOrder()) {
      for (int p : net.post(t).nodes()) {
        Bits.set(fed, p);
      }
    }
    return fed;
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
        names.of(p) + " and " + names.of(q) + where + ", and " + Reasons.DECLARATION.text();
    return Optional.of(new Reason(Kind.UNITS, text, new int[] {p, q}));
  }

  /**
   * The agglomeration that parts two places <b>known not to be concurrent</b>. If it could hold two
   * tokens, they would be.
   */
  Optional<Reason> agglomeration(int p, int q) {
    TokenFlowGraph graph = prepared.graph();
    IntArrayList first = ancestors(p);
    IntArrayList second = ancestors(q);
    int fork = -1;
    while (first.notEmpty() && second.notEmpty() && first.getLast() == second.getLast()) {
      fork = first.removeAtIndex(first.size() - 1);
      second.removeAtIndex(second.size() - 1);
    }
    if (fork < 0 || first.isEmpty() || second.isEmpty()) {
      return Optional.empty();
    }
    if (!isPart(first.getLast()) || !isPart(second.getLast())) {
      return Optional.empty();
    }
    Set<Equation> used = new LinkedHashSet<>();
    first.reverseThis().addAll(second.reverseThis());
    first.forEach(v -> used.add(graph.removedBy(v).orElseThrow()));
    List<String> texts = new ArrayList<>();
    used.stream().limit(MOST_EQUATIONS).forEach(equation -> texts.add(text(equation)));
    if (used.size() > MOST_EQUATIONS) {
      texts.add("... (" + used.size() + " equations in all)");
    }
    String text =
        (prepared.hasStartUp() ? "once the net has started, " : "")
            + String.join(" and ", texts)
            + ", and "
            + graph.name(fork)
            + " never holds more than one token";
    return Optional.of(new Reason(Kind.EQUATION, text, graph.successorPlaces(fork)));
  }

  private boolean isPart(int v) {
    return prepared.graph().removedBy(v).orElseThrow().kind() == Equation.Kind.AGGLOMERATION;
  }

  /** A node and those above it, as long as there is only one way up. */
  private IntArrayList ancestors(int v) {
    IntArrayList path = IntArrayList.newListWith(v);
    while (prepared.graph().parents(path.getLast()).length == 1) {
      path.add(prepared.graph().parents(path.getLast())[0]);
    }
    return path;
  }

  /** An equation, with the user's labels for the user's places. */
  String text(Equation equation) {
    int count = equation.terms().size();
    List<String> shown = new ArrayList<>();
    equation.terms().take(Reasons.MOST_NAMED).forEach(term -> shown.add(name(term)));
    if (count > Reasons.MOST_NAMED) {
      shown.add(Reasons.Names.more(count));
    }
    String sum = equation.sum(shown);
    return name(equation.left())
        + (equation.kind() == Equation.Kind.AT_MOST ? " <= " : " = ")
        + sum;
  }

  private String name(String id) {
    return net.indexOfPlace(id) < 0 ? id : names.of(net.indexOfPlace(id));
  }
}
