package kong.extended;

import kong.model.Budget;
import kong.model.ExtendedNet;
import kong.model.Net;
import kong.pipeline.Phase;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;

/** One analysis of an extended net: its settings and its time. */
public final class ExtendedRun {
  final ExtendedNet source;
  final Budget budget;

  /** The options for the nets with complement places, whose reductions nobody is shown. */
  final PipelineOptions options;

  private final ReducedNet unreduced;
  private boolean proofWasCutShort;

  /** Takes options with no given reduction and no outside oracle. Units are not used. */
  public ExtendedRun(ExtendedNet net, PipelineOptions given, Budget budget) {
    this.source = net.withPlain(net.plain().withUnits(null));
    this.budget = budget;
    PipelineListener progressOnly =
        new PipelineListener() {
          @Override
          public void progress(Phase phase, double share) {
            given.listener().progress(phase, share);
          }
        };
    options =
        new PipelineOptions(
            given.reduce(), false, null, null, given.oracle(), given.oracleTime(), progressOnly);
    unreduced = ReducedNet.of(source.plain(), given.withReduce(false), budget);
  }

  Net plain() {
    return source.plain();
  }

  /** What a result reports as its reduction, since the real one is over complement places. */
  ReducedNet unreduced() {
    return unreduced;
  }

  ReducedNet reduce(Net net, Budget time) {
    return ReducedNet.of(net, options, time);
  }

  /** Half of the time that is left. */
  Budget half() {
    return budget.share(0.5);
  }

  Bounds bounds() {
    Budget time = half();
    Bounds bounds = Bounds.find(source, options, time);
    proofWasCutShort = !bounds.isExact() && time.isSpent();
    return bounds;
  }

  /** Whether more time might have proved a bound that is missing. */
  boolean proofWasCutShort() {
    return proofWasCutShort;
  }
}
