package kong.model.relation;

import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;

/**
 * What is known so far about the places of a net: a whole {@link ConcurrencyRelation}, or only its
 * {@link Diagonal}. A decided cell never changes, so the work on a result may stop at any moment.
 *
 * <p>Two results clash if a cell is 1 in one and 0 in the other. The methods that look for a clash
 * take the net, so that the {@link ClashException} can name its places.
 */
public interface PartialResult<T extends PartialResult<T>> {
  /** Which places can hold two or more tokens. */
  Verdicts twice();

  /** The number of cells: of the half matrix with its diagonal, or of the diagonal alone. */
  long cells();

  /** The number of undecided cells. */
  long open();

  /** Whether every cell is decided, and so is {@link #twice} for the wanted places. */
  default boolean decides(long[] twiceWanted) {
    return Bits.isEmpty(twice().openAmong(twiceWanted)) && open() == 0;
  }

  /** Adds all that another result knows. If they clash, it throws before it writes anything. */
  void merge(Net net, T other);

  /** A copy of the cells among some of the places. */
  T select(BitSelection places);

  /** Adds what is known about some of the places. The caller looks for a clash afterwards. */
  void mergePart(BitSelection places, T part);

  T copy();

  /** Records that no place holds two tokens, which clashes with any place known to do so. */
  default void assumeSafe(Net net) {
    Verdicts safe = Verdicts.none(twice().size());
    ClashException.requireNoneOnTwice(net, twice(), safe);
    twice().merge(safe);
  }
}
