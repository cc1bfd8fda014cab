package kong.reduce.rules;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kong.model.Step;

/**
 * Fills the wording of a rule with the names of one step. A sentence is left out when one of its
 * placeholders stands for no node.
 *
 * <ul>
 *   <li>{places}, {place} and {other places} are all the step's places, the first, and the rest;
 *   <li>{transitions}, {transition} and {other transitions} are the same for its transitions;
 *   <li>{tokens} is the equation's constant, as in "2 tokens";
 *   <li>{surplus} is that constant as in "2 tokens more than", or else "as many tokens as".
 * </ul>
 */
final class Wording {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{([a-z ]+)}");
  private static final int MAX_NAMES = 8;

  private Wording() {}

  static String fill(
      String wording,
      Step step,
      UnaryOperator<String> placeName,
      UnaryOperator<String> transitionName) {
    long constant = step.equations().isEmpty() ? 0 : step.equations().get(0).constant();
    String tokens = constant + (constant == 1 ? " token" : " tokens");
    Map<String, List<String>> values = new HashMap<>();
    values.put("tokens", List.of(tokens));
    values.put("surplus", List.of(constant == 0 ? "as many tokens as" : tokens + " more than"));
    put(values, "place", step.places().stream().map(placeName).toList());
    put(values, "transition", step.transitions().stream().map(transitionName).toList());
    Function<MatchResult, List<String>> value =
        match -> Objects.requireNonNull(values.get(match.group(1)), match.group());
    StringJoiner text = new StringJoiner(" ");
    for (String sentence : wording.split("(?<=\\.) ", -1)) {
      Matcher matcher = PLACEHOLDER.matcher(sentence);
      if (matcher.results().map(value).noneMatch(List::isEmpty)) {
        text.add(matcher.replaceAll(match -> Matcher.quoteReplacement(list(value.apply(match)))));
      }
    }
    return text.toString();
  }

  private static void put(Map<String, List<String>> values, String kind, List<String> names) {
    int first = Math.min(1, names.size());
    values.put(kind + "s", names);
    values.put(kind, names.subList(0, first));
    values.put("other " + kind + "s", names.subList(first, names.size()));
  }

  private static String list(List<String> names) {
    int shown = Math.min(names.size(), MAX_NAMES) - 1;
    String last = names.size() > MAX_NAMES ? (names.size() - shown) + " more" : names.get(shown);
    return shown == 0 ? last : String.join(", ", names.subList(0, shown)) + " and " + last;
  }
}
