package kong.questions;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
import kong.tfg.count.LinearWeighting;
import kong.tfg.count.Measure;
import kong.tfg.count.SplitWeighting;
import kong.tfg.count.TokenWeighting;
import org.eclipse.collections.impl.list.mutable.FastList;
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

  private final ReducedNet reduced;
  private final Measure measure;
  private final OracleOptions options;
  private final Budget budget;

  private Count(ReducedNet reduced, Measure measure, OracleOptions options, Budget budget) {
    this.reduced = reduced;
    this.measure = measure;
    this.options = options;
    this.budget = budget;
  }

  /** On a net that is not safe and whose graph is not separable, this counts without reducing. */
  public static Result of(
      ReducedNet reduced, Measure measure, OracleOptions options, Budget budget) {
    return reduced.ask(new Count(reduced, measure, options, budget)::run, Result.UNKNOWN);
  }

  private Result run() {
    try {
      if (measure == Measure.MARKINGS && !reduced.net().declaredSafe()) {
        if (new SplitWeighting(reduced.graph(), budget).isSeparable()) {
          return total(graph -> new SplitWeighting(graph, budget));
        } else if (Safety.isSafe(reduced, options, budget) != Truth.YES) {
          return withoutReducing();
        }
      }
      return total(graph -> new LinearWeighting(graph, measure));
    } catch (SplitWeighting.TooCostlyException | ArithmeticException tooManyTokens) {
      return withoutReducing();
    }
  }

  private Result withoutReducing() {
    if (reduced.graph().isIdentity() && !reduced.hasStartUp()) {
      return Result.UNKNOWN;
    }
    PipelineOptions asItIs = PipelineOptions.standard().withReduce(false).withOracle(options);
    return new Count(ReducedNet.of(reduced.net(), asItIs, budget), measure, options, budget).run();
  }

  private Result total(Function<TokenFlowGraph, TokenWeighting> weigh) {
    TokenWeighting weighting = weigh.apply(reduced.graph());
    BigInteger total = weighting.base();
    List<Components.Part> parts = Components.of(reduced.residual());
    parts.sort(Comparator.comparingInt(part -> part.places().length));
    for (Components.Part part : parts) {
      StateSpaceBuilder builder = new StateSpaceBuilder(part.net(), options, budget);
      Optional<BigInteger> share =
          builder.buildIfBounded().flatMap(space -> total(space, weighting, part.places()));
      if (share.isEmpty()) {
        return builder.isUnbounded() ? new Result(Truth.NO, null) : Result.UNKNOWN;
      }
      total = measure.both(total, share.get());
    }
    FastList<Equation> equations = new FastList<>();

    for (Layer layer : reduced.layers()) {
      StartUp startUp = layer.startUp();
      if (startUp != null) {
        Reduction soFar =
            new Reduction(
                reduced.net(),
                startUp.before(),
                equations.toImmutable(),
                reduced.reduction().steps());
        total = measure.either(total, passed(startUp, weigh.apply(TokenFlowGraph.of(soFar))));
      }
      equations.addAll(layer.graph().reduction().equations().castToList());
    }
    return new Result(Truth.YES, total);
  }

  private BigInteger passed(StartUp startUp, TokenWeighting weighting) {
    int[] roots = IntStream.range(0, startUp.before().placeCount()).toArray();
    BigInteger total = BigInteger.ZERO;
    for (Marking marking : startUp.passed()) {
      total = measure.either(total, weighting.of(roots, marking.toArray()));
    }
    return measure.both(total, weighting.base());
  }

  private Optional<BigInteger> total(StateSpace space, TokenWeighting weighting, int[] roots) {
    if (space.listed().isPresent() && weighting.isNeutral(roots)) {
      return Optional.of(BigInteger.valueOf(space.listed().getAsLong()));
    }
    return space.fold(
        (p, n) -> weighting.of(roots[p], n),
        measure.unit(),
        measure::either,
        measure::both,
        budget);
  }
}
