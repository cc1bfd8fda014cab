package kong.reduce;

import java.util.ArrayList;
import java.util.List;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Vertex;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.Rule;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;

/** Applies rewrites to a net, and writes down their equations and, if asked, their steps. */
final class Rewriter {
  private final WorkNet net;
  private final FreshNames names;
  private final boolean recording;
  private final List<Equation> equations = new ArrayList<>();
  private final List<Step> steps = new ArrayList<>();

  Rewriter(WorkNet net, boolean recording) {
    this.net = net;
    names = new FreshNames(net.toNet());
    this.recording = recording;
  }

  void apply(Rule rule, Rewrite rewrite) {
    List<Step.Copy> copies = new ArrayList<>();
    for (Rewrite.Copy copy : rewrite.copies()) {
      String id = names.copyOf(copy.source().id());
      copies.add(new Step.Copy(id, copy.source().id(), copy.place().id(), copy.reads()));
      net.copy(copy.source(), id, copy.place(), copy.reads());
    }
    Equation.Kind kind = rewrite.kind();
    List<Equation> left = kind == null ? List.of() : List.of(equation(kind, rewrite));
    if (recording) {
      steps.add(
          new Step(
              rule.name,
              ids(rewrite.places()),
              ids(rewrite.transitions()),
              Lists.immutable.withAll(copies),
              ids(rewrite.removed()),
              Lists.immutable.withAll(left)));
    }
    for (Transition transition : rewrite.removed()) {
      net.remove(transition);
    }
    for (Equation equation : left) {
      equations.add(equation);
      if (kind == Equation.Kind.AGGLOMERATION) {
        net.merge(rewrite.places(), equation.left());
      } else {
        net.remove(rewrite.places().get(0));
      }
    }
  }

  /** Returns the reduction since the last call, when the net was {@code from}. */
  Reduction cut(Net from) {
    Reduction reduction =
        new Reduction(
            from, net.toNet(), Lists.immutable.withAll(equations), Lists.immutable.withAll(steps));
    equations.clear();
    steps.clear();
    return reduction;
  }

  private Equation equation(Equation.Kind kind, Rewrite rewrite) {
    List<Place> places = rewrite.places();
    return kind == Equation.Kind.AGGLOMERATION
        ? new Equation(kind, names.place(), ids(places), 0, 0)
        : new Equation(
            kind, places.get(0).id(), ids(places.subList(1, places.size())), rewrite.constant(), 0);
  }

  private static ImmutableList<String> ids(List<? extends Vertex> vertices) {
    List<String> ids = new ArrayList<>(vertices.size());
    for (Vertex vertex : vertices) {
      ids.add(vertex.id());
    }
    return Lists.immutable.withAll(ids);
  }
}
