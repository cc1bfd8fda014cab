package kong.model.relation;

import java.util.Optional;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;

/**
 * The concurrency relation of a net, or what is known of it. Two places are concurrent if some
 * reachable marking marks both, so the diagonal says which places are not dead.
 *
 * <p>Both matrices are symmetric, and {@code sure} lies within {@code possible}. To halve its
 * memory, a complete relation may use one matrix for both. {@link #merge} is safe on such a
 * relation; code that writes to the rows itself calls {@link #requireUnshared} first.
 *
 * @param sure the pairs that a reachable marking shows
 * @param possible the pairs that no proof refutes
 * @param twice which places can hold two or more tokens
 */
public record ConcurrencyRelation(BitMatrix sure, BitMatrix possible, Verdicts twice)
    implements PartialResult<ConcurrencyRelation> {
  /** A cell of the half matrix. */
  public record Cell(int row, int column) {}

  public static ConcurrencyRelation unknown(int places) {
    return new ConcurrencyRelation(
        BitMatrix.empty(places), BitMatrix.full(places), Verdicts.unknown(places));
  }

  /** What the initial marking of a net shows. */
  public static ConcurrencyRelation initial(Net net) {
    ConcurrencyRelation relation = unknown(net.placeCount());
    relation.sure.setPairs(net.initial().support());
    Bits.or(relation.twice.sure(), net.initial().atLeast(2));
    return relation;
  }

  public int size() {
    return sure.size();
  }

  public Truth get(int p, int q) {
    return Truth.of(sure.get(p, q), possible.get(p, q));
  }

  /** Which places are concurrent with p. The verdicts share their bits with the relation. */
  public Verdicts row(int p) {
    return new Verdicts(size(), sure.row(p), possible.row(p));
  }

  /** A copy of the diagonal. */
  public Diagonal diagonal() {
    return new Diagonal(new Verdicts(size(), sure.diagonal(), possible.diagonal()), twice.copy());
  }

  @Override
  public long cells() {
    return size() * (size() + 1L) / 2;
  }

  @Override
  public long open() {
    return sure.equals(possible) ? 0 : possible.countPairs() - sure.countPairs();
  }

  /** Throws if one write would change both {@code sure} and {@code possible}, and hide a clash. */
  public void requireUnshared() {
    if (size() > 0 && (sure.row(0) == possible.row(0) || twice.sure() == twice.possible())) {
      throw new IllegalStateException("a complete relation shares its bits: write to a copy");
    }
  }

  /** The first cell of the half matrix that is 1 in one relation and 0 in the other. */
  public Optional<Cell> clashWith(ConcurrencyRelation other) {
    for (int p = 0; p < size(); p++) {
      int q = row(p).nextClash(other.row(p), 0);
      if (q >= 0 && q <= p) {
        return Optional.of(new Cell(p, q));
      }
    }
    return Optional.empty();
  }

  /** Throws if writes to the bits have made some cell both sure and impossible. */
  public void requireConsistent(Net net) {
    requireNoClash(net, this);
  }

  private void requireNoClash(Net net, ConcurrencyRelation other) {
    for (int p = 0; p < size(); p++) {
      int q = row(p).nextClash(other.row(p), 0);
      if (q >= 0) {
        throw ClashException.together(net.placeId(p), net.placeId(q));
      }
    }
    ClashException.requireNoneOnTwice(net, twice, other.twice);
  }

  @Override
  public void merge(Net net, ConcurrencyRelation other) {
    requireNoClash(net, other);
    for (int p = 0; p < size(); p++) {
      row(p).merge(other.row(p));
    }
    twice.merge(other.twice);
  }

  /**
   * Makes the rows and the diagonal agree: a place that is concurrent with another is not dead, and
   * a dead place is concurrent with none.
   */
  public void closeDiagonal(Net net) {
    requireUnshared();
    long[] live = possible.diagonal();
    for (int p = 0; p < size(); p++) {
      if (!Bits.isEmpty(sure.row(p))) {
        sure.setPair(p, p);
      }
      Bits.and(possible.row(p), Bits.get(live, p) ? live : Bits.empty(size()));
    }
    requireConsistent(net);
  }

  @Override
  public ConcurrencyRelation select(BitSelection places) {
    return new ConcurrencyRelation(
        places.gather(sure), places.gather(possible), twice.select(places));
  }

  @Override
  public void mergePart(BitSelection places, ConcurrencyRelation part) {
    requireUnshared();
    for (int i = 0; i < part.size(); i++) {
      row(places.member(i)).mergePart(places, part.row(i));
    }
    twice.mergePart(places, part.twice);
  }

  @Override
  public ConcurrencyRelation copy() {
    return new ConcurrencyRelation(sure.copy(), possible.copy(), twice.copy());
  }

  /** The half matrix, a line per place, without run lengths. It is meant for small relations. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int p = 0; p < size(); p++) {
      text.append(row(p).toString(), 0, p + 1).append('\n');
    }
    return text.toString();
  }
}
