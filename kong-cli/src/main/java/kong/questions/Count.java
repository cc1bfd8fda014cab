package kong.questions;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import kong.model.Budget;
import kong.model.Components;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.Reduction;
import kong.model.relation.Truth;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.StateSpace;
import kong.oracle.reachability.StateSpaceBuilder;
import kong.pipeline.Layer;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.reduce.StartUp;
import kong.tfg.TokenFlowGraph;
import kong.tfg.count.Coupling;
import kong.tfg.count.LinearWeighting;
import kong.tfg.count.Measure;
import kong.tfg.count.PolynomialWeighting;
import kong.tfg.count.TokenWeighting;
import kong.tfg.count.TooCostlyException;
import org.jspecify.annotations.Nullable;

/**
 * Measures the reachable markings exactly, from those of the residual net (Berthomieu, Le Botlan
 * and Dal Zilio, 2018). Each residual marking is weighed by what it stands for, unconnected parts
 * multiply, and the markings that a start-up passes are added.
 */
public final class Count {
  /**
   * How a count ended.
   *
   * @param value null unless the net is known to be bounded
   */
  public record Result(Truth bounded, @Nullable BigInteger value) {
    static final Result UNKNOWN = new Result(Truth.UNKNOWN, null);
  }

  /** The markings of an unconnected part of the residual net, whose places are these roots. */
  private record Part(int[] roots, StateSpace space) {}

  /** The polynomials get this much work before Kong asks whether the net is safe and needs none. */
  private static final long FIRST_WORK = 500_000;

  /** More work counts more nets through their graph, and delays counting the others as they are. */
  private static final long LAST_WORK = 50_000_000;

  private final ReducedNet reduced;
  private final Measure measure;
  private final OracleOptions options;
  private final Budget budget;
  private final List<Part> parts = new ArrayList<>();

  private Count(ReducedNet reduced, Measure measure, OracleOptions options, Budget budget) {
    this.reduced = reduced;
    this.measure = measure;
    this.options = options;
    this.budget = budget;
  }

  /** If the polynomials of the graph are too large, this counts without reducing. */
  public static Result of(
      ReducedNet reduced, Measure measure, OracleOptions options, Budget budget) {
    return reduced.ask(new Count(reduced, measure, options, budget)::run, Result.UNKNOWN);
  }

  private Result run() {
    try {
      List<Components.Part> components = Components.of(reduced.residual());
      components.sort(Comparator.comparingInt(part -> part.places().length));
      for (Components.Part part : components) {
        StateSpaceBuilder builder = new StateSpaceBuilder(part.net(), options, budget);
        Optional<StateSpace> space = builder.buildIfBounded();
        if (space.isEmpty()) {
          return builder.isUnbounded() ? new Result(Truth.NO, null) : Result.UNKNOWN;
        }
        parts.add(new Part(part.places(), space.get()));
      }
      return new Result(Truth.YES, total());
    } catch (TooCostlyException | ArithmeticException tooManyTokens) {
      parts.clear();
      return withoutReducing();
    }
  }

  private Result withoutReducing() {
    if (budget.isSpent() || (reduced.graph().isIdentity() && !reduced.hasStartUp())) {
      return Result.UNKNOWN;
    }
    PipelineOptions asItIs = PipelineOptions.standard().withReduce(false).withOracle(options);
    return new Count(ReducedNet.of(reduced.net(), asItIs, budget), measure, options, budget).run();
  }

  private BigInteger total() {
    if (measure == Measure.MARKINGS && !reduced.net().declaredSafe()) {
      long[] most = mostTokens();
      try {
        return total(most, (graph, m) -> new PolynomialWeighting(graph, m, FIRST_WORK, budget));
      } catch (TooCostlyException large) {
        if (Arrays.stream(most).anyMatch(tokens -> tokens > 1)
            || Safety.isSafe(reduced, options, budget.share(0.5)) != Truth.YES) {
          return total(most, (graph, m) -> new PolynomialWeighting(graph, m, LAST_WORK, budget));
        }
      }
    }
    return total(new long[0], (graph, most) -> new LinearWeighting(graph, measure));
  }

  /** The most tokens in each residual place, unless no equation needs them. */
  private long[] mostTokens() {
    long[] most = new long[reduced.residual().placeCount()];
    for (Part part : reduced.graph().isIdentity() ? List.<Part>of() : parts) {
      long[] own = inTime(part.space().mostTokens(part.roots().length, budget));
      for (int p = 0; p < own.length; p++) {
        most[part.roots()[p]] = own[p];
      }
    }
    return most;
  }

  /** The function weighs the markings of a graph, given the most tokens in each of its roots. */
  private BigInteger total(long[] most, BiFunction<TokenFlowGraph, long[], TokenWeighting> weigh) {
    BigInteger total = ofResidual(weigh.apply(reduced.graph(), most));
    List<Equation> equations = new ArrayList<>();
    for (Layer layer : reduced.layers()) {
      StartUp startUp = layer.startUp();
      if (startUp != null) {
        TokenFlowGraph soFar =
            TokenFlowGraph.of(Reduction.of(reduced.net(), startUp.before(), equations));
        long[] passed = new long[soFar.residualCount()];
        for (Marking marking : startUp.passed()) {
          Arrays.setAll(passed, p -> Math.max(passed[p], marking.tokens(p)));
        }
        TokenWeighting weighting = weigh.apply(soFar, passed);
        for (Marking marking : startUp.passed()) {
          total = measure.either(total, weighting.of(marking));
        }
      }
      equations.addAll(layer.graph().reduction().equations().castToList());
    }
    return total;
  }

  private BigInteger ofResidual(TokenWeighting weighting) {
    BigInteger total = weighting.base();
    Coupling coupling = weighting.coupling().orElse(null);
    List<Part> coupled = new ArrayList<>();
    for (Part part : parts) {
      if (coupling != null && IntStream.of(part.roots()).anyMatch(coupling::involves)) {
        coupled.add(part);
      } else {
        total = measure.both(total, ofPart(part, weighting));
      }
    }
    return coupling == null ? total : total.multiply(ofCoupled(coupled, coupling));
  }

  private BigInteger ofPart(Part part, TokenWeighting weighting) {
    StateSpace space = part.space();
    if (space.listed().isPresent() && IntStream.of(part.roots()).allMatch(weighting::isNeutral)) {
      return BigInteger.valueOf(space.listed().getAsLong());
    }
    return inTime(
        space.fold(
            (p, tokens) -> weighting.of(part.roots()[p], tokens),
            measure.unit(),
            measure::either,
            measure::both,
            budget));
  }

  /** Each part goes on from the sum of the one before, since a factor may span both. */
  private BigInteger ofCoupled(List<Part> coupled, Coupling coupling) {
    Coupling.Sum sum = coupling.start();
    for (Part part : coupled) {
      sum =
          inTime(
              part.space()
                  .foldPaths(
                      sum,
                      (before, p, tokens) -> coupling.read(before, part.roots()[p], tokens),
                      Coupling.Sum::plus,
                      budget));
    }
    return sum.total();
  }

  private static <T> T inTime(Optional<T> result) {
    return result.orElseThrow(TooCostlyException::new);
  }
}
