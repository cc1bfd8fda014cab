package kong.decompose;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import kong.model.Units;
import kong.model.bits.Buckets;

/** Places divided into units, none of them empty. Never write to an array that it returns. */
public final class Partition {
  /** Fewer bits come first, and then fewer units. */
  public static final Comparator<Partition> BY_BITS =
      Comparator.comparingInt(Partition::bits).thenComparingInt(Partition::count);

  /** Fewer units come first, and then fewer bits. */
  public static final Comparator<Partition> BY_UNITS =
      Comparator.comparingInt(Partition::count).thenComparingInt(Partition::bits);

  private final List<int[]> units;
  private final int bits;

  Partition(List<int[]> units) {
    this.units = units.stream().filter(unit -> unit.length > 0).toList();
    bits = this.units.stream().mapToInt(unit -> bitsOf(unit.length)).sum();
  }

  /** Groups the places that have the same number, which is below {@code count}. */
  static Partition of(int[] unitOf, int count) {
    return new Partition(Arrays.asList(Buckets.of(unitOf, count)));
  }

  /** The own places of each unit of a tree. */
  public static Partition of(Units tree) {
    return new Partition(Arrays.stream(tree.preorder()).mapToObj(tree::places).toList());
  }

  /** The bits that tell which of so many exclusive places is marked, or that none is. */
  public static int bitsOf(int places) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(places);
  }

  /** The bits of a marking. */
  public int bits() {
    return bits;
  }

  public int count() {
    return units.size();
  }

  public List<int[]> units() {
    return units;
  }

  /** The same units, with their places in rising order, and ordered by their first places. */
  Partition sorted() {
    return new Partition(
        units.stream()
            .map(unit -> Arrays.stream(unit).sorted().toArray())
            .sorted(Comparator.comparingInt(unit -> unit[0]))
            .toList());
  }

  /** A flat tree: the root {@code u0} has no place, and holds {@code u1}, {@code u2} and so on. */
  public Units toUnits(boolean declaredSafe) {
    int[] parent = new int[count() + 1];
    parent[0] = -1;
    int[] unitOf = new int[units.stream().mapToInt(unit -> unit.length).sum()];
    for (int u = 0; u < count(); u++) {
      for (int p : units.get(u)) {
        unitOf[p] = u + 1;
      }
    }
    return Units.numbered(parent, unitOf, declaredSafe);
  }
}
