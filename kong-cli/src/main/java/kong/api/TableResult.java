package kong.api;

import java.io.IOException;
import java.io.OutputStream;
import kong.pipeline.Analysis;

/** An outcome that is a half matrix or a vector, perhaps partial. */
public abstract class TableResult extends AnalysisResult {
  private final CellTable table;
  private final double reductionRatio;

  TableResult(Inquiry run, Analysis<?> analysis, CellTable table) {
    super(
        table.undecided() == 0 ? StopReason.COMPLETE : run.stopReason(analysis.ending()),
        run.details);
    run.keep(analysis);
    this.table = table;
    reductionRatio = analysis.reduced().reduction().ratio();
  }

  /** {@return the cells, to count, to merge or to go on from} */
  public CellTable table() {
    return table;
  }

  /** {@return the share of the cells that are decided, from 0 to 1} */
  public double fillingRatio() {
    return table.fillingRatio();
  }

  /** {@return the share of the places that reductions removed, from 0 to 1} */
  public double reductionRatio() {
    return reductionRatio;
  }

  /** Writes what the command prints, then flushes the stream and leaves it open. */
  public void writeTo(OutputStream out) throws IOException {
    table.writeTo(out, true);
  }
}
