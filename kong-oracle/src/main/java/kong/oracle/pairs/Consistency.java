package kong.oracle.pairs;

import java.util.Arrays;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;

/**
 * Asks whether some places can be marked together, given the pairs that may be and the traps that
 * must be. It reasons by unit propagation: when a trap has one member left that pairs with all the
 * marked places, that member is marked too, and when it has none the answer is no.
 */
public final class Consistency {
  private final BitMatrix pairs;

  /** Each trap is kept as the indices and the contents of its words that are not empty. */
  private final int[][] wordsOf;

  private final long[][] masksOf;
  private final long[] allowed;
  private final int[] undecided;

  public Consistency(Traps traps, BitMatrix pairs) {
    this.pairs = pairs;
    int count = traps.sets().size();
    wordsOf = new int[count][];
    masksOf = new long[count][];
    for (int i = 0; i < count; i++) {
      int[] set = traps.sets().get(i);
      int[] words = new int[set.length];
      long[] masks = new long[set.length];
      int size = 0;
      for (int p : set) {
        if (size == 0 || words[size - 1] != p >>> 6) {
          words[size++] = p >>> 6;
        }
        masks[size - 1] |= 1L << p;
      }
      wordsOf[i] = Arrays.copyOf(words, size);
      masksOf[i] = Arrays.copyOf(masks, size);
    }
    allowed = Bits.empty(pairs.size());
    undecided = new int[count];
  }

  /** Returns false if these places cannot be marked together. */
  public boolean assume(int[] places) {
    Arrays.fill(allowed, -1L);
    for (int p : places) {
      Bits.and(allowed, pairs.row(p));
    }
    if (!propagate()) {
      return false;
    }
    for (int p : places) {
      if (!Bits.get(allowed, p)) {
        return false;
      }
    }
    return true;
  }

  /** Narrows {@link #allowed}, and returns false if some trap has no member left in it. */
  private boolean propagate() {
    Arrays.setAll(undecided, i -> i);
    int left = undecided.length;
    for (int before = -1; before != left; ) {
      before = left;
      for (int i = left - 1; i >= 0; i--) {
        int[] words = wordsOf[undecided[i]];
        long[] masks = masksOf[undecided[i]];
        int members = 0;
        int member = -1;
        for (int k = 0; k < words.length && members < 2; k++) {
          long word = allowed[words[k]] & masks[k];
          if (word != 0) {
            members += Long.bitCount(word);
            member = words[k] << 6 | Bits.lowest(word);
          }
        }
        if (members == 0) {
          return false;
        }
        if (members == 1) {
          Bits.and(allowed, pairs.row(member));
          undecided[i] = undecided[--left];
        }
      }
    }
    return true;
  }
}
