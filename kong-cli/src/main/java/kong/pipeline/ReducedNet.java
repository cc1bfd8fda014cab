package kong.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Units;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.reduce.Reducer;
import kong.reduce.Stage;
import kong.reduce.StartUp;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.Projection;

/**
 * A net together with its residual net and the Token Flow Graphs between the two, ready for any
 * question. It is immutable.
 *
 * <p>The reduction comes in {@link Layer}s, because Kong may fire a net's start-up transitions and
 * then reduce again. Without a start-up there is one layer, which is the paper's setting.
 */
public final class ReducedNet {
  /** Below so many places the lift is quick, so even the smallest reduction is kept. */
  private static final int LARGE = 10_000;

  private final Net net;
  private final PipelineOptions options;
  private final List<Layer> layers;
  private final TokenFlowGraph graph;
  private final Net residual;

  private ReducedNet(Net net, PipelineOptions options, List<Layer> layers) {
    this.net = net;
    this.options = options;
    this.layers = List.copyOf(layers);
    graph = hasStartUp() ? TokenFlowGraph.of(concatenation(net, layers)) : layers.get(0).graph();
    Units units = net.units().orElse(null);
    residual =
        graph
            .reduction()
            .residual()
            .withUnits(units == null ? null : Projection.units(graph, units));
  }

  /**
   * Reduces for at most half of the time left.
   *
   * @throws FalseDeclarationException if a short random run refutes a unit-safe declaration
   * @throws FalseFactException if a given reduction is ill-formed, or plainly not one of this net
   * @throws TooLargeException if the heap cannot even hold the graph of the unreduced net
   */
  public static ReducedNet of(Net net, PipelineOptions options, Budget budget) {
    return of(net, options, budget, new Stopwatch(options.listener()));
  }

  static ReducedNet of(Net net, PipelineOptions options, Budget budget, Stopwatch watch) {
    try {
      watch.begin(Phase.REDUCE);
      FalseDeclarationException.probe(net, options.oracle().seed());
      ReducedNet reduced = reduce(net, options, Reducer.standard(), budget, watch);
      options.listener().reduced(reduced);
      return reduced;
    } catch (OutOfMemoryError exhausted) {
      throw TooLargeException.exhausted();
    }
  }

  /** Reduces a net that Kong has derived from the user's, and so need not probe its declaration. */
  static ReducedNet ofDerived(Net net, Reducer reducer, Budget budget) {
    return reduce(
        net, PipelineOptions.standard(), reducer, budget, new Stopwatch(PipelineListener.NONE));
  }

  /** Takes the net as it is if the heap is too small for the reducer or for its graph. */
  private static ReducedNet reduce(
      Net net, PipelineOptions options, Reducer reducer, Budget budget, Stopwatch watch) {
    Reduction given = options.given();
    // This comes first, because a class that is initialised while the heap is full stays unusable.
    Reduction none = Reduction.of(net, net, List.of());
    if (given == null && options.reduce()) {
      try {
        List<Stage> stages = stages(net, options, reducer.within(budget.share(0.5)));
        if (isStrict(options) || isWorthLifting(net, stages.get(stages.size() - 1).after())) {
          watch.begin(Phase.GRAPH);
          return new ReducedNet(net, options, layersOf(stages));
        }
      } catch (OutOfMemoryError exhausted) {
        // The net stays unreduced, since the oracle may need less memory than the reducer.
      }
    }
    watch.begin(Phase.GRAPH);
    TokenFlowGraph graph =
        given == null ? TokenFlowGraph.of(none) : GivenReduction.accept(net, given);
    return new ReducedNet(net, options, List.of(new Layer(null, graph)));
  }

  private static boolean isStrict(PipelineOptions options) {
    return options.strict() || options.outside() != null;
  }

  /** Lifting a large matrix takes seconds, which a handful of removed nodes never wins back. */
  private static boolean isWorthLifting(Net net, Net residual) {
    long removed =
        (long) (net.placeCount() - residual.placeCount())
            + Math.max(0, net.transitionCount() - residual.transitionCount());
    return net.placeCount() < LARGE || removed * 1000 > net.placeCount();
  }

  private static List<Stage> stages(Net net, PipelineOptions options, Reducer reducer) {
    return isStrict(options)
        ? List.of(new Stage.Reduced(reducer.reduce(net)))
        : reducer.forAnalysis().stages(net).castToList();
  }

  private static List<Layer> layersOf(List<Stage> stages) {
    List<Layer> layers = new ArrayList<>();
    StartUp pending = null;
    for (Stage stage : stages) {
      if (stage instanceof StartUp startUp) {
        pending = startUp;
      } else if (stage instanceof Stage.Reduced reduced) {
        layers.add(new Layer(pending, TokenFlowGraph.of(reduced.reduction())));
        pending = null;
      }
    }
    return layers;
  }

  private static Reduction concatenation(Net net, List<Layer> layers) {
    List<Equation> equations = new ArrayList<>();
    for (Layer layer : layers) {
      equations.addAll(layer.graph().reduction().equations().castToList());
    }
    return Reduction.of(
        net, layers.get(layers.size() - 1).graph().reduction().residual(), equations);
  }

  /**
   * Runs a question on this net, and answers {@code unknown} if the heap runs out.
   *
   * @throws FalseDeclarationException if the work refutes a unit-safe declaration
   * @throws FalseFactException if it refutes a given reduction
   */
  public <T> T ask(Supplier<T> question, T unknown) {
    try {
      return question.get();
    } catch (ClashException clash) {
      throw ClashDiagnosis.of(clash, this, options, false);
    } catch (OutOfMemoryError exhausted) {
      return unknown;
    }
  }

  /** The user's net. */
  public Net net() {
    return net;
  }

  /** One layer or more. The first starts at the user's net, each other at the last residual net. */
  public List<Layer> layers() {
    return layers;
  }

  /** Whether some start-up was fired, so that {@link #reduction} is no E-equivalence. */
  public boolean hasStartUp() {
    for (Layer layer : layers) {
      if (layer.startUp() != null) {
        return true;
      }
    }
    return false;
  }

  /** The graph of all the equations. It yields the user's markings that follow every start-up. */
  public TokenFlowGraph graph() {
    return graph;
  }

  /** All the equations, from the user's net to the last residual one. */
  public Reduction reduction() {
    return graph.reduction();
  }

  /** What is left to solve, with the user's units carried over. */
  public Net residual() {
    return residual;
  }

  /** Adds to a relation of the residual net what follows from a unit-safe declaration, if any. */
  public void addUnitSafety(ConcurrencyRelation ofResidual, int threads) {
    if (net.declaredSafe()) {
      Projection.unitSafety(graph, net.units().orElseThrow(), ofResidual, threads);
    }
  }

  /** The user's relation, from that of the residual net. */
  public ConcurrencyRelation lift(ConcurrencyRelation ofResidual, int threads) {
    ConcurrencyRelation relation = ofResidual;
    for (int i = layers.size() - 1; i >= 0; i--) {
      relation = layers.get(i).lift(relation, threads);
    }
    return relation;
  }

  /** The user's dead places, from those of the residual net. */
  public Diagonal lift(Diagonal ofResidual) {
    Diagonal diagonal = ofResidual;
    for (int i = layers.size() - 1; i >= 0; i--) {
      diagonal = layers.get(i).lift(diagonal);
    }
    return diagonal;
  }

  /** A set that includes the user's places that are marked before the last start-up is over. */
  long[] markedEarly() {
    return lift(Diagonal.unknown(residual.placeCount())).live().sure();
  }
}
