package kong.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.bits.Bits;
import kong.model.bits.Buckets;
import org.eclipse.collections.api.block.procedure.primitive.IntObjectProcedure;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The unit tree of a nested-unit net (Garavel, 2019). Units are numbered in document order and
 * partition the places.
 */
public final class Units {
  private final String[] ids;
  private final int[] parent;
  private final int[] unitOf;
  private final boolean declaredSafe;
  private final int[][] subunits;
  private final int[] preorder;
  private final int[] rank;
  private final int[] span;
  private volatile int @Nullable [][] places;

  /**
   * Takes over the arrays.
   *
   * @param parent the parent of each unit, -1 for the root
   * @param unitOf the unit of each place
   * @throws IllegalArgumentException if the parents do not form one tree
   */
  public Units(String[] ids, int[] parent, int[] unitOf, boolean declaredSafe) {
    this.ids = ids;
    this.parent = parent;
    this.unitOf = unitOf;
    this.declaredSafe = declaredSafe;
    subunits = Buckets.of(parent, ids.length);
    preorder = new int[ids.length];
    rank = new int[ids.length];
    span = new int[ids.length];
    IntArrayList stack = new IntArrayList();
    for (int u = 0; u < parent.length && stack.isEmpty(); u++) {
      if (parent[u] < 0) {
        stack.add(u);
      }
    }
    int seen = 0;
    while (stack.notEmpty()) {
      int u = stack.removeAtIndex(stack.size() - 1);
      rank[u] = seen;
      preorder[seen++] = u;
      for (int i = subunits[u].length - 1; i >= 0; i--) {
        stack.add(subunits[u][i]);
      }
    }
    if (seen != ids.length || seen == 0) {
      throw new IllegalArgumentException("the units do not form one tree");
    }
    Arrays.fill(span, 1);
    for (int i = seen - 1; i > 0; i--) {
      span[parent[preorder[i]]] += span[preorder[i]];
    }
  }

  private Units(Units tree, int[] unitOf) {
    this.unitOf = unitOf;
    ids = tree.ids;
    parent = tree.parent;
    declaredSafe = tree.declaredSafe;
    subunits = tree.subunits;
    preorder = tree.preorder;
    rank = tree.rank;
    span = tree.span;
  }

  /** The same units, without the claim that the net is unit safe. */
  public Units undeclared() {
    return new Units(ids, parent, unitOf, false);
  }

  /** The same tree over other places, in constant time. */
  public Units over(int[] newUnitOf) {
    return new Units(this, newUnitOf);
  }

  /**
   * Units that keep the same places apart, and in which the places of each unit are consecutive, as
   * NUPN demands. Each later stretch of a unit's places becomes a new unit around it, since nested
   * units exclude each other as the places of one unit do.
   */
  public Units contiguous() {
    IntArrayList parents = IntArrayList.newListWith(parent.clone());
    int[] outermost = IntStream.range(0, count()).toArray();
    int[] newUnitOf = new int[unitOf.length];
    for (int p = 0; p < unitOf.length; p++) {
      int u = unitOf[p];
      if (places(u)[0] != p && unitOf[p - 1] != u) {
        parents.set(outermost[u], parents.size());
        outermost[u] = parents.size();
        parents.add(parent[u]);
      }
      newUnitOf[p] = outermost[u];
    }
    return numbered(parents.toArray(), newUnitOf, declaredSafe);
  }

  /** Units whose ids are {@code u0}, {@code u1} and so on. */
  public static Units numbered(int[] parent, int[] unitOf, boolean declaredSafe) {
    String[] ids = new String[parent.length];
    Arrays.setAll(ids, u -> "u" + u);
    return new Units(ids, parent, unitOf, declaredSafe);
  }

  /**
   * Whether the file vouches that marked places always lie in pairwise disjoint units and hold one
   * token each. Without that, the units prove nothing.
   */
  public boolean declaredSafe() {
    return declaredSafe;
  }

  public int count() {
    return ids.length;
  }

  public String id(int unit) {
    return ids[unit];
  }

  public int root() {
    return preorder[0];
  }

  /** The enclosing unit, or -1 for the root. */
  public int parent(int unit) {
    return parent[unit];
  }

  public int unitOf(int place) {
    return unitOf[place];
  }

  /** The unit's own places, in ascending order. Never write to the array. */
  public int[] places(int unit) {
    int[][] byUnit = places;
    if (byUnit == null) {
      byUnit = Buckets.of(unitOf, ids.length);
      places = byUnit;
    }
    return byUnit[unit];
  }

  /** The direct sub-units, in ascending order. Never write to the array. */
  public int[] subunits(int unit) {
    return subunits[unit];
  }

  /** All units, depth first, parents before children. Never write to the array. */
  public int[] preorder() {
    return preorder;
  }

  /** Tests in constant time whether {@code inner} is {@code outer} or lies anywhere inside it. */
  public boolean contains(int outer, int inner) {
    return rank[outer] <= rank[inner] && rank[inner] < rank[outer] + span[outer];
  }

  /**
   * Gives each place the set of those that unit safeness lets it be marked with: itself, and the
   * places of disjoint units. The set is valid during the call only. It costs one row per place,
   * plus the depth of the tree.
   */
  public void forEachCompatible(IntObjectProcedure<long[]> action) {
    long[] compatible = Bits.full(unitOf.length);
    IntArrayList path = new IntArrayList();
    for (int at = 0; at < preorder.length; at++) {
      int unit = preorder[at];
      while (path.notEmpty() && !contains(path.getLast(), unit)) {
        for (int p : places(path.removeAtIndex(path.size() - 1))) {
          Bits.set(compatible, p);
        }
      }
      path.add(unit);
      for (int p : places(unit)) {
        Bits.clear(compatible, p);
      }
      if (places(unit).length > 0) {
        long[] row = compatible.clone();
        for (int inner = at + 1; inner < at + span[unit]; inner++) {
          for (int p : places(preorder[inner])) {
            Bits.clear(row, p);
          }
        }
        for (int p : places(unit)) {
          Bits.set(row, p);
          action.value(p, row);
          Bits.clear(row, p);
        }
      }
    }
  }

  /** Whether neither unit contains the other. */
  public boolean disjoint(int u, int v) {
    return !contains(u, v) && !contains(v, u);
  }
}
