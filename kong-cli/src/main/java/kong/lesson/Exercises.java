package kong.lesson;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import kong.draw.DisplayNames;
import kong.draw.NetDiagram;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.relation.Truth;
import kong.reduce.Reducer;
import kong.reduce.Spots;
import kong.reduce.StepReplay;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import kong.tfg.Condition;
import kong.tfg.ConditionResult;

/**
 * Makes the questions on a small net from Kong's own reduction of it. The page makes those on the
 * rows of the matrix itself.
 */
final class Exercises {
  /**
   * The most places and transitions of a net with exercises, which a student must take in whole.
   */
  static final int MOST_NODES = 60;

  private static final int MOST_OF_A_KIND = 4;

  /**
   * Where does a rule apply?
   *
   * @param ofPlaces whether the answer is a place, and not a transition
   * @param answers each right node by its key, with the reason; none if the rule applies nowhere
   */
  record SpotData(
      String title,
      String condition,
      Object net,
      boolean ofPlaces,
      Map<String, String> answers,
      boolean example) {}

  /** Which equation does a step write? The answer names places by their keys. */
  record EquationData(
      String title,
      String justification,
      Object before,
      Object after,
      Equation.Kind kind,
      String text,
      String left,
      List<String> terms,
      long constant,
      boolean example) {}

  /** Which condition does a reduction break? Each equation is a tag and a text. */
  record MistakeData(Object residual, List<List<String>> equations, List<VerdictData> conditions) {}

  record VerdictData(String name, Truth holds, String finding) {}

  record ExerciseData(
      List<SpotData> spots, List<EquationData> equations, List<MistakeData> mistakes) {}

  private final List<SpotData> spots = new ArrayList<>();
  private final List<EquationData> equations = new ArrayList<>();
  private final Set<String> rulesAsked = new HashSet<>();

  /** Whether the questions are now on the example of a rule, for want of a place that can go. */
  private boolean example;

  private Exercises() {}

  static boolean fit(Net net) {
    return net.placeCount() + net.transitionCount() <= MOST_NODES;
  }

  static ExerciseData of(Lesson lesson, Budget budget) {
    Reducer reducer = Reducer.standard().recordingSteps(true);
    // A student cannot see a declaration of units, so no answer may rest on one.
    Net net = lesson.reduction().original().withUnits(null);
    Reduction right = reducer.within(budget).reduce(net);
    Exercises exercises = new Exercises();
    exercises.follow(right, lesson.names());
    exercises.askSpot(right.residual(), "chain", true, lesson.names());
    if (exercises.equations.isEmpty()) {
      exercises.example = true;
      Net example = Rules.named("duplicate-place").example();
      exercises.follow(reducer.reduce(example), new DisplayNames(example));
    }
    List<MistakeData> mistakes =
        Mistakes.of(right, budget).stream().map(m -> data(m, lesson.names())).toList();
    return new ExerciseData(exercises.spots, exercises.equations, mistakes);
  }

  private void follow(Reduction reduction, DisplayNames names) {
    Net before = reduction.original();
    for (Step step : reduction.steps()) {
      Net after = StepReplay.apply(before, step);
      if (rulesAsked.size() < MOST_OF_A_KIND - 1 && rulesAsked.add(step.rule())) {
        askSpot(before, step.rule(), !step.equations().isEmpty(), names);
      }
      if (step.equations().size() == 1 && equations.size() < MOST_OF_A_KIND) {
        askEquation(before, step, after, names);
      }
      before = after;
    }
  }

  private void askSpot(Net net, String ruleName, boolean ofPlaces, DisplayNames names) {
    Rule rule = Rules.named(ruleName);
    Map<String, String> answers = new LinkedHashMap<>();
    for (Step step : Spots.of(net, ruleName)) {
      String reason = rule.explain(step, names::place, names::transition);
      for (String key : ofPlaces ? placesThatCanGo(step) : transitionsThatCanGo(net, step)) {
        answers.putIfAbsent(key, reason);
      }
    }
    if (net.placeCount() > 0 && (!answers.isEmpty() || ruleName.equals("chain"))) {
      spots.add(
          new SpotData(
              rule.title, rule.condition, NetJson.of(net, names), ofPlaces, answers, example));
    }
  }

  /** Of two places with {@code p = q}, either can go. */
  private static List<String> placesThatCanGo(Step step) {
    List<String> ids = new ArrayList<>();
    for (Equation equation : step.equations()) {
      boolean merges = equation.kind() == Equation.Kind.AGGLOMERATION;
      if (!merges) {
        ids.add(equation.left());
      }
      if (merges || (equation.terms().size() == 1 && equation.constant() == 0)) {
        ids.addAll(equation.terms().castToList());
      }
    }
    return ids.stream().map(NetDiagram::placeKey).toList();
  }

  /** Of two transitions with the same arcs, either can go. */
  private static List<String> transitionsThatCanGo(Net net, Step step) {
    int[] removed =
        IntStream.range(0, net.transitionCount())
            .filter(t -> step.removedTransitions().contains(net.transitionId(t)))
            .toArray();
    return IntStream.range(0, net.transitionCount())
        .filter(
            t ->
                Arrays.stream(removed)
                    .anyMatch(
                        u -> net.pre(t).equals(net.pre(u)) && net.post(t).equals(net.post(u))))
        .mapToObj(t -> NetDiagram.transitionKey(net.transitionId(t)))
        .toList();
  }

  private void askEquation(Net before, Step step, Net after, DisplayNames names) {
    Rule rule = Rules.named(step.rule());
    Equation equation = step.equations().getOnly();
    equations.add(
        new EquationData(
            rule.title,
            rule.explain(step, names::place, names::transition),
            NetJson.of(before, names),
            NetJson.of(after, names),
            equation.kind(),
            names.equation(equation),
            NetDiagram.placeKey(equation.left()),
            equation.terms().stream().map(NetDiagram::placeKey).toList(),
            equation.constant(),
            example));
  }

  private static MistakeData data(Mistakes.Mistake mistake, DisplayNames names) {
    List<List<String>> equations =
        mistake.reduction().equations().stream()
            .map(e -> List.of(GraphJson.tag(e), names.equation(e)))
            .toList();
    List<VerdictData> verdicts = new ArrayList<>();
    for (Condition condition : Condition.values()) {
      ConditionResult result = ConditionsJson.result(mistake.conditions(), condition);
      verdicts.add(
          new VerdictData(
              ConditionsJson.name(condition), result.holds(), ConditionsJson.finding(result)));
    }
    return new MistakeData(NetJson.of(mistake.reduction().residual(), names), equations, verdicts);
  }
}
