package kong.oracle.proofs;

import kong.model.Bits;
import kong.model.Net;
import kong.model.Relation;
import kong.oracle.OracleOptions;
import kong.oracle.core.Board;
import kong.oracle.core.Question;

final class Boards {
  private Boards() {}

  static Board blank(Net net) {
    Question all = new Question(true, Bits.full(net.placeCount()));
    return new Board(net, Relation.unknown(net.placeCount()), all, OracleOptions.standard());
  }

  /** Knows about half of the true 0s, as if other engines had found them. */
  static Board withSomeZeros(Net net, Relation truth) {
    Board board = blank(net);
    for (int p = 0; p < net.placeCount(); p++) {
      if (!Bits.get(truth.twice().sure(), p) && p % 4 != 0) {
        board.excludeTwice(p);
      }
      for (int q = p % 2; q < p; q += 2) {
        if (!truth.sure().get(p, q)) {
          board.exclude(p, q);
        }
      }
    }
    return board;
  }
}
