package kong.oracle.backward;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.bits.Bits;
import org.jspecify.annotations.Nullable;

/**
 * A sample of the markings that can be covered, some with ω, which is searched 64 at a time. When
 * it is full, a new marking replaces the oldest. The first one stays for ever.
 */
final class CoverableMarkings {
  /** More markings prevent more wrong guesses, and make each search slower. */
  private static final int MOST = 1 << 15;

  /** The most marked places of all markings together, and the most bits of the index. */
  private static final long MOST_ENTRIES = 4_000_000;

  private static final long MOST_BITS = 1L << 28;
  private static final long[] NOWHERE = {};

  /** At {@code 2p} the markings that have a token in p, and at {@code 2p + 1} those with more. */
  private final long[][] index;

  private final int[] counts;
  private final Arcs[] markings;
  private int size;
  private int next;
  private long entries;
  private long work;

  CoverableMarkings(int places, Arcs first) {
    index = new long[2 * places][];
    Arrays.fill(index, NOWHERE);
    counts = new int[index.length];
    markings = new Arcs[(int) Math.max(64, Math.min(MOST, MOST_BITS / (1 + index.length)))];
    add(first);
  }

  /** About the most heap that a sample takes. */
  static long bytes(int places) {
    return Math.min(12 * MOST_ENTRIES + MOST_BITS / 8, 13L * MOST * places);
  }

  /** The words that all searches so far have read. */
  long work() {
    return work;
  }

  boolean isFull() {
    return size == markings.length || (size > 1 && entries > MOST_ENTRIES / 2);
  }

  void add(Arcs marking) {
    if (next == size && isFull()) {
      next = 1;
    }
    // A large marking may have to replace several small ones.
    for (int slot = next; slot < size && (slot == next || entries > MOST_ENTRIES); slot++) {
      flip(slot);
      entries -= markings[slot].size();
      markings[slot] = Arcs.NONE;
    }
    markings[next] = marking;
    entries += marking.size();
    flip(next++);
    size = Math.max(size, next);
  }

  private void flip(int slot) {
    Arcs marking = markings[slot];
    for (int i = 0; i < marking.size(); i++) {
      for (int key = 2 * marking.node(i); key <= key(marking, i); key++) {
        if (index[key].length <= slot >>> 6) {
          int words = Math.min(Bits.words(markings.length), 2 * (slot >>> 6) + 1);
          index[key] = Arrays.copyOf(index[key], words);
        }
        index[key][slot >>> 6] ^= 1L << slot;
        counts[key] += Bits.get(index[key], slot) ? 1 : -1;
      }
    }
    work += 4L * marking.size();
  }

  private static int key(Arcs demand, int position) {
    return 2 * demand.node(position) + (demand.weight(position) > 1 ? 1 : 0);
  }

  /** How many markings have the tokens at this position of a demand, counting two as enough. */
  int frequency(Arcs demand, int position) {
    return counts[key(demand, position)];
  }

  /** A marking that covers the demand, or null. */
  @Nullable Arcs covering(Arcs demand) {
    if (demand.isEmpty()) {
      return markings[0];
    }
    long[][] columns = new long[demand.size()][];
    int words = Bits.words(size);
    int rarest = 0;
    for (int i = 0; i < columns.length; i++) {
      columns[i] = index[key(demand, i)];
      words = Math.min(words, columns[i].length);
      rarest = frequency(demand, i) < frequency(demand, rarest) ? i : rarest;
    }
    work += 8L * columns.length;
    for (int w = 0; w < words; w++, work++) {
      long word = columns[rarest][w];
      for (int i = 0; i < columns.length && word != 0; i++, work++) {
        word &= columns[i][w];
      }
      for (; word != 0; word &= word - 1, work += 8) {
        Arcs marking = markings[w << 6 | Bits.lowest(word)];
        if (covers(marking, demand)) {
          return marking;
        }
      }
    }
    return null;
  }

  static boolean covers(Arcs marking, Arcs demand) {
    for (int i = 0; i < demand.size(); i++) {
      if (marking.weightOf(demand.node(i)) < demand.weight(i)) {
        return false;
      }
    }
    return true;
  }
}
