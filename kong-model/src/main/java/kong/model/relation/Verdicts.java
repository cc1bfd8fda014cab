package kong.model.relation;

import kong.model.bits.BitSelection;
import kong.model.bits.Bits;

/**
 * What is known about one property of each of some items, such as the places of a net.
 *
 * @param sure the items that are shown to have the property, as mutable {@link Bits}
 * @param possible the items for which no proof refutes it; these include the sure ones
 */
public record Verdicts(int size, long[] sure, long[] possible) {
  public static Verdicts unknown(int size) {
    return new Verdicts(size, Bits.empty(size), Bits.full(size));
  }

  /** The verdicts that no item has the property. */
  public static Verdicts none(int size) {
    return new Verdicts(size, Bits.empty(size), Bits.empty(size));
  }

  public Truth get(int i) {
    return Truth.of(Bits.get(sure, i), Bits.get(possible, i));
  }

  /** The number of undecided items. */
  public int open() {
    return Bits.count(possible) - Bits.count(sure);
  }

  /** A new set of the wanted items that are still undecided. */
  public long[] openAmong(long[] wanted) {
    long[] open = wanted.clone();
    Bits.and(open, possible);
    Bits.andNot(open, sure);
    return open;
  }

  /** Whether some item has the property. */
  public Truth any() {
    return Truth.of(!Bits.isEmpty(sure), !Bits.isEmpty(possible));
  }

  /** The verdicts on the opposite property, for example "dead" from "not dead". */
  public Verdicts not() {
    Verdicts opposite = new Verdicts(size, Bits.full(size), Bits.full(size));
    Bits.andNot(opposite.sure, possible);
    Bits.andNot(opposite.possible, sure);
    return opposite;
  }

  /** The first item from this one on that is a yes on one side and a no on the other, or -1. */
  public int nextClash(Verdicts other, int from) {
    long considered = -1L << from;
    for (int w = from >>> 6; w < sure.length; w++, considered = -1L) {
      long clash = ((sure[w] & ~other.possible[w]) | (other.sure[w] & ~possible[w])) & considered;
      if (clash != 0) {
        return w << 6 | Bits.lowest(clash);
      }
    }
    return -1;
  }

  /** Adds what the other side knows. The caller has ruled out a clash, which this would hide. */
  public void merge(Verdicts other) {
    Bits.or(sure, other.sure);
    Bits.and(possible, other.possible);
  }

  Verdicts select(BitSelection items) {
    return new Verdicts(items.size(), items.gather(sure), items.gather(possible));
  }

  void mergePart(BitSelection items, Verdicts part) {
    items.or(sure, part.sure);
    items.and(possible, part.possible);
  }

  public Verdicts copy() {
    return new Verdicts(size, sure.clone(), possible.clone());
  }

  /** One character per item. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(size);
    for (int i = 0; i < size; i++) {
      text.append(get(i).symbol());
    }
    return text.toString();
  }
}
