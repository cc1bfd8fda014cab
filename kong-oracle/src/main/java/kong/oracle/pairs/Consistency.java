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
  private final int[][] wordsOf;
  private final long[][] masksOf;
  private final long[] allowed;
  private final long[] trial;
  private final int[] undecided;
  private final int[] trialUndecided;
  private int undecidedCount;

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
    trial = Bits.empty(pairs.size());
    undecided = new int[count];
    trialUndecided = new int[count];
  }

  /** Starts over from these marked places; false if they cannot be marked together. */
  public boolean assume(int[] places) {
    Arrays.fill(allowed, -1L);
    for (int p : places) {
      Bits.and(allowed, pairs.row(p));
    }
    for (int i = 0; i < undecided.length; i++) {
      undecided[i] = i;
    }
    undecidedCount = propagate(allowed, undecided, undecided.length);
    for (int p : places) {
      if (!Bits.get(allowed, p)) {
        return false;
      }
    }
    return undecidedCount >= 0;
  }

  /** Whether one more place can be marked beside the assumed ones. */
  boolean admits(int place) {
    if (!Bits.get(allowed, place)) {
      return false;
    }
    Bits.copy(trial, allowed);
    Bits.and(trial, pairs.row(place));
    System.arraycopy(undecided, 0, trialUndecided, 0, undecidedCount);
    return propagate(trial, trialUndecided, undecidedCount) >= 0;
  }

  /** Narrows {@code places}. Answers how many traps still have a choice, or -1 if one is empty. */
  private int propagate(long[] places, int[] traps, int count) {
    int left = count;
    for (int before = -1; before != left; ) {
      before = left;
      for (int i = left - 1; i >= 0; i--) {
        int[] words = wordsOf[traps[i]];
        long[] masks = masksOf[traps[i]];
        int members = 0;
        int member = -1;
        for (int k = 0; k < words.length && members < 2; k++) {
          long word = places[words[k]] & masks[k];
          if (word != 0) {
            members += Long.bitCount(word);
            member = words[k] << 6 | Bits.lowest(word);
          }
        }
        if (members == 0) {
          return -1;
        }
        if (members == 1) {
          Bits.and(places, pairs.row(member));
          traps[i] = traps[--left];
        }
      }
    }
    return left;
  }
}
