package kong.oracle.pdr;

import java.util.Arrays;
import kong.model.bits.Bits;
import kong.oracle.mdd.Encoding;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Numbers the values of all variables of an {@link Encoding} in one range. A state has one value
 * for each variable. A <em>box</em> is a set of values, as {@link Bits}, and stands for the states
 * whose values are all in it.
 *
 * <p>A variable lies within one word, or has whole words to itself, so that one mask serves for
 * each of its words.
 */
final class Domains {
  private final Encoding encoding;
  private final int[] first;
  private final int[] end;
  private final long[] mask;
  private final int[] variableOf;
  private final long[] all;

  Domains(Encoding encoding) {
    this.encoding = encoding;
    first = new int[encoding.levels()];
    end = new int[first.length];
    mask = new long[first.length];
    int next = 0;
    for (int v = 0; v < first.length; v++) {
      int count = encoding.values(v);
      first[v] = (next & 63) + count > 64 ? 64 * Bits.words(next) : next;
      end[v] = first[v] + count;
      mask[v] = count >= 64 ? -1L : ((1L << count) - 1) << first[v];
      next = count > 64 ? 64 * Bits.words(end[v]) : end[v];
    }
    all = Bits.empty(next);
    variableOf = new int[next];
    for (int v = 0; v < first.length; v++) {
      Arrays.fill(variableOf, first[v], end[v], v);
      for (int value = first[v]; value < end[v]; value++) {
        Bits.set(all, value);
      }
    }
  }

  int variables() {
    return first.length;
  }

  /** All values are below this. */
  int size() {
    return variableOf.length;
  }

  /** The box of all states. Never write to it. */
  long[] all() {
    return all;
  }

  /** The first value of a variable, which stands for no token. */
  int first(int variable) {
    return first[variable];
  }

  /** Where the values of a variable end. */
  int end(int variable) {
    return end[variable];
  }

  int variableOf(int value) {
    return variableOf[value];
  }

  /** The value that marks a place, or -1 if the encoding leaves the place out as dead. */
  int valueOf(int place) {
    int variable = encoding.levelOf(place);
    return variable < 0 ? -1 : first[variable] + encoding.valueOf(place);
  }

  /** The place that a value marks, or -1 if it marks none. */
  int placeOf(int value) {
    int variable = variableOf[value];
    int index = value - first[variable] - 1;
    return index < 0 ? -1 : encoding.group(variable)[index];
  }

  /** The box of the initial state. */
  long[] initial() {
    long[] box = new long[all.length];
    for (int v = 0; v < first.length; v++) {
      Bits.set(box, first[v] + encoding.initial(v));
    }
    return box;
  }

  /** The places that the values of a box mark in a variable. */
  int[] places(long[] box, int variable) {
    IntArrayList places = new IntArrayList();
    for (int value = first[variable] + 1; value < end[variable]; value++) {
      if (Bits.get(box, value)) {
        places.add(placeOf(value));
      }
    }
    return places.toArray();
  }

  static boolean hasAll(long[] box, int[] values) {
    for (int value : values) {
      if (!Bits.get(box, value)) {
        return false;
      }
    }
    return true;
  }

  /** The first of the words of a box that hold a variable. */
  int firstWord(int variable) {
    return first[variable] >> 6;
  }

  int lastWord(int variable) {
    return (end[variable] - 1) >> 6;
  }

  /** The bits of those words that belong to the variable. */
  long mask(int variable) {
    return mask[variable];
  }

  /** Whether two boxes share a value of a variable. */
  boolean meet(long[] a, long[] b, int variable) {
    long common = 0;
    for (int w = firstWord(variable); w <= lastWord(variable); w++) {
      common |= a[w] & b[w];
    }
    return (common & mask[variable]) != 0;
  }

  /** Gives a box the values that another has for a variable, in place of its own. */
  void copy(long[] into, long[] from, int variable) {
    for (int w = firstWord(variable); w <= lastWord(variable); w++) {
      into[w] ^= (into[w] ^ from[w]) & mask[variable];
    }
  }

  /** Leaves a box with just this value for its variable. */
  void fix(long[] box, int value) {
    int variable = variableOf[value];
    for (int w = firstWord(variable); w <= lastWord(variable); w++) {
      box[w] &= ~mask[variable];
    }
    Bits.set(box, value);
  }

  /** A copy of a box in which each of some values is the only one of its variable. */
  long[] with(long[] box, int... values) {
    long[] copy = box.clone();
    for (int value : values) {
      fix(copy, value);
    }
    return copy;
  }

  /** Whether a box has no value for some variable, and so no state. */
  boolean isEmpty(long[] box) {
    for (int v = 0; v < first.length; v++) {
      if (!meet(box, box, v)) {
        return true;
      }
    }
    return false;
  }

  /** The variables of which a box lacks a value, rising. */
  int[] constrained(long[] box) {
    IntArrayList variables = new IntArrayList();
    for (int w = 0; w < all.length; w++) {
      for (long lacking = all[w] & ~box[w]; lacking != 0; ) {
        int v = variableOf[w << 6 | Bits.lowest(lacking)];
        if (variables.isEmpty() || variables.getLast() != v) {
          variables.add(v);
        }
        lacking &= ~mask[v];
      }
    }
    return variables.toArray();
  }
}
