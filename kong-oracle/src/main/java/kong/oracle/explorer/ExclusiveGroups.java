package kong.oracle.explorer;

import java.util.ArrayList;
import java.util.List;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Disjoint sets of places that hold at most one token in all, for a {@link Packing}. */
public final class ExclusiveGroups {
  private ExclusiveGroups() {}

  /** The places of each unit, if the net declares itself unit safe. */
  static List<int[]> declared(Net net) {
    List<int[]> groups = new ArrayList<>();
    if (net.declaredSafe()) {
      Units units = net.units().orElseThrow();
      for (int u = 0; u < units.count(); u++) {
        if (units.places(u).length > 0) {
          groups.add(units.places(u));
        }
      }
    }
    return groups;
  }

  /** A greedy cover of the safe places by cliques of known 0s. Reads each row once. */
  public static List<int[]> proved(SharedRelation shared) {
    List<int[]> groups = new ArrayList<>();
    long[] left = Bits.full(shared.net().placeCount());
    Bits.andNot(left, shared.twicePossible());
    long[] candidates = left.clone();
    for (int first = Bits.next(left, 0); first >= 0; first = Bits.next(left, first)) {
      IntArrayList group = new IntArrayList();
      Bits.copy(candidates, left);
      for (int p = first; p >= 0; p = Bits.next(candidates, p + 1)) {
        group.add(p);
        Bits.clear(left, p);
        Bits.andNot(candidates, shared.possible(p));
      }
      groups.add(group.toArray());
    }
    return groups;
  }
}
