package kong.oracle.backward;

import java.util.function.Predicate;
import kong.model.Arcs;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.jspecify.annotations.Nullable;

/** Maps demands to values, and finds a demand that asks for no more than a given one. */
final class DemandTrie<V> {
  private static final class Branch<V> {
    final long tokens;

    /** The branch for another count of the same place. */
    final @Nullable Branch<V> sibling;

    @Nullable IntObjectHashMap<Branch<V>> children;
    @Nullable V value;

    Branch(long tokens, @Nullable Branch<V> sibling) {
      this.tokens = tokens;
      this.sibling = sibling;
    }
  }

  private final Branch<V> root = new Branch<>(0, null);
  private long work;

  /** The branches that all searches so far have tried. */
  long work() {
    return work;
  }

  void put(Arcs demand, V value) {
    Branch<V> at = root;
    for (int i = 0; i < demand.size(); i++) {
      if (at.children == null) {
        at.children = new IntObjectHashMap<>(2);
      }
      Branch<V> first = at.children.get(demand.node(i));
      Branch<V> next = first;
      while (next != null && next.tokens != demand.weight(i)) {
        next = next.sibling;
      }
      if (next == null) {
        next = new Branch<>(demand.weight(i), first);
        at.children.put(demand.node(i), next);
      }
      at = next;
    }
    at.value = value;
  }

  /** A value that passes the test, of a demand that this one includes; null if there is none. */
  @Nullable V findWithin(Arcs demand, Predicate<V> test) {
    return find(root, demand, 0, test);
  }

  private @Nullable V find(Branch<V> at, Arcs demand, int from, Predicate<V> test) {
    if (at.value != null && test.test(at.value)) {
      return at.value;
    }
    for (int i = from; at.children != null && i < demand.size(); i++) {
      work++;
      for (Branch<V> next = at.children.get(demand.node(i)); next != null; next = next.sibling) {
        V found = next.tokens <= demand.weight(i) ? find(next, demand, i + 1, test) : null;
        if (found != null) {
          return found;
        }
      }
    }
    return null;
  }
}
