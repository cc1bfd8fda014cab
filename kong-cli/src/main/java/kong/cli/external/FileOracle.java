package kong.cli.external;

import kong.cli.option.ResultFile;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.pipeline.OutsideOracle;

/** Answers for the residual net with a result that was computed elsewhere. */
record FileOracle(ResultFile result, String name) implements OutsideOracle {
  @Override
  public ConcurrencyRelation concurrent(Net residual, Budget budget) {
    requireSize(residual);
    return result.asMatrix(name);
  }

  @Override
  public Diagonal dead(Net residual, Budget budget) {
    requireSize(residual);
    return result.asDiagonal();
  }

  private void requireSize(Net residual) {
    if (result.size() != residual.placeCount()) {
      String places = residual.placeCount() + " places";
      throw new InputException(
          name, 0, "holds " + result.shape() + ", but the reduced net has " + places);
    }
  }
}
