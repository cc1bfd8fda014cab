package kong.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import kong.bridge.Bridge;
import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.io.ReducedNetFile;
import kong.model.io.text.InputException;
import kong.model.relation.Truth;
import kong.pipeline.FalseDeclarationException;
import kong.reduce.Reducer;
import kong.tfg.WellFormedness;

/**
 * A residual net, and the equations that tie it to a net. It serves only the {@link PetriNet}
 * object that it was made for. One that is not complete is right, but more rules may apply.
 */
public final class NetReduction extends AnalysisResult {
  /**
   * The equation {@code left = terms + constant}, over the ids of places.
   *
   * @param agglomeration whether the left place is new and replaces the terms; else it is removed
   * @param atMost whether the equation reads {@code left <= constant}
   * @param text as a reduced-net file spells it, such as {@code R |- p = q + 1}
   */
  public record PlaceEquation(
      boolean agglomeration,
      String left,
      List<String> terms,
      long constant,
      boolean atMost,
      String text) {}

  /** One application of a rule: the ids of the nodes that it matched, and the equations it left. */
  public record RuleStep(
      String rule, List<String> places, List<String> transitions, List<PlaceEquation> equations) {}

  interface ReductionReader {
    Reduction read(Net original) throws IOException;
  }

  final Reduction reduction;

  /** What messages call the reduction. */
  final String name;

  private final PetriNet net;

  private NetReduction(PetriNet net, Reduction reduction, String name, StopReason stopReason) {
    super(stopReason, List.of(reduction));
    this.net = net;
    this.reduction = reduction;
    this.name = name;
  }

  static NetReduction of(Inquiry run, List<String> rules, boolean steps) {
    Reducer reducer = Bridge.reducer(rules).recordingSteps(steps).within(run.budget);
    FalseDeclarationException.probe(run.net, run.options.oracle().seed());
    Reduction reduction = reducer.reduce(run.net);
    StopReason stop = run.stopReason(run.budget.isSpent() ? Truth.UNKNOWN : Truth.YES);
    return new NetReduction(run.source, reduction, "Kong's reducer", stop);
  }

  static NetReduction read(Kong kong, String name, ReductionReader reader) throws IOException {
    try {
      Reduction reduction = reader.read(kong.settings.subject(kong.net()));
      return new NetReduction(kong.net(), reduction, name, StopReason.COMPLETE);
    } catch (InputException e) {
      throw KongException.badInput(e);
    }
  }

  /** {@return the net that is left} */
  public PetriNet residual() {
    return new PetriNet(reduction.residual(), "the residual net", List.of());
  }

  /** {@return the equations, in the order in which the rules were applied} */
  public List<PlaceEquation> equations() {
    return reduction.equations().stream().map(NetReduction::publish).toList();
  }

  /** {@return the steps if {@link Kong#reduceWithSteps} made this reduction, and else none} */
  public List<RuleStep> steps() {
    return reduction.steps().stream().map(NetReduction::publish).toList();
  }

  /** {@return the share of the places that are removed, from 0 to 1} */
  public double ratio() {
    return reduction.ratio();
  }

  /** {@return a line for each way in which the equations are no well-formed Token Flow Graph} */
  public List<String> faults() {
    return WellFormedness.violations(reduction).stream()
        .map(fault -> name + (fault.line() > 0 ? ":" + fault.line() : "") + ": " + fault.message())
        .toList();
  }

  /** Writes the reduced-net file, then flushes the stream and leaves it open. */
  public void writeTo(OutputStream out) throws IOException {
    ReducedNetFile.write(reduction, out);
  }

  NetReduction requireOf(PetriNet expected) {
    if (net != expected) {
      throw new IllegalArgumentException("the reduction was made for another net");
    }
    return this;
  }

  private static PlaceEquation publish(Equation equation) {
    return new PlaceEquation(
        equation.kind() == Equation.Kind.AGGLOMERATION,
        equation.left(),
        equation.terms().stream().toList(),
        equation.constant(),
        equation.kind() == Equation.Kind.AT_MOST,
        ReducedNetFile.format(equation));
  }

  private static RuleStep publish(Step step) {
    return new RuleStep(
        step.rule(),
        step.places().stream().toList(),
        step.transitions().stream().toList(),
        step.equations().stream().map(NetReduction::publish).toList());
  }
}
