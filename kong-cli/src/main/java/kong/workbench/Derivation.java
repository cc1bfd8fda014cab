package kong.workbench;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import kong.api.CheckReport;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.StepwiseReduction;
import kong.draw.DisplayNames;
import kong.draw.Figure;
import kong.draw.Layout;
import kong.draw.NetDiagram;
import kong.lesson.Storyboard;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.io.ReducedNetFile;
import org.jspecify.annotations.Nullable;

/**
 * A net, and the steps that a student's moves have made on it.
 *
 * @param figure the residual net with its nodes where they were, if the net was small enough
 */
record Derivation(
    Kong kong, DisplayNames names, StepwiseReduction stepwise, @Nullable Figure figure) {
  /** The move that leaves the rest to Kong's reducer. */
  static final String FINISH = "finish";

  /** What comes before the text of a typed equation, in a move. */
  static final String EQUATION = "equation ";

  static Derivation start(Kong kong) {
    StepwiseReduction stepwise = StepwiseReduction.of(kong);
    Net net = stepwise.original();
    DisplayNames names = DisplayNames.brief(net);
    Figure figure = Storyboard.portrait(net, names);
    return new Derivation(kong, names, stepwise, figure);
  }

  /** The move that applies a rule at this spot. */
  static String moveOf(Step spot) {
    return StepwiseReduction.keyOf(spot);
  }

  List<Step> spots(String rule, Budget budget) {
    return stepwise.spots(rule, budget);
  }

  /** Makes one move: {@link #FINISH}, an {@link #EQUATION}, or what {@link #moveOf} gave. */
  Derivation after(String move, Budget budget) throws IOException {
    if (move.equals(FINISH)) {
      return after(stepwise.finished(budget));
    }
    if (move.startsWith(EQUATION)) {
      Step step = TypedEquation.step(move.substring(EQUATION.length()), stepwise);
      return after(stepwise.after(step));
    }
    String rule = move.substring(0, Math.max(0, move.indexOf(' ')));
    for (Step spot : Kong.rules().contains(rule) ? spots(rule, budget) : List.<Step>of()) {
      if (moveOf(spot).equals(move)) {
        return after(stepwise.after(spot));
      }
    }
    throw Refusal.badInput("The rule does not apply at that spot.");
  }

  private Derivation after(StepwiseReduction next) {
    boolean single = next.steps().size() == steps().size() + 1;
    if (figure == null || !single || !Storyboard.showsWhole(residual(), figure)) {
      return new Derivation(kong, names, next, null);
    }
    Figure moved = Layout.after(figure, new NetDiagram(next.residual(), names).whole());
    return new Derivation(kong, names, next, moved);
  }

  Net residual() {
    return stepwise.residual();
  }

  List<Step> steps() {
    return stepwise.steps();
  }

  /** Whether a step comes from a typed equation, so that no rule vouches for it. */
  boolean hasTypedStep() {
    return steps().stream().anyMatch(step -> step.rule().equals(TypedEquation.RULE));
  }

  Reduction reduction() {
    return stepwise.reduction();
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
