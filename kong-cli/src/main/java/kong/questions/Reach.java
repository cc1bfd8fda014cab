package kong.questions;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.oracle.reachability.UnitInvariants;
import kong.oracle.reachability.UnreachabilityProofs;
import kong.oracle.search.Finding;
import kong.oracle.search.Search;
import kong.oracle.search.Target;
import kong.pipeline.Layer;
import kong.pipeline.ReducedNet;
import kong.tfg.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a marking is reachable, in any net. A marking is reachable exactly when a
 * start-up passes it, or it satisfies the equations and its projection is reachable in every
 * component of the residual net. All components get cheap tests before any gets the costly ones.
 */
public final class Reach {
  /** A longer first probe settles more components, and delays a no from a later one. */
  private static final int PROBE_STEPS = 100;

  /** The searches find most reachable markings in this time, which delays the proofs of a no. */
  private static final Duration SEARCH_TIME = Duration.ofMillis(500);

  /**
   * A verdict, without a sequence.
   *
   * @param projected the marking of the residual net, if the question got that far
   */
  public record Result(Decision answer, @Nullable Marking projected) {}

  private record Part(Net net, Target target, Search search) {}

  private final OracleOptions options;
  private final Budget budget;

  private Reach(OracleOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
  }

  public static Result of(
      ReducedNet reduced, Marking marking, OracleOptions options, Budget budget) {
    return reduced.ask(
        () -> project(reduced, marking, options, budget), new Result(Decision.UNKNOWN, null));
  }

  private static Result project(
      ReducedNet reduced, Marking marking, OracleOptions options, Budget budget) {
    Marking projected = marking;
    for (Layer layer : reduced.layers()) {
      if (layer.passed().contains(projected)) {
        return new Result(Decision.yes(null), null);
      }
      Configuration configuration;
      try {
        configuration = Configuration.of(layer.graph(), projected);
      } catch (ArithmeticException tooManyTokens) {
        return new Result(new Reach(options, budget).decide(reduced.net(), marking), null);
      }
      Optional<Equation> broken = configuration.broken();
      if (broken.isPresent()) {
        String text = "it breaks the equation " + new StructuralReasons(reduced).text(broken.get());
        return new Result(Decision.no(new Reason(Reason.Kind.EQUATION, text)), null);
      }
      projected = configuration.residual();
    }
    Decision answer =
        UnitInvariants.refute(reduced.net(), marking)
            ? Decision.no(Reasons.DECLARATION)
            : new Reach(options, budget).decide(reduced.residual(), projected);
    return new Result(answer, projected);
  }

  private Decision decide(Net net, Marking marking) {
    List<Part> open = new ArrayList<>();
    for (Components.Part component : Components.of(net)) {
      long[] tokens = Arrays.stream(component.places()).mapToLong(marking::tokens).toArray();
      Target target = Target.exactly(Marking.of(tokens));
      Part part = new Part(component.net(), target, new Search(component.net(), target));
      Decision answer = tryCheapTests(part);
      if (answer.truth() == Truth.NO) {
        return answer;
      }
      if (answer.truth() == Truth.UNKNOWN) {
        open.add(part);
      }
    }
    int reached = 0;
    for (int i = 0; i < open.size() && !budget.isSpent(); i++) {
      // An easy part leaves its time to the next; a hard one leaves some for a no elsewhere.
      long left = budget.remainingNanos();
      Budget time = i == open.size() - 1 ? budget : budget.atMost(Duration.ofNanos(left / 3 * 2));
      Decision answer = solve(open.get(i), time);
      if (answer.truth() == Truth.NO) {
        return answer;
      }
      reached += answer.truth() == Truth.YES ? 1 : 0;
    }
    return reached == open.size() ? Decision.yes(null) : Decision.UNKNOWN;
  }

  private Decision tryCheapTests(Part part) {
    if (!budget.isSpent()) {
      part.search.probe(PROBE_STEPS, options.seed(), budget);
      part.search.exploreBriefly();
    }
    if (part.search.finding().truth() != Truth.UNKNOWN || budget.isSpent()) {
      return answer(part.search.finding());
    }
    return UnreachabilityProofs.find(part.net, part.target, budget)
        .map(argument -> Decision.no(Reasons.of(argument)))
        .orElse(Decision.UNKNOWN);
  }

  private Decision solve(Part part, Budget time) {
    Decision answer = answer(part.search.race(options, time.atMost(SEARCH_TIME)));
    if (answer.truth() != Truth.UNKNOWN || time.isSpent()) {
      return answer;
    }
    Marking wanted = part.target.tokens();
    return UnreachabilityProofs.findSlowly(part.net, part.target, options, time)
        .map(argument -> Decision.no(Reasons.of(argument)))
        .or(
            () ->
                new StateSpaceBuilder(part.net, options, time)
                    .buildUnless(part.search)
                    .map(
                        space ->
                            space.contains(wanted)
                                ? Decision.yes(null)
                                : Decision.no(Reasons.of(space))))
        .orElseGet(() -> answer(part.search.finding()));
  }

  private static Decision answer(Finding finding) {
    return switch (finding.truth()) {
      case YES -> Decision.yes(null);
      case NO -> Decision.no(Reasons.of(finding));
      case UNKNOWN -> Decision.UNKNOWN;
    };
  }
}
