package kong.workbench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import kong.draw.DisplayNames;
import kong.draw.Figure;
import kong.draw.NetDiagram;
import kong.lesson.JsonWriter;
import kong.lesson.Storyboard;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Step;
import kong.model.io.MarkingFormat;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.jspecify.annotations.Nullable;

/** What the workbench's page shows of a derivation, as JSON. */
final class WorkbenchView {
  /** The most spots of a rule, and the most steps, that are listed. */
  private static final int MOST_LISTED = 200;

  /** A step that was made, or can be. The pattern holds the keys of its nodes in the figure. */
  record StepData(
      String move,
      String title,
      @Nullable String tag,
      String effect,
      String reason,
      Set<String> pattern) {}

  record RuleData(String name, String title, String condition, int count, List<StepData> spots) {}

  private WorkbenchView() {}

  /**
   * Describes a derivation and the spots that it offers.
   *
   * @param made how many of the draft's moves could be made
   * @param obstacle why the next one could not, if there is one
   * @param search bounds the search for spots
   */
  static String json(Derivation derivation, int made, @Nullable String obstacle, Budget search)
      throws IOException {
    Net net = derivation.residual();
    Net original = derivation.reduction().original();
    DisplayNames names = derivation.names();
    List<Step> steps = derivation.steps();
    List<RuleData> rules = new ArrayList<>();
    for (Rule rule : Rules.all()) {
      List<Step> spots = derivation.spots(rule.name, search);
      List<StepData> listed =
          describe(spots.subList(0, Math.min(MOST_LISTED, spots.size())), names);
      rules.add(new RuleData(rule.name, rule.title, rule.condition, spots.size(), listed));
    }
    List<String> warnings = new ArrayList<>(derivation.kong().warnings());
    MarkingFormat.noTokenWarning(original)
        .ifPresent(unused -> warnings.add("No place has a token."));
    Map<String, @Nullable Object> view = new LinkedHashMap<>();
    view.put("searched", !search.isSpent());
    Figure figure = derivation.figure();
    view.put("figure", figure == null ? Storyboard.portrait(net, names) : figure);
    view.put("whole", Storyboard.isDrawnWhole(net));
    view.put("outline", Storyboard.isDrawnWhole(net) ? null : new NetDiagram(net, names).whole());
    view.put("size", Storyboard.size(net));
    view.put("warnings", warnings);
    view.put("made", made);
    view.put("obstacle", obstacle);
    view.put("stepCount", steps.size());
    int first = Math.max(0, steps.size() - MOST_LISTED);
    view.put("steps", describe(steps.subList(first, steps.size()), names));
    view.put("rules", rules);
    return JsonWriter.of(view);
  }

  private static List<StepData> describe(List<Step> steps, DisplayNames names) {
    return steps.stream().map(step -> describe(step, names)).toList();
  }

  private static StepData describe(Step step, DisplayNames names) {
    String effect =
        step.equations().isEmpty()
            ? "remove " + step.removedTransitions().collect(names::transition).makeString(", ")
            : step.equations().collect(names::equation).makeString("; ");
    String tag =
        step.equations()
            .collect(e -> e.kind() == Equation.Kind.AGGLOMERATION ? "A" : "R")
            .getFirst();
    Set<String> pattern = Storyboard.pattern(step);
    if (step.rule().equals(TypedEquation.RULE)) {
      return new StepData("", "Your equation", tag, effect, "", pattern);
    }
    Rule rule = Rules.named(step.rule());
    String reason = rule.explain(step, names::place, names::transition);
    return new StepData(Derivation.moveOf(step), rule.title, tag, effect, reason, pattern);
  }
}
