package kong.reduce;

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
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/** Applies rewrites to a net, and writes down their equations and, if asked, their steps. */
final class Trace {
  private final WorkNet net;
  private final FreshNames names;
  private final boolean recording;
  private final List<Equation> equations = new FastList<>();
  private final List<Step> steps = new FastList<>();
  private boolean changed;

  Trace(WorkNet net, FreshNames names, boolean recording) {
    this.net = net;
    this.names = names;
    this.recording = recording;
  }

  void apply(RuleKind rule, Rewrite rewrite) {
    changed = true;
    List<Step.Copy> copies = new FastList<>();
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
              rule.label,
              ids(rewrite.places()),
              ids(rewrite.transitions()),
              Frozen.list(copies),
              ids(rewrite.removed()),
              Frozen.list(left)));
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

  /** The reduction since the last cut, when the net was {@code from}. */
  Reduction cut(Net from) {
    Net residual = changed ? net.toNet() : from.withUnits(null);
    Reduction reduction = new Reduction(from, residual, Frozen.list(equations), Frozen.list(steps));
    changed = false;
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
    List<String> ids = new FastList<>(vertices.size());
    for (Vertex vertex : vertices) {
      ids.add(vertex.id());
    }
    return Frozen.list(ids);
  }
}
