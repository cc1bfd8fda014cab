package kong.sets;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import kong.model.Budget;
import kong.model.bits.Bits;
import kong.oracle.supports.MaximalSupports;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Families of sets of places in factored form. The first nodes are the two constants and the
 * places. Each later node is a gate over three earlier ones. Its sets are those of the {@code
 * other} node, and each union of a set of the {@code first} with a set of the {@code second}. The
 * caller sees to it that no set arises in two ways.
 *
 * <p>A decision diagram, a Token Flow Graph and a product of unconnected nets all have this form.
 */
final class SetCircuit {
  /** The family without a set. */
  static final int NONE = 0;

  /** The family whose only set is empty. */
  static final int EMPTY_SET = 1;

  private final int firstGate;
  private final IntArrayList gates = new IntArrayList();

  SetCircuit(int places) {
    firstGate = places + 2;
  }

  /** For each place, the node whose only set holds just that place. */
  int[] places() {
    int[] nodes = new int[firstGate - 2];
    Arrays.setAll(nodes, p -> p + 2);
    return nodes;
  }

  /** The place of a node that is no gate; negative for a constant. */
  int placeOf(int node) {
    return node - 2;
  }

  boolean isGate(int node) {
    return node >= firstGate;
  }

  int other(int gate) {
    return gates.get(3 * (gate - firstGate));
  }

  int first(int gate) {
    return gates.get(3 * (gate - firstGate) + 1);
  }

  int second(int gate) {
    return gates.get(3 * (gate - firstGate) + 2);
  }

  private int gate(int other, int first, int second) {
    gates.add(other);
    gates.add(first);
    gates.add(second);
    return firstGate + gates.size() / 3 - 1;
  }

  /** A new node with the same sets. */
  int copy(int node) {
    return gate(NONE, node, EMPTY_SET);
  }

  int either(int a, int b) {
    return a == NONE ? b : gate(b, a, EMPTY_SET);
  }

  int both(int a, int b) {
    return a == EMPTY_SET ? b : b == EMPTY_SET ? a : gate(NONE, a, b);
  }

  /** The sets of a diagram, with the given node in the stead of each place. */
  int add(MaximalSupports supports, int[] leaves) {
    return supports.copy(NONE, EMPTY_SET, (without, p, with) -> gate(without, leaves[p], with));
  }

  /** The product of the chosen nodes. */
  int all(int[] nodes, long[] chosen) {
    int product = EMPTY_SET;
    for (int i = Bits.next(chosen, 0); i >= 0; i = Bits.next(chosen, i + 1)) {
      product = both(product, nodes[i]);
    }
    return product;
  }

  /** Whether some set of the root takes one of the watched gates twice. It tests 64 at a time. */
  boolean takesTwice(int root, int[] watched, Budget budget) {
    for (int from = 0; from < watched.length; from += Long.SIZE) {
      requireTime(budget);
      long[] takes = new long[firstGate + gates.size() / 3];
      boolean[] twice = new boolean[takes.length];
      for (int i = from; i < Math.min(watched.length, from + Long.SIZE); i++) {
        takes[watched[i]] = 1L << i;
      }
      for (int n = firstGate; n <= root; n++) {
        takes[n] |= takes[other(n)] | takes[first(n)] | takes[second(n)];
        twice[n] = (takes[first(n)] & takes[second(n)]) != 0;
        twice[n] |= twice[other(n)] || twice[first(n)] || twice[second(n)];
      }
      if (twice[root]) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether the root, read as a family of sets of leaves, has a set within one of the bounds. It
   * tests 64 at a time.
   *
   * @param leaves rising nodes, between which and the root the gates use no earlier node
   * @param bounds sets of positions among the leaves
   */
  boolean hasSetWithin(int root, int[] leaves, List<long[]> bounds, Budget budget) {
    int start = leaves.length == 0 ? firstGate : leaves[leaves.length - 1] + 1;
    for (int from = 0; from < bounds.size(); from += Long.SIZE) {
      requireTime(budget);
      long[] within = new long[firstGate + gates.size() / 3];
      for (int i = from; i < Math.min(bounds.size(), from + Long.SIZE); i++) {
        within[EMPTY_SET] |= 1L << i;
        for (int leaf : Bits.toArray(bounds.get(i))) {
          within[leaves[leaf]] |= 1L << i;
        }
      }
      for (int n = Math.max(start, firstGate); n <= root; n++) {
        within[n] = within[other(n)] | (within[first(n)] & within[second(n)]);
      }
      if (within[root] != 0) {
        return true;
      }
    }
    return false;
  }

  private static void requireTime(Budget budget) {
    if (budget.isSpent()) {
      throw new CancellationException();
    }
  }
}
