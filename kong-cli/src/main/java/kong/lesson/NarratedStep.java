package kong.lesson;

import kong.draw.Names;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.reduce.StepReplay;
import kong.reduce.rules.Rules;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.api.list.MutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * A step in words, and the net that it leaves. A file has equations and no steps, so each equation
 * stands for one, which also takes the transitions that it shows to be dead or leaves idle.
 */
record NarratedStep(Step step, String title, String justification, Net after) {
  static int count(Study study) {
    Reduction reduction = study.reduction();
    return study.fromFile() ? reduction.equations().size() : reduction.steps().size();
  }

  static NarratedStep of(Study study, int index, Net before) {
    Names names = study.names();
    if (study.fromFile()) {
      return ofEquation(study.reduction().equations().get(index), before, names);
    }
    Step step = study.reduction().steps().get(index);
    return new NarratedStep(
        step,
        Rules.named(step.rule()).title,
        Rules.named(step.rule()).explain(step, names::place, names::transition),
        StepReplay.apply(before, step));
  }

  private static NarratedStep ofEquation(Equation equation, Net before, Names names) {
    boolean merges = equation.kind() == Equation.Kind.AGGLOMERATION;
    ImmutableList<String> places =
        merges ? equation.terms() : equation.terms().newWith(equation.left());
    String title = (merges ? "Agglomeration" : "Redundancy") + ", from line " + equation.line();
    String claim = "The file says " + names.equation(equation);
    String missing = places.detect(id -> before.indexOfPlace(id) < 0);
    Step step =
        step(places, neverEnabled(equation, before), FastList.newListWith(equation).toImmutable());
    if (missing != null) {
      String problem = ", but the net has no place " + names.place(missing) + " at this point.";
      return new NarratedStep(step, title, claim + problem, before);
    }
    boolean reused = merges && before.indexOfPlace(equation.left()) >= 0;
    if (reused || places.isEmpty() || places.distinct().size() < places.size()) {
      return new NarratedStep(step, title, claim + ", which uses a name twice.", before);
    }
    Net reduced = StepReplay.apply(before, step);
    ImmutableList<String> idle = newlyIdle(before, reduced);
    Net after = StepReplay.apply(reduced, step(places, idle, none()));
    String left = names.place(equation.left());
    String meaning =
        merges
            ? left + " replaces these places, and its tokens may be shared among them in any way."
            : left + " can go, since the equation says what it holds.";
    step = step(places, step.removedTransitions().newWithAll(idle), step.equations());
    return new NarratedStep(step, title, claim + ". The claim is that " + meaning, after);
  }

  private static Step step(
      ImmutableList<String> places,
      ImmutableList<String> removed,
      ImmutableList<Equation> equations) {
    return new Step("", places, removed, none(), removed, equations);
  }

  private static <T> ImmutableList<T> none() {
    return new FastList<T>().toImmutable();
  }

  /** The transitions that need more tokens than a constant place has. */
  private static ImmutableList<String> neverEnabled(Equation equation, Net net) {
    MutableList<String> neverEnabled = new FastList<>();
    int p = net.indexOfPlace(equation.left());
    if (p >= 0 && equation.terms().isEmpty()) {
      for (int t : net.consumers(p).nodes()) {
        if (net.pre(t).weightOf(p) > equation.constant()) {
          neverEnabled.add(net.transitionId(t));
        }
      }
    }
    return neverEnabled.toImmutable();
  }

  private static ImmutableList<String> newlyIdle(Net before, Net after) {
    return idle(after).withoutAll(idle(before).toSet()).toImmutable();
  }

  private static MutableList<String> idle(Net net) {
    MutableList<String> idle = new FastList<>();
    for (int t = 0; t < net.transitionCount(); t++) {
      if (net.pre(t).equals(net.post(t))) {
        idle.add(net.transitionId(t));
      }
    }
    return idle;
  }
}
