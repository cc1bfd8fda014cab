package kong.api;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import kong.extended.ExtendedQuestions;
import kong.model.Arcs;
import kong.model.Marking;
import kong.model.Net;
import kong.model.relation.Truth;
import kong.oracle.search.Sequences;
import kong.questions.Decision;
import kong.questions.Reach;
import kong.questions.Reason;
import kong.questions.Safety;
import kong.questions.Why;
import kong.transitions.TransitionRelation;

/** An answer, with the firing sequence or the proof that is behind it. */
public final class Evidence extends AnalysisResult {
  private final Net net;
  private final Truth truth;
  private final Decision found;
  private final int[] places;

  private Evidence(Inquiry run, Truth truth, Decision found, int place) {
    super(run.stopReason(truth), run.details);
    this.net = run.net;
    this.truth = truth;
    this.found = run.keep(found);
    Reason reason = found.reason();
    places = reason != null ? reason.places() : place < 0 ? new int[0] : new int[] {place};
  }

  static Evidence ofTransitions(Inquiry run, int t, int u) {
    return TransitionRelation.demand(run.net, t, u)
        .map(demand -> ofDemand(run, demand))
        .orElseGet(
            () -> new Evidence(run, Truth.UNKNOWN, new Decision(Truth.UNKNOWN, null, null), -1));
  }

  static Evidence ofPlaces(Inquiry run, int[] places) {
    return ofDemand(run, Arcs.of(Arrays.stream(places).distinct().toArray()));
  }

  private static Evidence ofDemand(Inquiry run, Arcs demand) {
    Decision found =
        run.either(
            () -> Why.of(run.reduced(), demand, run.options.oracle(), run.budget),
            extended -> new ExtendedQuestions(extended).why(demand));
    return new Evidence(run, found.truth(), found, -1);
  }

  static Evidence ofSafety(Inquiry run) {
    Safety.Result result =
        run.either(
            () -> Safety.check(run.net, run.options, run.budget),
            extended -> new ExtendedQuestions(extended).safety());
    Decision doubled = result.doubled();
    return new Evidence(run, doubled.truth().not(), doubled, result.place());
  }

  static Evidence ofMarking(Inquiry run, Marking marking) {
    Reach.Result result =
        run.either(
            () -> Reach.of(run.reduced(), marking, run.options.oracle(), run.budget),
            extended -> new ExtendedQuestions(extended).reach(marking));
    return new Evidence(run, result.answer().truth(), run.keep(result).answer(), -1);
  }

  /** {@return the answer to the question that was asked} */
  public Answer answer() {
    return Answer.of(truth);
  }

  /**
   * Gives the ids of transitions that lead from the initial marking to one that marks the places,
   * or that is not safe. It is empty if none was found in time, and always after {@link
   * Kong#reach}.
   */
  public Optional<List<String>> sequence() {
    return Optional.ofNullable(found.sequence())
        .map(fired -> Arrays.stream(fired).mapToObj(net::transitionId).toList());
  }

  /** {@return the marking that the {@link #sequence} leads to} */
  public Optional<Map<String, Long>> marking() {
    return Optional.ofNullable(found.sequence())
        .map(fired -> Sequences.replay(net, fired).byId(net));
  }

  /** {@return one sentence on why there is no such marking} Its wording may change. */
  public Optional<String> proof() {
    return Optional.ofNullable(found.reason()).map(Reason::text);
  }

  /** {@return the sort of {@link #proof}, such as {@code siphon} or {@code invariant}} */
  public Optional<String> proofKind() {
    return Optional.ofNullable(found.reason()).map(r -> r.kind().name().toLowerCase(Locale.ROOT));
  }

  /** {@return the ids of the places that the proof rests on, or of the one that is not safe} */
  public List<String> places() {
    return Arrays.stream(places).mapToObj(net::placeId).toList();
  }
}
