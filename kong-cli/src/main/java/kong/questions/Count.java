package kong.questions;

import java.math.BigInteger;
import java.util.ArrayList;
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
import kong.tfg.count.Splits;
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

  private final ReducedNet prepared;
  private final Measure measure;
  private final OracleOptions options;
  private final Budget budget;

  private Count(ReducedNet prepared, Measure measure, OracleOptions options, Budget budget) {
    this.prepared = prepared;
    this.measure = measure;
    this.options = options;
    this.budget = budget;
  }

  /** Where the weights would not be exact, which takes a net that is not safe, does not reduce. */
  public static Result of(
      ReducedNet prepared, Measure measure, OracleOptions options, Budget budget) {
    return prepared.ask(() -> measure(prepared, measure, options, budget), Result.UNKNOWN);
  }

  private static Result measure(
      ReducedNet prepared, Measure measure, OracleOptions options, Budget budget) {
    try {
      Optional<Result> result = new Count(prepared, measure, options, budget).throughTheGraph();
      if (result.isPresent()) {
        return result.get();
      }
    } catch (Splits.TooCostlyException | ArithmeticException tooManyTokens) {
      // The markings of the user's net all weigh the same.
    }
    PipelineOptions asItIs = PipelineOptions.standard().withReduce(false).withOracle(options);
    return new Count(ReducedNet.of(prepared.net(), asItIs, budget), measure, options, budget)
        .throughTheGraph()
        .orElse(Result.UNKNOWN);
  }

  private Optional<Result> throughTheGraph() {
    Function<TokenFlowGraph, TokenWeighting> linear = graph -> new LinearWeighting(graph, measure);
    if (measure == Measure.MAX_TOKENS || prepared.net().declaredSafe()) {
      return Optional.of(total(linear));
    }
    if (new Splits(prepared.graph(), budget).isSeparable()) {
      return Optional.of(total(graph -> new Splits(graph, budget)));
    }
    return Safety.isSafe(prepared, options, budget) == Truth.YES
        ? Optional.of(total(linear))
        : Optional.empty();
  }

  private Result total(Function<TokenFlowGraph, TokenWeighting> weigh) {
    TokenWeighting worth = weigh.apply(prepared.graph());
    BigInteger total = worth.base();
    List<Components.Part> parts = new ArrayList<>(Components.of(prepared.residual()).castToList());
    parts.sort((a, b) -> Integer.compare(a.places().length, b.places().length));
    for (Components.Part part : parts) {
      StateSpaceBuilder builder = new StateSpaceBuilder(part.net(), options, budget);
      Optional<BigInteger> share =
          builder.buildIfBounded().flatMap(space -> total(space, worth, part.places()));
      if (share.isEmpty()) {
        return builder.isUnbounded() ? new Result(Truth.NO, null) : Result.UNKNOWN;
      }
      total = measure.both(total, share.get());
    }
    FastList<Equation> equations = new FastList<>();
    for (Layer layer : prepared.layers()) {
      StartUp startUp = layer.startUp();
      if (startUp != null) {
        Reduction soFar =
            new Reduction(
                prepared.net(),
                startUp.before(),
                equations.toImmutable(),
                prepared.reduction().steps());
        total = measure.either(total, passed(startUp, weigh.apply(TokenFlowGraph.of(soFar))));
      }
      equations.addAll(layer.graph().reduction().equations().castToList());
    }
    return new Result(Truth.YES, total);
  }

  private BigInteger passed(StartUp startUp, TokenWeighting worth) {
    int[] roots = IntStream.range(0, startUp.before().placeCount()).toArray();
    BigInteger total = BigInteger.ZERO;
    for (Marking marking : startUp.passed()) {
      total = measure.either(total, worth.of(roots, marking.toArray()));
    }
    return measure.both(total, worth.base());
  }

  private Optional<BigInteger> total(StateSpace space, TokenWeighting worth, int[] roots) {
    BigInteger ofNoToken = worth.of(roots, new long[roots.length]);
    return space.listed().isPresent() && worth.isNeutral(roots)
        ? Optional.of(BigInteger.valueOf(space.listed().getAsLong()))
        : space.fold(
            (p, tokens) -> worth.of(roots[p], tokens),
            ofNoToken,
            measure::either,
            measure::both,
            budget);
  }
}
