package kong.model.relation;

import kong.model.bits.Bits;

/**
 * What is known of one property of each of some items: {@code sure} within {@code possible}, both
 * mutable {@link Bits}.
 */
public record Verdicts(int size, long[] sure, long[] possible) {
  public static Verdicts unknown(int size) {
    return new Verdicts(size, Bits.empty(size), Bits.full(size));
  }

  public Truth get(int i) {
    return Truth.of(Bits.get(sure, i), Bits.get(possible, i));
  }

  /** The number of undecided items. */
  public int open() {
    return Bits.count(possible) - Bits.count(sure);
  }

  /** Whether some item has the property. */
  public Truth any() {
    return Truth.of(!Bits.isEmpty(sure), !Bits.isEmpty(possible));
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
