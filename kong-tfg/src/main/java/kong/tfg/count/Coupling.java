package kong.tfg.count;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;

/**
 * The factors of a count that are no weight of a single marked place: those with several residual
 * places, and those that are not 1 when their place is empty. They are summed over the markings by
 * reading the places in turn, in any order that is the same for all markings.
 */
public final class Coupling {
  /**
   * A sum of weights over markings of the places read so far. It is a polynomial in the others.
   * Sums that are added must have read the same places.
   */
  public static final class Sum {
    private final Polynomial value;

    /** The factors that are multiplied in, which are those of the places read. */
    private final BitSet included;

    private Sum(Polynomial value, BitSet included) {
      this.value = value;
      this.included = included;
    }

    public Sum plus(Sum other) {
      return new Sum(value.plus(other.value), included);
    }

    /** The number, once every place that the coupling {@link #involves} has been read. */
    public BigInteger total() {
      return value.constantTerm();
    }
  }

  private final TokenWeighting weighting;
  private final TokenFlowGraph graph;
  private final Polynomial.Ring ring;
  private final List<Polynomial> factors;
  private final IntObjectHashMap<IntArrayList> factorsOfRoot = new IntObjectHashMap<>();

  Coupling(
      TokenWeighting weighting,
      TokenFlowGraph graph,
      Polynomial.Ring ring,
      List<Polynomial> factors) {
    this.weighting = weighting;
    this.graph = graph;
    this.ring = ring;
    this.factors = factors;
    for (int f = 0; f < factors.size(); f++) {
      for (int v : factors.get(f).variables()) {
        factorsOfRoot.getIfAbsentPut(graph.residualPlace(v), IntArrayList::new).add(f);
      }
    }
  }

  /** Whether some factor has this residual place. */
  public boolean involves(int root) {
    return factorsOfRoot.containsKey(root);
  }

  /** The sum before any place is read. */
  public Sum start() {
    return new Sum(ring.constant(BigInteger.ONE), new BitSet());
  }

  /**
   * Reads a place, and multiplies by its own weight too.
   *
   * @throws TooCostlyException if the budget is spent
   */
  public Sum read(Sum sum, int root, long tokens) {
    BigInteger weight = tokens == 0 ? BigInteger.ONE : weighting.of(root, tokens);
    Polynomial value = sum.value.times(weight);
    IntArrayList touched = factorsOfRoot.get(root);
    if (touched == null) {
      return new Sum(value, sum.included);
    }
    BigInteger count = BigInteger.valueOf(tokens);
    BitSet included = (BitSet) sum.included.clone();
    value = value.at(graph.root(root), count);
    for (int f : touched.toArray()) {
      if (!included.get(f)) {
        included.set(f);
        value = value.times(factors.get(f).at(graph.root(root), count));
      }
    }
    return new Sum(value, included);
  }
}
