package kong.tfg.count;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import kong.model.Budget;
import kong.model.Equation;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Weighs a residual marking by the number of configurations above it, in any well-formed graph and
 * for any number of tokens (Berthomieu, Le Botlan and Dal Zilio, 2018).
 *
 * <p>That number is a polynomial in the tokens of the roots. It starts as 1, and the equations are
 * undone from the leaves up: a redundancy replaces its node by the sum of its parents, and an
 * agglomeration sums over the ways to split its tokens. The polynomial is kept as {@link Factors},
 * so only the nodes that share a redundant child ever meet in one. The work does not depend on the
 * tokens once there are more of them than nodes.
 */
public final class PolynomialWeighting implements TokenWeighting {
  private record Tokens(int root, long count) {}

  private final TokenFlowGraph graph;
  private final Polynomial.Ring ring;
  private final Factors factors = new Factors();

  /** The tokens of each node that holds the same number in every configuration. */
  private final @Nullable BigInteger[] fixed;

  /**
   * Each node spreads its tokens freely over so many places. This stands for one more factor, which
   * is left unwritten for as long as possible, since its degree may be huge.
   */
  private final int[] places;

  /** By residual place: the factors that have no other variable, and are 1 when it is empty. */
  private final List<List<Polynomial>> own = new ArrayList<>();

  private final List<Polynomial> shared = new ArrayList<>();
  private final Map<Tokens, BigInteger> weights = new HashMap<>();

  /**
   * Computes the polynomial.
   *
   * @param mostTokens a bound on each residual place, in the markings that will be weighed
   * @param work about how many terms may be written
   * @throws TooCostlyException if they do not suffice, or the budget is spent
   */
  public PolynomialWeighting(TokenFlowGraph graph, long[] mostTokens, long work, Budget budget) {
    this.graph = graph;
    fixed = new BigInteger[graph.size()];
    places = new int[graph.size()];
    ring = new Polynomial.Ring(bounds(mostTokens), work, budget);
    for (int v : graph.order()) {
      fixed[v] = fixedTokens(v);
    }
    for (int i = graph.size() - 1; i >= 0; i--) {
      int v = graph.order()[i];
      sumOverParts(v);
      if (!graph.isRoot(v) && !isPart(v)) {
        replaceByParents(v);
      }
    }
    for (int root = 0; root < graph.residualCount(); root++) {
      own.add(new ArrayList<>());
      for (Polynomial factor : factors.take(graph.root(root))) {
        boolean alone = factor.variables().length == 1 && factor.constantTerm().equals(ONE);
        (alone ? own.get(root) : shared).add(factor);
      }
    }
    ring.liftLimit();
  }

  /** A bound on the tokens of each node. {@code Long.MAX_VALUE} stands for any larger one. */
  private long[] bounds(long[] ofRoots) {
    long[] bounds = new long[graph.size()];
    for (int v : graph.order()) {
      if (graph.isRoot(v)) {
        bounds[v] = graph.isConstant(v) ? graph.constant(v) : ofRoots[graph.residualPlace(v)];
      }
      for (int parent : graph.parents(v)) {
        bounds[v] += Math.min(bounds[parent], Long.MAX_VALUE - bounds[v]);
      }
    }
    return bounds;
  }

  private boolean isPart(int v) {
    return graph.removedBy(v).orElseThrow().kind() == Equation.Kind.AGGLOMERATION;
  }

  private @Nullable BigInteger fixedTokens(int v) {
    if (graph.isRoot(v)) {
      return graph.isConstant(v) && !graph.isBound(v)
          ? BigInteger.valueOf(graph.constant(v))
          : null;
    }
    BigInteger sum = ZERO;
    for (int parent : graph.parents(v)) {
      BigInteger tokens = fixed[parent];
      if (tokens == null || isPart(v)) {
        return null;
      }
      sum = sum.add(tokens);
    }
    return sum;
  }

  /** Undoes the agglomeration that made a node, if any. */
  private void sumOverParts(int v) {
    IntArrayList tied = new IntArrayList();
    int free = 0;
    int freePart = -1;
    for (int part : graph.agglomerationChildren(v)) {
      if (factors.has(part)) {
        tied.add(part);
      } else {
        // The parts that are in no factor count as one, with the places of all.
        free += places[part];
        freePart = part;
      }
    }
    places[v] = tied.isEmpty() ? Math.max(1, free) : 1;
    if (tied.notEmpty()) {
      int whole = tied.get(0);
      Polynomial sum = takeProduct(whole);
      for (int i = 1; i < tied.size(); i++) {
        sum = sum.times(takeProduct(tied.get(i))).summed(whole, tied.get(i));
      }
      if (free > 0) {
        sum = sum.times(ring.spreads(freePart, free)).summed(whole, freePart);
      }
      factors.multiply(sum.renamed(whole, v));
    }
  }

  private Polynomial takeProduct(int v) {
    Polynomial product = ring.spreads(v, places[v]);
    for (Polynomial factor : factors.take(v)) {
      product = product.times(factor);
    }
    return product;
  }

  /** Undoes the redundancy that removed a node. */
  private void replaceByParents(int v) {
    int first = graph.parents(v)[0];
    BigInteger tokens = fixed[v];
    if (tokens != null) {
      factors.multiply(ring.spreads(tokens, places[v]));
      factors.take(v).forEach(factor -> factors.multiply(factor.at(v, tokens)));
    } else if (graph.isConstant(first) && graph.isBound(first)) {
      // The tokens that the node lacks go to one more place, for which the constant stands.
      BigInteger most = BigInteger.valueOf(graph.constant(first));
      if (factors.has(v)) {
        factors.multiply(takeProduct(v).summed(v, first).at(v, most));
      } else {
        factors.multiply(ring.spreads(most, places[v] + 1));
      }
    } else if (places[v] > 1 || factors.has(v)) {
      // The factors in this node alone go up as one, or a long path would carry each of them.
      Polynomial alone = ring.spreads(v, places[v]);
      for (Polynomial factor : factors.take(v)) {
        if (factor.variables().length == 1) {
          alone = alone.times(factor);
        } else {
          factors.multiply(overParents(factor, v));
        }
      }
      factors.multiply(overParents(alone, v));
    }
  }

  private Polynomial overParents(Polynomial factor, int v) {
    Polynomial result = factor;
    int last = -1;
    for (int parent : graph.parents(v)) {
      BigInteger tokens = fixed[parent];
      if (tokens != null) {
        result = result.shifted(v, tokens);
      } else {
        result = last < 0 ? result : result.widened(v, last);
        last = parent;
      }
    }
    return result.renamed(v, last);
  }

  @Override
  public Measure measure() {
    return Measure.MARKINGS;
  }

  @Override
  public BigInteger of(int root, long tokens) {
    return isNeutral(root) ? ONE : weights.computeIfAbsent(new Tokens(root, tokens), this::weigh);
  }

  private BigInteger weigh(Tokens tokens) {
    int v = graph.root(tokens.root());
    BigInteger count = BigInteger.valueOf(tokens.count());
    BigInteger weight = ring.spreads(count, places[v]);
    for (Polynomial factor : own.get(tokens.root())) {
      weight = weight.multiply(factor.at(v, count).constantTerm());
    }
    return weight;
  }

  @Override
  public BigInteger base() {
    return factors.constant();
  }

  @Override
  public boolean isNeutral(int root) {
    return places[graph.root(root)] == 1 && own.get(root).isEmpty();
  }

  @Override
  public Optional<Coupling> coupling() {
    return shared.isEmpty()
        ? Optional.empty()
        : Optional.of(new Coupling(this, graph, ring, shared));
  }
}
