package kong.oracle.saturation;

import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;

final class Boards {
  private Boards() {}

  static SharedRelation of(Net net, ConcurrencyRelation known) {
    Question question = new Question(true, Bits.empty(net.placeCount()));
    return new SharedRelation(net, known, question, OracleOptions.standard());
  }
}
