package kong.api;

import kong.model.relation.Diagonal;
import kong.pipeline.Analysis;

/** Which places of a net are dead, perhaps partial. */
public final class DeadPlaces extends Result {
  DeadPlaces(Inquiry run, Analysis<Diagonal> analysis) {
    super(run, analysis, CellTable.ofLive(analysis.answer().live()), analysis.answer().live());
  }
}
