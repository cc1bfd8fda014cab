package kong.oracle.induction;

import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.pairs.Consistency;
import kong.oracle.pairs.Traps;
import kong.oracle.proofs.Semiflows;

/**
 * The cubes that no reachable marking meets, by the known 0s, semiflows, traps, or an earlier
 * proof.
 */
final class RefutedCubes {
  private final SharedRelation shared;
  private final Semiflows semiflows;
  private final Consistency traps;
  private final CubeIndex proved;

  RefutedCubes(SharedRelation shared, BooleanSupplier proceed) {
    this.shared = shared;
    semiflows = new Semiflows(shared.net(), proceed);
    Traps found = new Traps(SafeNetView.of(shared), shared.relation().possible(), proceed);
    traps = new Consistency(found, shared.relation().possible());
    proved = new CubeIndex(shared.net().placeCount());
  }

  /** The number of cubes given to {@link #add}. */
  int size() {
    return proved.size();
  }

  /** Takes a cube that no reachable marking meets, and closes its cell if it is one. */
  void add(int[] cube) {
    proved.push(cube);
    int last = cube[cube.length - 1];
    if (cube.length == 2 && Cubes.isSecond(last)) {
      shared.excludeTwice(Cubes.place(last));
    } else if (cube.length <= 2) {
      shared.exclude(Cubes.place(cube[0]), Cubes.place(last));
    }
  }

  /**
   * Whether the cube is known never to be met. The two methods below try only the cheaper reasons.
   */
  boolean exclude(int[] cube) {
    return excludeQuickly(cube)
        || semiflows.exclude(Cubes.tokens(cube))
        || !traps.assume(Cubes.places(cube));
  }

  boolean excludeQuickly(int[] cube) {
    return excludeByPairs(cube) || proved.findWithin(cube) >= 0;
  }

  boolean excludeByPairs(int[] cube) {
    for (int i = 0; i < cube.length; i++) {
      int p = Cubes.place(cube[i]);
      if (Cubes.isSecond(cube[i]) && !Bits.get(shared.twicePossible(), p)) {
        return true;
      }
      long[] row = shared.possible(p);
      for (int j = 0; j <= i; j++) {
        if (!Bits.get(row, Cubes.place(cube[j]))) {
          return true;
        }
      }
    }
    return false;
  }
}
