package kong.workbench;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import kong.api.CheckReport;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.draw.DisplayNames;
import kong.draw.Figure;
import kong.draw.Layout;
import kong.draw.NetDiagram;
import kong.lesson.Storyboard;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Node;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.io.ReducedNetFile;
import kong.reduce.Reducer;
import kong.reduce.Spots;
import kong.reduce.StepReplay;
import kong.reduce.rules.Rules;
import org.eclipse.collections.impl.factory.Lists;
import org.jspecify.annotations.Nullable;

/**
 * A net, and the steps that a student's moves have made on it.
 *
 * @param taken every name that a node has had, so that no new node gets one of them
 * @param figure the residual net with its nodes where they were, if the net was small enough
 */
record Derivation(
    Kong kong,
    DisplayNames names,
    Net residual,
    List<Step> steps,
    Set<String> taken,
    @Nullable Figure figure) {
  /** The move that leaves the rest to Kong's reducer. */
  static final String FINISH = "finish";

  /** What comes before the text of a typed equation, in a move. */
  static final String EQUATION = "equation ";

  static Derivation start(Kong kong) {
    Net net = Bridge.inside(kong, Net.class);
    DisplayNames names = DisplayNames.brief(net);
    Figure figure = Storyboard.portrait(net, names);
    return new Derivation(kong, names, net, List.of(), Spots.namesIn(net), figure);
  }

  /** The move that applies a rule at this spot. */
  static String moveOf(Step spot) {
    return spot.rule() + " " + Spots.effect(spot);
  }

  List<Step> spots(String rule, Budget budget) {
    return Spots.of(residual, rule, taken, budget);
  }

  /** Makes one move: {@link #FINISH}, an {@link #EQUATION}, or what {@link #moveOf} gave. */
  Derivation after(String move, Budget budget) throws IOException {
    if (move.equals(FINISH)) {
      return finished(budget);
    }
    if (move.startsWith(EQUATION)) {
      Step step = TypedEquation.step(move.substring(EQUATION.length()), residual, taken);
      return after(List.of(step), StepReplay.apply(residual, step));
    }
    String rule = move.substring(0, Math.max(0, move.indexOf(' ')));
    for (Step spot : Rules.names().contains(rule) ? spots(rule, budget) : List.<Step>of()) {
      if (moveOf(spot).equals(move)) {
        return after(List.of(spot), StepReplay.apply(residual, spot));
      }
    }
    throw Refusal.badInput("The rule does not apply at that spot.");
  }

  private Derivation after(List<Step> more, Net net) {
    List<Step> all = new ArrayList<>(steps);
    all.addAll(more);
    Set<String> used = new HashSet<>(taken);
    for (Step step : more) {
      step.equations().forEach(equation -> used.add(equation.left()));
      step.copies().forEach(copy -> used.add(copy.id()));
    }
    boolean steady = figure != null && more.size() == 1 && Storyboard.showsWhole(residual, figure);
    Figure next =
        figure != null && steady ? Layout.after(figure, new NetDiagram(net, names).whole()) : null;
    return new Derivation(kong, names, net, all, used, next);
  }

  /** The reducer knows only the names in the residual net, so its new nodes are named again. */
  private Derivation finished(Budget budget) {
    Reduction rest = Reducer.standard().recordingSteps(true).within(budget).reduce(residual);
    Set<String> used = new HashSet<>(taken);
    Map<String, String> renamed = new HashMap<>();
    UnaryOperator<String> id = old -> renamed.getOrDefault(old, old);
    List<Step> more = new ArrayList<>();
    for (Step step : rest.steps()) {
      for (Step.Copy copy : step.copies()) {
        String stem = copy.id().substring(0, copy.id().lastIndexOf('_') + 1);
        renamed.put(copy.id(), claim(stem, used));
      }
      for (Equation equation : step.equations()) {
        if (equation.kind() == Equation.Kind.AGGLOMERATION) {
          renamed.put(equation.left(), claim("a", used));
        }
      }
      more.add(rename(step, id));
    }
    return after(more, rename(rest.residual(), id));
  }

  private static String claim(String stem, Set<String> used) {
    String name = Spots.freshName(stem, used, List.of());
    used.add(name);
    return name;
  }

  private static Net rename(Net net, UnaryOperator<String> id) {
    UnaryOperator<Node> node =
        old -> id.apply(old.id()).equals(old.id()) ? old : Node.of(id.apply(old.id()));
    NetBuilder renamed = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      renamed.place(node.apply(net.place(p)), net.initial().tokens(p));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      renamed.transition(node.apply(net.transition(t)), net.pre(t), net.post(t));
    }
    return renamed.build();
  }

  private static Step rename(Step step, UnaryOperator<String> id) {
    return new Step(
        step.rule(),
        step.places().collect(id::apply),
        step.transitions().collect(id::apply),
        step.copies()
            .collect(
                c ->
                    new Step.Copy(
                        id.apply(c.id()), id.apply(c.source()), id.apply(c.place()), c.reads())),
        step.removedTransitions().collect(id::apply),
        step.equations()
            .collect(
                e ->
                    new Equation(
                        e.kind(),
                        id.apply(e.left()),
                        e.terms().collect(id::apply),
                        e.constant(),
                        0)));
  }

  /** Whether a step comes from a typed equation, so that no rule vouches for it. */
  boolean hasTypedStep() {
    return steps.stream().anyMatch(step -> step.rule().equals(TypedEquation.RULE));
  }

  Reduction reduction() {
    return new Reduction(
        Bridge.inside(kong, Net.class),
        residual.withUnits(null),
        Lists.immutable.withAll(steps).flatCollect(Step::equations),
        Lists.immutable.withAll(steps));
  }

  byte[] reducedNetFile() throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ReducedNetFile.write(reduction(), file);
    return file.toByteArray();
  }

  /** Reads the file that would be saved, so that a check is about just that file. */
  NetReduction saved() throws IOException {
    return kong.readReduction(new ByteArrayInputStream(reducedNetFile()), "the reduction");
  }

  CheckReport check(Duration time) throws IOException {
    return kong.withTimeout(time).check(saved());
  }
}
