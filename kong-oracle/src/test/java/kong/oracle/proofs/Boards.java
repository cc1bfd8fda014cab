package kong.oracle.proofs;

import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;

final class Boards {
  private Boards() {}

  static SharedRelation blank(Net net) {
    Question all = new Question(true, Bits.full(net.placeCount()));
    return new SharedRelation(
        net, ConcurrencyRelation.unknown(net.placeCount()), all, OracleOptions.standard());
  }

  /** Knows about half of the true 0s, as if other engines had found them. */
  static SharedRelation withSomeZeros(Net net, ConcurrencyRelation truth) {
    SharedRelation board = blank(net);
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
