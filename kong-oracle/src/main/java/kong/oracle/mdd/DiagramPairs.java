package kong.oracle.mdd;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import kong.model.bits.Bits;

/**
 * Reads the concurrent pairs off a diagram, from the bottom up: each node gets the set of places
 * marked below it, and an edge's place is concurrent with the set of its child. This costs a row of
 * words per edge, and holds the sets of two levels at a time.
 */
public final class DiagramPairs {
  /**
   * The most words held for a level. It trades memory for passes: a wider diagram takes one per
   * band of columns.
   */
  private static final int WORDS_PER_LEVEL = 1 << 22;

  private final DecisionDiagram diagram;
  private final Sink sink;

  /** The words of a row that this pass is about, rising. */
  private final int[] band;

  private final long[] row;

  /** Takes part of the row of a marked place: itself and places of lower levels. */
  public interface Sink {
    /** The array is reused for the next place. */
    void accept(int place, long[] concurrent);
  }

  private DiagramPairs(DecisionDiagram diagram, Sink sink, int[] band) {
    this.diagram = diagram;
    this.sink = sink;
    this.band = band;
    row = Bits.empty(diagram.encoding().net().placeCount());
  }

  /** Answers whether all pairs were given; {@code proceed} is asked once per level. */
  public static boolean read(DecisionDiagram diagram, Sink sink, BooleanSupplier proceed) {
    Encoding encoding = diagram.encoding();
    long[] used = Bits.empty(Bits.words(encoding.net().placeCount()));
    int widest = 1;
    for (int k = 0; k < encoding.levels(); k++) {
      widest = Math.max(widest, diagram.width(k));
      for (int place : encoding.group(k)) {
        Bits.set(used, place >>> 6);
      }
    }
    int[] words = Bits.toArray(used);
    int size = Math.max(1, WORDS_PER_LEVEL / widest);
    for (int first = 0; first < words.length; first += size) {
      int[] band = Arrays.copyOfRange(words, first, Math.min(words.length, first + size));
      DiagramPairs pass = new DiagramPairs(diagram, sink, band);
      long[] below = new long[band.length];
      for (int k = 0; k < encoding.levels(); k++) {
        if (!proceed.getAsBoolean()) {
          return false;
        }
        below = pass.readLevel(k, below);
      }
    }
    return true;
  }

  private long[] readLevel(int level, long[] below) {
    int size = band.length;
    int[] group = diagram.encoding().group(level);
    int[] starts = diagram.starts(level);
    int[] edges = diagram.edges(level);
    int[] wordOf = new int[group.length];
    for (int i = 0; i < group.length; i++) {
      wordOf[i] = Arrays.binarySearch(band, group[i] >>> 6);
    }
    long[] here = new long[diagram.width(level) * size];
    long[] rows = new long[(group.length + 1) * size];
    boolean[] taken = new boolean[group.length + 1];
    for (int node = 0; node < diagram.width(level); node++) {
      for (int at = starts[node]; at < starts[node + 1]; at += 2) {
        // All values of a counter but 0 mark its one place.
        int value = Math.min(edges[at], group.length);
        int child = edges[at + 1] * size;
        for (int w = 0; w < size; w++) {
          here[node * size + w] |= below[child + w];
          rows[value * size + w] |= below[child + w];
        }
        taken[value] = true;
        if (value > 0 && wordOf[value - 1] >= 0) {
          here[node * size + wordOf[value - 1]] |= 1L << group[value - 1];
        }
      }
    }
    for (int value = 1; value <= group.length; value++) {
      if (taken[value]) {
        give(group[value - 1], rows, value * size);
      }
    }
    return here;
  }

  private void give(int place, long[] rows, int start) {
    for (int w = 0; w < band.length; w++) {
      row[band[w]] = rows[start + w];
    }
    Bits.set(row, place);
    sink.accept(place, row);
    row[place >>> 6] = 0;
  }
}
