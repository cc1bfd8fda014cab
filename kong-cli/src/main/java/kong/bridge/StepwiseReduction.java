package kong.bridge;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Node;
import kong.model.Reduction;
import kong.model.Step;
import kong.reduce.Spots;
import kong.reduce.StepReplay;
import org.eclipse.collections.impl.factory.Lists;

/**
 * A reduction whose steps the caller chooses one by one, which the API does not export.
 *
 * @param taken every name that a node has had, so that no new node gets one of them
 */
public record StepwiseReduction(Net original, Net residual, List<Step> steps, Set<String> taken) {
  /** Starts from the net in a {@code Kong}. */
  public static StepwiseReduction of(Object kong) {
    Net net = Bridge.inside(kong, Net.class);
    return new StepwiseReduction(net, net, List.of(), Spots.namesIn(net));
  }

  /** The steps by which a rule applies to the residual net, as far as the budget finds them. */
  public List<Step> spots(String rule, Budget budget) {
    return Spots.of(residual, rule, taken, budget);
  }

  /**
   * A text that tells a spot from every other, of any rule. It starts with the rule and a blank.
   */
  public static String keyOf(Step spot) {
    return spot.rule() + " " + Spots.effect(spot);
  }

  /** The stem with the least number that gives a name which is not used yet, and is now. */
  public static String claim(String stem, Set<String> used) {
    String name = Spots.freshName(stem, used, List.of());
    used.add(name);
    return name;
  }

  /** Makes a step, whether or not a rule allows it. */
  public StepwiseReduction after(Step step) {
    return after(List.of(step), StepReplay.apply(residual, step));
  }

  private StepwiseReduction after(List<Step> more, Net net) {
    List<Step> all = new ArrayList<>(steps);
    all.addAll(more);
    Set<String> used = new HashSet<>(taken);
    for (Step step : more) {
      step.equations().forEach(equation -> used.add(equation.left()));
      step.copies().forEach(copy -> used.add(copy.id()));
    }
    return new StepwiseReduction(original, net, all, used);
  }

  /**
   * Leaves the rest to the reducer. It knows only the names in the residual net, so its new nodes
   * are named again.
   */
  public StepwiseReduction finished(Budget budget) {
    Reduction rest = Bridge.reducer(List.of()).recordingSteps(true).within(budget).reduce(residual);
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

  public Reduction reduction() {
    return new Reduction(
        original,
        residual.withUnits(null),
        Lists.immutable.withAll(steps).flatCollect(Step::equations),
        Lists.immutable.withAll(steps));
  }
}
