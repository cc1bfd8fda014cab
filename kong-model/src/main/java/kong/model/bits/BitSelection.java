package kong.model.bits;

/**
 * Moves bits between a set over all places and a set over some of them, a word at a time, by the
 * parallel compress and expand of Warren's <i>Hacker's Delight</i>.
 */
public final class BitSelection {
  private static final int STEPS = 6;

  private final int[] places;
  private final int[] word;
  private final int[] offset;
  private final long[] mask;

  /** For each word and step, the bits that move right by 2^step. */
  private final long[] moves;

  /** Takes the selected places in ascending order. */
  public BitSelection(int[] places) {
    this.places = places;
    int size = places.length;
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += i == 0 || places[i] >>> 6 != places[i - 1] >>> 6 ? 1 : 0;
    }
    word = new int[count];
    offset = new int[count];
    mask = new long[count];
    moves = new long[count * STEPS];
    for (int i = 0, k = -1; i < size; i++) {
      if (k < 0 || word[k] != places[i] >>> 6) {
        word[++k] = places[i] >>> 6;
        offset[k] = i;
      }
      mask[k] |= 1L << places[i];
    }
    for (int k = 0; k < count; k++) {
      planMoves(k);
    }
  }

  private void planMoves(int k) {
    long kept = mask[k];
    long gaps = ~kept << 1;
    for (int step = 0; step < STEPS; step++) {
      long parity = gaps;
      for (int shift = 1; shift < 64; shift <<= 1) {
        parity ^= parity << shift;
      }
      long move = parity & kept;
      moves[k * STEPS + step] = move;
      kept = (kept ^ move) | move >>> (1 << step);
      gaps &= ~parity;
    }
  }

  public int size() {
    return places.length;
  }

  /** The place that comes at this position in the selection. */
  public int member(int position) {
    return places[position];
  }

  /** The selected rows and columns. */
  public BitMatrix gather(BitMatrix whole) {
    long[][] rows = new long[places.length][];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = gather(whole.row(places[i]));
    }
    return new BitMatrix(rows);
  }

  /** The selected bits, side by side. */
  public long[] gather(long[] whole) {
    long[] part = Bits.empty(places.length);
    for (int k = 0; k < word.length; k++) {
      long bits = whole[word[k]] & mask[k];
      for (int step = 0; step < STEPS && bits != 0 && mask[k] != -1L; step++) {
        long moved = bits & moves[k * STEPS + step];
        bits = (bits ^ moved) | moved >>> (1 << step);
      }
      int w = offset[k] >>> 6;
      part[w] |= bits << offset[k];
      if (w + 1 < part.length) {
        part[w + 1] |= bits >>> 1 >>> (63 - (offset[k] & 63));
      }
    }
    return part;
  }

  public void or(long[] whole, long[] part) {
    for (int k = 0; k < word.length; k++) {
      whole[word[k]] |= spread(part, k);
    }
  }

  /** Leaves the places that are not selected as they are. */
  public void and(long[] whole, long[] part) {
    for (int k = 0; k < word.length; k++) {
      whole[word[k]] &= spread(part, k) | ~mask[k];
    }
  }

  /** Adds the members of {@code other} that are not selected. */
  public void orOutside(long[] whole, long[] other) {
    for (int w = 0, k = 0; w < whole.length; w++) {
      whole[w] |= k < word.length && word[k] == w ? other[w] & ~mask[k++] : other[w];
    }
  }

  private long spread(long[] part, int k) {
    int w = offset[k] >>> 6;
    long bits = part[w] >>> offset[k];
    if (w + 1 < part.length) {
      bits |= part[w + 1] << 1 << (63 - (offset[k] & 63));
    }
    for (int step = STEPS - 1; step >= 0 && bits != 0 && mask[k] != -1L; step--) {
      long move = moves[k * STEPS + step];
      bits = (bits & ~move) | (bits << (1 << step) & move);
    }
    return bits & mask[k];
  }
}
