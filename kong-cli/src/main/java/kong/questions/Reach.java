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
 * Whether a marking is reachable, in any net. It is exactly when it satisfies the equations and its
 * projection is reachable in every unconnected part of the residual net, or a start-up passes it.
 * The parts get cheap tests first; then directed searches race the construction of their markings.
 */
public final class Reach {
  private static final int PROBE = 100;
  private static final Duration BEFORE_SOLVER = Duration.ofMillis(500);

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
      ReducedNet prepared, Marking marking, OracleOptions options, Budget budget) {
    return prepared.ask(
        () -> project(prepared, marking, options, budget), new Result(Decision.UNKNOWN, null));
  }

  private static Result project(
      ReducedNet prepared, Marking marking, OracleOptions options, Budget budget) {
    Marking projected = marking;
    for (Layer layer : prepared.layers()) {
      if (layer.passed().contains(projected)) {
        return new Result(Decision.yes(null), null);
      }
      Configuration configuration;
      try {
        configuration = Configuration.of(layer.graph(), projected);
      } catch (ArithmeticException tooManyTokens) {
        return new Result(new Reach(options, budget).decide(prepared.net(), marking), null);
      }
      Optional<Equation> broken = configuration.broken();
      if (broken.isPresent()) {
        String text = "it breaks the equation " + new Structure(prepared).text(broken.get());
        return new Result(Decision.no(new Reason(Reason.Kind.EQUATION, text)), null);
      }
      projected = configuration.residual();
    }
    Decision answer =
        UnitInvariants.refute(prepared.net(), marking)
            ? Decision.no(Reasons.DECLARATION)
            : new Reach(options, budget).decide(prepared.residual(), projected);
    return new Result(answer, projected);
  }

  private Decision decide(Net net, Marking marking) {
    List<Part> open = new ArrayList<>();
    for (Components.Part component : Components.of(net)) {
      long[] tokens = Arrays.stream(component.places()).mapToLong(marking::tokens).toArray();
      Target target = Target.exactly(Marking.of(tokens));
      Part part = new Part(component.net(), target, new Search(component.net(), target));
      Decision answer = glance(part);
      if (answer.truth() == Truth.NO) {
        return answer;
      }
      if (answer.truth() == Truth.UNKNOWN) {
        open.add(part);
      }
    }
    boolean all = true;
    for (int i = 0; i < open.size(); i++) {
      // An easy part leaves its time to the next; a hard one leaves some for a no elsewhere.
      long left = budget.remainingNanos();
      Budget time = i == open.size() - 1 ? budget : budget.atMost(Duration.ofNanos(left / 3 * 2));
      Decision answer = solve(open.get(i), time);
      if (answer.truth() == Truth.NO) {
        return answer;
      }
      all &= answer.truth() == Truth.YES;
    }
    return all ? Decision.yes(null) : Decision.UNKNOWN;
  }

  private Decision glance(Part part) {
    if (!budget.isSpent()) {
      part.search.probe(PROBE, options.seed(), budget);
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
    Decision answer = answer(part.search.race(options, time.atMost(BEFORE_SOLVER)));
    if (answer.truth() != Truth.UNKNOWN) {
      return answer;
    }
    Optional<UnreachabilityProofs.Argument> obstacle =
        UnreachabilityProofs.findSlowly(part.net, part.target, options, time);
    if (obstacle.isPresent()) {
      return Decision.no(Reasons.of(obstacle.get()));
    }
    return new StateSpaceBuilder(part.net, options, time)
        .buildUnless(part.search)
        .map(
            s -> s.contains(part.target.tokens()) ? Decision.yes(null) : Decision.no(Reasons.of(s)))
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
