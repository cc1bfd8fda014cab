package kong.oracle.explorer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.Marking;
import kong.model.bits.Bits;
import kong.model.bits.Hashes;

/**
 * The layout of a marking in a few words.
 *
 * <p>A group of safe places that exclude each other shares one field, which says which of them is
 * marked. Any other place has a counter. Either way a firing adds a constant to each word. No field
 * touches a sign bit.
 */
final class Packing {
  /** The bits of a word that are used. */
  static final int WIDEST = 63;

  /**
   * Some bits of one word.
   *
   * @param places the one place of a counter, or the places of a group
   */
  record Field(int word, int shift, long mask, int[] places) {
    boolean isCounter() {
      return places.length == 1;
    }

    long capacity() {
      return isCounter() ? mask >>> shift : 1;
    }
  }

  private final Field[] fieldOf;
  private final Field[] fieldAtBit;
  private final long[] token;
  private final boolean bitPerPlace;
  private final int words;

  /** Takes disjoint groups, and the bits of the counter of each place outside them. */
  private Packing(int places, List<int[]> groups, int counterBits) {
    List<int[]> sets = new ArrayList<>(groups);
    long[] loose = Bits.full(places);
    for (int[] group : groups) {
      for (int p : group) {
        Bits.clear(loose, p);
      }
    }
    for (int p : Bits.toArray(loose)) {
      sets.add(new int[] {p});
    }
    fieldOf = new Field[places];
    token = new long[places];
    bitPerPlace = groups.isEmpty() && counterBits == 1;
    int word = 0;
    int shift = 0;
    for (int i = 0; i < sets.size(); i++) {
      int[] set = sets.get(i);
      int bits = i < groups.size() ? bitsFor(set.length) : counterBits;
      if (shift + bits > WIDEST) {
        word++;
        shift = 0;
      }
      Field field = new Field(word, shift, ((1L << bits) - 1) << shift, set);
      for (int k = 0; k < set.length; k++) {
        fieldOf[set[k]] = field;
        token[set[k]] = (k + 1L) << shift;
      }
      shift += bits;
    }
    words = word + 1;
    fieldAtBit = new Field[64 * words];
    for (int[] set : sets) {
      Field field = fieldOf[set[0]];
      int first = 64 * field.word + field.shift;
      Arrays.fill(fieldAtBit, first, first + Long.bitCount(field.mask), field);
    }
  }

  /**
   * Ignores the groups if counters have one bit and groups would save one word at most, as a bit
   * per place is the quickest to read.
   */
  static Packing of(int places, List<int[]> groups, int counterBits) {
    Packing grouped = new Packing(places, groups, counterBits);
    Packing plain = new Packing(places, List.of(), counterBits);
    return plain.bitPerPlace && plain.words < grouped.words + 2 ? plain : grouped;
  }

  static int bitsFor(long value) {
    return 64 - Long.numberOfLeadingZeros(value);
  }

  int words() {
    return words;
  }

  Field field(int place) {
    return fieldOf[place];
  }

  /** What one token in the place adds to its word. */
  long token(int place) {
    return token[place];
  }

  /** Fills {@code state}, which is blank; false if the marking does not fit. */
  boolean pack(Marking marking, long[] state) {
    for (int p = 0; p < fieldOf.length; p++) {
      Field field = fieldOf[p];
      long tokens = marking.tokens(p);
      if (tokens > field.capacity() || (tokens > 0 && (state[field.word] & field.mask) != 0)) {
        return false;
      }
      state[field.word] += tokens * token[p];
    }
    return true;
  }

  long tokens(long[] states, int at, int place) {
    Field field = fieldOf[place];
    long bits = states[at + field.word] & field.mask;
    return field.isCounter() ? bits >>> field.shift : bits == token[place] ? 1 : 0;
  }

  void unpack(long[] states, int at, long[] tokens) {
    for (int p = 0; p < tokens.length; p++) {
      tokens[p] = tokens(states, at, p);
    }
  }

  /** Puts the marked places in {@code support}: by shifts if it can, else a step per token. */
  void support(long[] states, int at, long[] support) {
    if (bitPerPlace) {
      for (int w = 0; w < support.length; w++) {
        int word = 64 * w / WIDEST;
        int shift = 64 * w % WIDEST;
        long next = word + 1 < words ? states[at + word + 1] : 0;
        support[w] = states[at + word] >>> shift | next << (WIDEST - shift);
      }
      return;
    }
    Arrays.fill(support, 0);
    for (int w = 0; w < words; w++) {
      long rest = states[at + w];
      while (rest != 0) {
        // Each step waits for the last, so the latency of Bits.lowest would add up.
        Field field = fieldAtBit[w << 6 | Long.numberOfTrailingZeros(rest)];
        int value = (int) ((rest & field.mask) >>> field.shift);
        rest &= ~field.mask;
        Bits.set(support, field.places[field.isCounter() ? 0 : value - 1]);
      }
    }
  }

  long hash(long[] states, int at) {
    long hash = 0;
    for (int w = 0; w < words; w++) {
      hash = (hash ^ states[at + w]) * Hashes.GOLDEN;
      hash ^= hash >>> 32;
    }
    hash *= 0xBF58476D1CE4E5B9L;
    return hash ^ hash >>> 32;
  }
}
