package kong.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import kong.decompose.Decomposer;
import kong.decompose.NotSafeException;
import kong.decompose.Partition;
import kong.decompose.UnitColouring;
import kong.model.Net;
import kong.model.io.NetFormat;
import kong.model.io.text.InputException;
import kong.model.relation.Truth;
import kong.pipeline.Analysis;
import kong.pipeline.FalseDeclarationException;

/**
 * The places of a net divided into flat units, no two places of a unit concurrent. That holds
 * however the analysis ended. It is complete if the search ran to its end and the net is known to
 * be safe; only {@link #isMinimal} says that nothing better exists.
 */
public final class Decomposition extends AnalysisResult {
  /** What to make small. */
  public enum Goal {
    /** The {@link Decomposition#bits} of a marking. */
    BITS,
    /** The number of units. */
    UNITS
  }

  /** The kind of file that the units are for. */
  public enum Format {
    /** PNML with the NUPN block, which holds any units. */
    PNML,
    /** NUPN, where the inputs of a transition lie in distinct units even if it is dead. */
    NUPN
  }

  private final Net net;
  private final String source;
  private final Format format;
  private final Decomposer.Result result;
  private final int bitsBefore;

  private Decomposition(Inquiry run, Format format, Decomposer.Result result) {
    super(
        result.stopped()
            ? run.stopReason(Analysis.Ending.BUDGET)
            : run.stopReason(result.safe() ? Truth.YES : Truth.UNKNOWN),
        run.details);
    this.format = format;
    this.result = run.keep(result);
    source = run.source.source;
    net = run.net.withUnits(partition().toUnits(result.safe()));
    bitsBefore =
        run.source.net.units().map(own -> Partition.of(own).bits()).orElse(net.placeCount());
  }

  static Decomposition of(Inquiry run, Goal goal, Format format) {
    UnitColouring.Request request =
        new UnitColouring.Request(
            goal == Goal.UNITS, format == Format.NUPN, run.options.oracle().seed());
    try {
      Decomposer decomposer = new Decomposer(run.net, run.options, request, run.budget);
      return new Decomposition(run, format, decomposer.run(run.knownMatrix()));
    } catch (NotSafeException refusal) {
      if (run.net.declaredSafe()) {
        throw new FalseDeclarationException(String.valueOf(refusal.getMessage()));
      }
      throw new InputException(
          run.source.source, 0, "only a safe net has units, but " + refusal.getMessage());
    }
  }

  private Partition partition() {
    return result.colouring().partition();
  }

  /** {@return the ids of the places of each unit, in document order} Each call builds the lists. */
  public List<List<String>> units() {
    return partition().units().stream().map(this::ids).toList();
  }

  /** {@return the bits of a marking} A unit of n places takes log2(n + 1), rounded up. */
  public int bits() {
    return partition().bits();
  }

  /** {@return the bits of a marking with the file's own units, or else one for each place} */
  public int bitsBefore() {
    return bitsBefore;
  }

  /** {@return a number of units that no flat decomposition goes below} */
  public int lowerBound() {
    return result.colouring().lowerBound();
  }

  /** {@return the ids of places that are concurrent in pairs, which show the lower bound} */
  public List<String> clique() {
    return ids(result.colouring().clique());
  }

  /** {@return whether the number of units meets the {@link #lowerBound}} */
  public boolean isMinimal() {
    return result.colouring().isMinimal();
  }

  /** {@return whether the net is proved or declared safe} Only then is it written as unit safe. */
  public boolean isUnitSafe() {
    return result.safe();
  }

  /**
   * Writes the net with these units, in the format that they were made for, and leaves the stream
   * open. NUPN numbers the places unit by unit.
   *
   * @throws KongException before any byte is written, if NUPN cannot hold the net
   */
  public void write(OutputStream out) throws IOException {
    try {
      (format == Format.NUPN ? NetFormat.NUPN : NetFormat.PNML).write(net, out, source, line -> {});
    } catch (InputException refusal) {
      throw KongException.badInput(refusal);
    }
  }

  private List<String> ids(int[] places) {
    return Arrays.stream(places).mapToObj(net::placeId).toList();
  }
}
