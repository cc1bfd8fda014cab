package kong.oracle.supports;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Families of sets as a zero-suppressed decision diagram (Minato, 1993). A node stands for the sets
 * of its low child, and those of its high child with its variable added. Variables fall along a
 * path, and children have smaller numbers than their parents. The operations recurse on each
 * variable, and throw {@link CancellationException} when they are told to stop.
 */
final class SetDiagram {
  /** The family without a set. */
  static final int NONE = 0;

  /** The family whose only set is empty. */
  static final int EMPTY_SET = 1;

  /** A larger cache forgets fewer results, and takes 12 bytes for each. */
  private static final int MOST_CACHED = 1 << 23;

  private final BooleanSupplier proceed;
  private int size = 2;
  private int[] variable = {-1, -1};
  private int[] low = new int[2];
  private int[] high = new int[2];

  /** The sizes of the smallest and of the largest set of each node. */
  private int[] least = {Integer.MAX_VALUE, 0};

  private int[] most = new int[2];
  private int[] table = new int[4];

  /** Triples of two operands and a result. A union has its first operand negated. */
  private int[] cache = new int[3 * 64];

  private long steps;

  SetDiagram(BooleanSupplier proceed) {
    this.proceed = proceed;
  }

  int variable(int node) {
    return variable[node];
  }

  int low(int node) {
    return low[node];
  }

  int high(int node) {
    return high[node];
  }

  /** The one node with these parts. The variable must be above those of both children. */
  int node(int v, int without, int with) {
    if (with == NONE) {
      return without;
    }
    if (size == variable.length) {
      grow();
    }
    int slot = slot(v, without, with);
    if (table[slot] == NONE) {
      step();
      variable[size] = v;
      low[size] = without;
      high[size] = with;
      least[size] = Math.min(least[without], least[with] + 1);
      most[size] = Math.max(most[without], most[with] + 1);
      table[slot] = size++;
    }
    return table[slot];
  }

  private int slot(int v, int without, int with) {
    int slot = hash(without + v * 0x61C88647, with) & (table.length - 1);
    for (int n = table[slot];
        n != NONE && (high[n] != with || low[n] != without || variable[n] != v);
        n = table[slot]) {
      slot = (slot + 1) & (table.length - 1);
    }
    return slot;
  }

  private static int hash(int a, int b) {
    long mixed = (a * 0x9E3779B97F4A7C15L + b) * 0xBF58476D1CE4E5B9L;
    return (int) (mixed >>> 33);
  }

  private void grow() {
    if (size >= 1 << 29) {
      throw new OutOfMemoryError("the diagram has too many nodes for an array");
    }
    variable = Arrays.copyOf(variable, 2 * size);
    low = Arrays.copyOf(low, 2 * size);
    high = Arrays.copyOf(high, 2 * size);
    least = Arrays.copyOf(least, 2 * size);
    most = Arrays.copyOf(most, 2 * size);
    table = new int[4 * size];
    for (int n = 2; n < size; n++) {
      table[slot(variable[n], low[n], high[n])] = n;
    }
  }

  /** The sets of either family. */
  int union(int a, int b) {
    if (a == NONE || b == NONE || a == b) {
      return a | b;
    }
    if (variable[a] < variable[b]) {
      return union(b, a);
    }
    int known = cached(-a, b);
    if (known >= 0) {
      return known;
    }
    int v = variable[a];
    return remember(
        -a,
        b,
        v > variable[b]
            ? node(v, union(low[a], b), high[a])
            : node(v, union(low[a], low[b]), union(high[a], high[b])));
  }

  /** Adds a variable to each set of a family, in none of which it occurs. */
  int with(int family, int v) {
    return variable[family] < v
        ? node(v, NONE, family)
        : node(variable[family], with(low[family], v), with(high[family], v));
  }

  /** The sets of a family that lie within no other (Coudert, 1997). */
  int maximal(int family) {
    int[] results = new int[family + 2];
    results[EMPTY_SET] = EMPTY_SET;
    return maximal(family, results);
  }

  private int maximal(int family, int[] results) {
    if (family != NONE && results[family] == NONE) {
      if (least[family] == most[family]) {
        return family;
      }
      int with = maximal(high[family], results);
      int without = notWithin(maximal(low[family], results), with);
      results[family] = node(variable[family], without, with);
    }
    return results[family];
  }

  /** The sets of a that lie within no set of b. */
  private int notWithin(int a, int b) {
    if (b == NONE || least[a] > most[b]) {
      return a;
    }
    if (a == b || a == EMPTY_SET) {
      return NONE;
    }
    if (variable[a] > variable[b]) {
      // Only the sets without the higher variables can go, and most often none does.
      int rest = low[a];
      while (variable[rest] > variable[b]) {
        rest = low[rest];
      }
      int kept = notWithin(rest, b);
      return kept == rest ? a : replaceLow(a, rest, kept);
    }
    int known = cached(a, b);
    if (known >= 0) {
      return known;
    }
    int v = variable[b];
    return remember(
        a,
        b,
        variable[a] < v
            ? notWithin(notWithin(a, high[b]), low[b])
            : node(v, notWithin(notWithin(low[a], high[b]), low[b]), notWithin(high[a], high[b])));
  }

  private int replaceLow(int node, int old, int fresh) {
    return node == old
        ? fresh
        : node(variable[node], replaceLow(low[node], old, fresh), high[node]);
  }

  private int entry(int a, int b) {
    return 3 * (hash(a, b) & (cache.length / 3 - 1));
  }

  private int cached(int a, int b) {
    int at = entry(a, b);
    return cache[at] == a && cache[at + 1] == b ? cache[at + 2] : -1;
  }

  private int remember(int a, int b, int result) {
    step();
    if (steps > cache.length / 3 && cache.length / 3 < MOST_CACHED) {
      // An entry belongs in the same slot of either half of the doubled cache.
      int half = cache.length;
      cache = Arrays.copyOf(cache, 2 * half);
      System.arraycopy(cache, 0, cache, half, half);
    }
    int at = entry(a, b);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = result;
    return result;
  }

  private void step() {
    if (++steps % 1024 == 0 && !proceed.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}
