package kong.decompose;

import java.util.Arrays;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;

/**
 * The pairs of places that may not share a unit. The diagonal means nothing. The rows are those of
 * a matrix, and a row is copied only when it changes, since the matrix may fill the heap.
 */
final class Conflicts {
  private final BitMatrix source;
  private final long[][] rows;

  /** Starts from the pairs that are not known to be exclusive. */
  Conflicts(BitMatrix possible) {
    source = possible;
    rows = new long[possible.size()][];
    Arrays.setAll(rows, possible::row);
  }

  int size() {
    return rows.length;
  }

  long[] row(int place) {
    return rows[place];
  }

  /** Whether a place conflicts with none of the first {@code count} places of a unit. */
  boolean fits(int place, int[] unit, int count) {
    long[] row = rows[place];
    for (int i = 0; i < count; i++) {
      if (Bits.get(row, unit[i])) {
        return false;
      }
    }
    return true;
  }

  /** Drops the pairs that a unit-safe declaration excludes. A lift may have lost some of those. */
  void trust(Units declared) {
    declared.forEachCompatible(
        (p, compatible) -> {
          for (int w = 0; w < compatible.length; w++) {
            if ((rows[p][w] & ~compatible[w]) != 0) {
              Bits.and(writable(p), compatible);
              return;
            }
          }
        });
  }

  /**
   * Adds NUPN's rule that the inputs of a transition lie apart, as do its outputs, even if dead.
   */
  void separateArcs(Net net) {
    long[] scratch = Bits.empty(size());
    for (int t = 0; t < net.transitionCount(); t++) {
      separate(net.pre(t).nodes(), scratch);
      separate(net.post(t).nodes(), scratch);
    }
  }

  private void separate(int[] places, long[] members) {
    int[] words = new int[places.length];
    int count = 0;
    for (int p : places) {
      if (members[p >>> 6] == 0) {
        words[count++] = p >>> 6;
      }
      Bits.set(members, p);
    }
    for (int p : places) {
      for (int i = 0; i < count; i++) {
        if ((members[words[i]] & ~rows[p][words[i]]) != 0) {
          writable(p)[words[i]] |= members[words[i]];
        }
      }
    }
    for (int i = 0; i < count; i++) {
      members[words[i]] = 0;
    }
  }

  private long[] writable(int place) {
    if (rows[place] == source.row(place)) {
      rows[place] = rows[place].clone();
    }
    return rows[place];
  }
}
