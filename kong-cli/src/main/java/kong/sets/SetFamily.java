package kong.sets;

import java.math.BigInteger;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * The family of one node of a {@link SetCircuit}, counted, and ready to give any of its sets. It is
 * immutable.
 */
public final class SetFamily {
  /** No stream is ever read this far, so the counts that guide it may stop here. */
  private static final long MANY = 1L << 62;

  private final SetCircuit circuit;
  private final int root;

  /** The most wanted places in one set of each node; negative if it has no set. */
  private final int[] hits;

  /** How many sets of each node have that many, up to {@link #MANY}. */
  private final long[] counts;

  private final BigInteger count;

  /**
   * Takes the sets of a node that have all the wanted places. No set has a place twice, so these
   * are the sets with the most of them, if that is all of them.
   */
  SetFamily(SetCircuit circuit, int root, long[] wanted) {
    this.circuit = circuit;
    this.root = root;
    hits = new int[root + 1];
    counts = new long[root + 1];
    BigInteger[] exact = new BigInteger[root + 1];
    for (int n = 0; n <= root; n++) {
      if (circuit.isGate(n)) {
        int other = circuit.other(n);
        hits[n] = Math.max(hits[other], hitsOfProduct(n));
        BigInteger product =
            takesProduct(n)
                ? exact[circuit.first(n)].multiply(exact[circuit.second(n)])
                : BigInteger.ZERO;
        exact[n] = hits[other] == hits[n] ? exact[other].add(product) : product;
      } else {
        int place = circuit.placeOf(n);
        hits[n] = n == SetCircuit.NONE ? -1 : place >= 0 && Bits.get(wanted, place) ? 1 : 0;
        exact[n] = n == SetCircuit.NONE ? BigInteger.ZERO : BigInteger.ONE;
      }
      counts[n] = exact[n].bitLength() > 62 ? MANY : exact[n].longValue();
    }
    count = hits[root] == Bits.count(wanted) ? exact[root] : BigInteger.ZERO;
  }

  private int hitsOfProduct(int gate) {
    int first = hits[circuit.first(gate)];
    int second = hits[circuit.second(gate)];
    return first < 0 || second < 0 ? -1 : first + second;
  }

  private boolean takesProduct(int gate) {
    return hitsOfProduct(gate) == hits[gate];
  }

  public BigInteger count() {
    return count;
  }

  /** The sets, each made when it is asked for, with its places in rising order. */
  public Stream<int[]> stream() {
    return LongStream.range(0, count.signum() == 0 ? 0 : counts[root]).mapToObj(this::get);
  }

  /** The sets of a gate's product come before its others, and the second factor varies fastest. */
  private int[] get(long rank) {
    IntArrayList places = new IntArrayList();
    IntArrayList nodes = IntArrayList.newListWith(root);
    LongArrayList ranks = LongArrayList.newListWith(rank);
    while (nodes.notEmpty()) {
      int n = nodes.removeAtIndex(nodes.size() - 1);
      long left = ranks.removeAtIndex(ranks.size() - 1);
      if (circuit.isGate(n)) {
        long firsts = takesProduct(n) ? counts[circuit.first(n)] : 0;
        long seconds = counts[circuit.second(n)];
        if (seconds > 0 && left / seconds < firsts) {
          nodes.addAll(circuit.first(n), circuit.second(n));
          ranks.addAll(left / seconds, left % seconds);
        } else {
          nodes.add(circuit.other(n));
          ranks.add(left - firsts * seconds);
        }
      } else if (n != SetCircuit.EMPTY_SET) {
        places.add(circuit.placeOf(n));
      }
    }
    return places.toSortedArray();
  }
}
