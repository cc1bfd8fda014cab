package kong.oracle.saturation;

import kong.model.Bits;
import kong.model.Net;
import kong.model.Relation;
import kong.oracle.OracleOptions;
import kong.oracle.core.Board;
import kong.oracle.core.Question;

final class Boards {
  private Boards() {}

  static Board of(Net net, Relation known) {
    Question question = new Question(true, Bits.empty(net.placeCount()));
    return new Board(net, known, question, OracleOptions.standard());
  }
}
