package kong.lesson;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kong.draw.DisplayNames;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.reduce.StepReplay;
import kong.reduce.rules.Rules;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;

/**
 * A step in words, and the net that it leaves. A file has equations and no steps, so each equation
 * stands for one, which also takes the transitions that it shows to be dead or leaves idle.
 */
record NarratedStep(Step step, String title, String justification, Net after) {
  static int count(Lesson lesson) {
    Reduction reduction = lesson.reduction();
    return lesson.fromFile() ? reduction.equations().size() : reduction.steps().size();
  }

  static NarratedStep of(Lesson lesson, int index, Net before) {
    DisplayNames names = lesson.names();
    if (lesson.fromFile()) {
      return ofEquation(lesson.reduction().equations().get(index), before, names);
    }
    Step step = lesson.reduction().steps().get(index);
    return new NarratedStep(
        step,
        Rules.named(step.rule()).title,
        Rules.named(step.rule()).explain(step, names::place, names::transition),
        StepReplay.apply(before, step));
  }

  private static NarratedStep ofEquation(Equation equation, Net before, DisplayNames names) {
    boolean merges = equation.kind() == Equation.Kind.AGGLOMERATION;
    ImmutableList<String> places =
        merges ? equation.terms() : equation.terms().newWith(equation.left());
    String title = (merges ? "Agglomeration" : "Redundancy") + ", from line " + equation.line();
    String claim = "The file says " + names.equation(equation);
    String missing = places.detect(id -> before.indexOfPlace(id) < 0);
    int p = before.indexOfPlace(equation.left());
    boolean constant = p >= 0 && equation.terms().isEmpty();
    // A transition is dead if it needs more tokens than a constant place has.
    ImmutableList<String> dead =
        transitions(before, t -> constant && before.pre(t).weightOf(p) > equation.constant());
    Step step = step(places, dead, Lists.immutable.of(equation));
    if (missing != null) {
      String problem = ", but the net has no place " + names.place(missing) + " at this point.";
      return new NarratedStep(step, title, claim + problem, before);
    }
    boolean reused = merges && p >= 0;
    if (reused || places.isEmpty() || places.distinct().size() < places.size()) {
      return new NarratedStep(step, title, claim + ", which uses a name twice.", before);
    }
    Net reduced = StepReplay.apply(before, step);
    ImmutableList<String> idle = idle(reduced).newWithoutAll(idle(before));
    Net after = StepReplay.apply(reduced, step(places, idle, Lists.immutable.empty()));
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
    return new Step("", places, removed, Lists.immutable.empty(), removed, equations);
  }

  private static ImmutableList<String> idle(Net net) {
    return transitions(net, t -> net.pre(t).equals(net.post(t)));
  }

  private static ImmutableList<String> transitions(Net net, IntPredicate test) {
    IntStream chosen = IntStream.range(0, net.transitionCount()).filter(test);
    return Lists.immutable.withAll(chosen.mapToObj(net::transitionId).toList());
  }
}
