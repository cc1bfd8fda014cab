package kong.model.relation;

import java.util.Optional;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;

/**
 * A concurrency relation, perhaps partial: two symmetric matrices, {@code sure} within {@code
 * possible}. The diagonal says which places are not dead. Knowledge only grows, by adding to the
 * first or removing from the second, so work on it may stop at any moment.
 *
 * @param sure the pairs that a reachable marking shows
 * @param possible the pairs that no proof refutes
 * @param twice which places can hold two or more tokens
 */
public record ConcurrencyRelation(BitMatrix sure, BitMatrix possible, Verdicts twice) {
  public static ConcurrencyRelation unknown(int places) {
    return new ConcurrencyRelation(
        BitMatrix.empty(places), BitMatrix.full(places), Verdicts.unknown(places));
  }

  public int size() {
    return sure.size();
  }

  public Truth get(int p, int q) {
    return Truth.of(sure.get(p, q), possible.get(p, q));
  }

  /** The cells of the half matrix, diagonal included. */
  public long cells() {
    return size() * (size() + 1L) / 2;
  }

  /** The undecided cells of the half matrix. Reads both matrices. */
  public long open() {
    return possible.countPairs() - sure.countPairs();
  }

  /** A cell of the half matrix. */
  public record Cell(int row, int column) {}

  /** The first cell that is 1 in one of two relations of a size and 0 in the other. */
  public Optional<Cell> clashWith(ConcurrencyRelation other) {
    for (int p = 0; p < size(); p++) {
      for (int w = 0; w <= p >>> 6; w++) {
        long clash =
            (sure.row(p)[w] & ~other.possible.row(p)[w])
                | (other.sure.row(p)[w] & ~possible.row(p)[w]);
        int q = 64 * w + Bits.lowest(clash);
        if (clash != 0 && q <= p) {
          return Optional.of(new Cell(p, q));
        }
      }
    }
    return Optional.empty();
  }

  /** A copy of the diagonal. */
  public Diagonal diagonal() {
    Verdicts live = Verdicts.unknown(size());
    for (int p = 0; p < size(); p++) {
      if (sure.get(p, p)) {
        Bits.set(live.sure(), p);
      } else if (!possible.get(p, p)) {
        Bits.clear(live.possible(), p);
      }
    }
    return new Diagonal(live, twice.copy());
  }

  public ConcurrencyRelation copy() {
    return new ConcurrencyRelation(sure.copy(), possible.copy(), twice.copy());
  }

  /** The half matrix, a line per place, without run lengths. For small relations. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int p = 0; p < size(); p++) {
      for (int q = 0; q <= p; q++) {
        text.append(get(p, q).symbol());
      }
      text.append('\n');
    }
    return text.toString();
  }
}
