package kong.oracle.symmetry;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Maps a marking to a symmetric one, and most symmetric markings to the same. It applies
 * automorphisms for as long as one makes the marking lexicographically greater. Where they exchange
 * two processes, this sorts the processes by state.
 */
final class Representatives {
  /** More automorphisms tell more markings to be symmetric, and each is tried on every marking. */
  private static final int MOST_MOVES = 512;

  private final List<int[]> moves = new ArrayList<>();
  private final List<int[]> inverses = new ArrayList<>();
  private final int[] rank;

  /**
   * Uses some exchanges of two processes, and their conjugates, which exchange any two.
   *
   * @param order the places, from the most significant on
   */
  Representatives(List<int[]> exchanges, List<int[]> generators, int[] order) {
    rank = inverse(order);
    Set<IntArrayList> seen = new HashSet<>();
    exchanges.forEach(exchange -> add(exchange, seen));
    for (int i = 0; i < moves.size() && moves.size() < MOST_MOVES; i++) {
      for (int[] generator : generators) {
        int[] conjugate = new int[rank.length];
        for (int p = 0; p < conjugate.length; p++) {
          conjugate[generator[p]] = generator[moves.get(i)[p]];
        }
        add(conjugate, seen);
      }
    }
  }

  private void add(int[] move, Set<IntArrayList> seen) {
    if (moves.size() < MOST_MOVES && seen.add(IntArrayList.newListWith(move))) {
      moves.add(move);
      inverses.add(inverse(move));
    }
  }

  private static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < inverse.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }

  /** Replaces a set of marked places by its representative. */
  void normalise(long[] marking) {
    int[] marked = Bits.toArray(marking);
    for (int i = 0, idle = 0; idle < moves.size(); i = (i + 1) % moves.size(), idle++) {
      int[] move = moves.get(i);
      if (raises(move, inverses.get(i), marked, marking)) {
        idle = -1;
        for (int p : marked) {
          Bits.clear(marking, p);
        }
        for (int k = 0; k < marked.length; k++) {
          marked[k] = move[marked[k]];
          Bits.set(marking, marked[k]);
        }
      }
    }
  }

  /** Whether the most significant place that the move changes gains a token. */
  private boolean raises(int[] move, int[] inverse, int[] marked, long[] marking) {
    int gained = Integer.MAX_VALUE;
    int lost = Integer.MAX_VALUE;
    for (int p : marked) {
      if (move[p] != p) {
        gained = Bits.get(marking, move[p]) ? gained : Math.min(gained, rank[move[p]]);
        lost = Bits.get(marking, inverse[p]) ? lost : Math.min(lost, rank[p]);
      }
    }
    return gained < lost;
  }
}
