package kong.reduce;

import java.util.List;
import java.util.function.UnaryOperator;
import kong.model.Step;

/** The argument for one step, in the names of its own places and transitions. */
final class Justification {
  private static final int MAX_NAMES = 8;

  private final Step step;
  private final List<String> places;
  private final List<String> transitions;

  Justification(Step step, UnaryOperator<String> placeName, UnaryOperator<String> transitionName) {
    this.step = step;
    places = step.places().castToList().stream().map(placeName).toList();
    transitions = step.transitions().castToList().stream().map(transitionName).toList();
  }

  String text() {
    String p = places.isEmpty() ? "" : places.get(0);
    String t = transitions.isEmpty() ? "" : transitions.get(0);
    String others = list(places.subList(Math.min(1, places.size()), places.size()));
    return switch (RuleKind.named(step.rule()).orElseThrow()) {
      case DEAD_PLACE ->
          p + " starts empty and nothing can put a first token in it." + neverFiring();
      case CONSTANT_PLACE ->
          "No transition changes %s, so it always holds %s.%s"
              .formatted(p, constant(), neverFiring());
      case DUPLICATE_PLACE ->
          "Every transition changes %s and %s alike, so %s always holds %s %s.%s"
              .formatted(p, others, p, surplus(), others, reading(others));
      case IDLE_TRANSITION -> t + " gives back just what it takes, so it leads to no new marking.";
      case TWIN_TRANSITION -> "%s has the same arcs as %s.".formatted(t, transitions.get(1));
      case CHAIN ->
          "%s starts empty and gets tokens only by %s, which moves them from %s at any time. So their tokens can be split between them in any way."
              .formatted(p, t, others);
      case SOURCE_SINK ->
          "%s starts with %s, and only %s touches it, taking one at any time. So it can hold any count up to that."
              .formatted(p, constant(), t);
      case SIPHON ->
          "No transition that can fire adds a token to %s.%s"
              .formatted(list(places), neverFiring());
      case SAFE_NET ->
          places.size() == 1
              ? "The net is safe, and %s needs more than one token in %s.".formatted(t, p)
              : "%s needs both %s and %s, which the declared units keep apart."
                  .formatted(t, p, others);
      case LOOP ->
          "%s can carry a token from any of %s to any other. So their tokens can be split among them in any way."
              .formatted(list(transitions), list(places));
      case COVERED_TRANSITION ->
          "%s has the same effect as %s, and is enabled whenever that is."
              .formatted(transitions.get(1), t);
      case GUARDED_CHAIN ->
          "%s starts empty and gets tokens only by %s, which can move each from %s as soon as it comes. So their tokens can be split between them in any way."
              .formatted(p, list(transitions), others);
      case SHORTCUT ->
          "Every transition changes %s as it changes the sum of %s, so %s always holds %s that sum.%s"
              .formatted(p, others, p, surplus(), reading("one of those"));
      case SEQUENCE ->
          transitions.size() == 1
              ? t + " changes nothing."
              : "Whenever %s is enabled, firing %s in turn has the same effect."
                  .formatted(t, list(transitions.subList(1, transitions.size())));
      case PULL_BACK ->
          "Each token in %s could as well have got to %s, and %s moves it from there at any time. So their tokens can be split between them in any way."
              .formatted(p, others, t);
      case JOINT_LOOP ->
          "In any state of their other places, %s can carry the token from any of %s to any other and restore the rest."
              .formatted(list(transitions), list(places));
      case PAIRS ->
          "No firing can lead to a marking with all that %s needs in %s."
              .formatted(t, list(places));
      case BOUND ->
          "A weighted sum of the tokens in %s never changes, and %s needs more than that sum."
              .formatted(list(places), t);
    };
  }

  private String neverFiring() {
    return transitions.isEmpty() ? "" : " So " + list(transitions) + " can never fire.";
  }

  private String reading(String instead) {
    return transitions.isEmpty()
        ? ""
        : " " + list(transitions) + " can read " + instead + " instead.";
  }

  private String constant() {
    long tokens = step.equations().get(0).constant();
    return tokens + (tokens == 1 ? " token" : " tokens");
  }

  private String surplus() {
    return step.equations().get(0).constant() == 0
        ? "as many tokens as"
        : constant() + " more than";
  }

  private static String list(List<String> names) {
    if (names.size() < 2) {
      return String.join("", names);
    }
    int shown = names.size() > MAX_NAMES ? MAX_NAMES - 1 : names.size() - 1;
    String last = names.size() > MAX_NAMES ? (names.size() - shown) + " more" : names.get(shown);
    return String.join(", ", names.subList(0, shown)) + " and " + last;
  }
}
