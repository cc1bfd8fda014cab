package kong.tfg;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import kong.model.Marking;

/**
 * The markings of the original net that the equations pair with one residual marking, each once.
 *
 * <p>Works as an odometer whose wheels, parents first, are the ways to split an agglomeration and
 * the values of a bound. Each marking costs time linear in the graph. Throws {@link
 * ArithmeticException} if a node would hold more tokens than a {@code long}.
 */
public final class Solutions implements Iterator<Marking> {
  private final TokenFlowGraph graph;
  private final long[] tokens;
  private boolean more = true;

  public Solutions(TokenFlowGraph graph, Marking residual) {
    this.graph = graph;
    tokens = new long[graph.size()];
    for (int r = 0; r < residual.size(); r++) {
      tokens[graph.root(r)] = residual.tokens(r);
    }
    reset(0);
  }

  @Override
  public boolean hasNext() {
    return more;
  }

  @Override
  public Marking next() {
    if (!more) {
      throw new NoSuchElementException();
    }
    Marking marking = Marking.of(Arrays.copyOf(tokens, graph.placeCount()));
    int wheel = graph.size() - 1;
    while (wheel >= 0 && !advance(graph.order()[wheel])) {
      wheel--;
    }
    more = wheel >= 0;
    if (more) {
      reset(wheel + 1);
    }
    return marking;
  }

  private boolean advance(int v) {
    if (graph.isConstant(v) && graph.isBound(v) && tokens[v] > 0) {
      tokens[v]--;
      return true;
    }
    int[] parts = graph.parts(v);
    for (int i = parts.length - 2; i >= 0; i--) {
      if (tokens[parts[i]] > 0) {
        long last = tokens[parts[parts.length - 1]];
        tokens[parts[parts.length - 1]] = 0;
        tokens[parts[i]]--;
        tokens[parts[i + 1]] = last + 1;
        return true;
      }
    }
    return false;
  }

  /** Makes the first choice at each node from a position in the order on. */
  private void reset(int from) {
    for (int i = from; i < graph.size(); i++) {
      int v = graph.order()[i];
      if (graph.isConstant(v)) {
        tokens[v] = graph.constant(v);
      } else if (graph.isRedundant(v)) {
        tokens[v] = 0;
        for (int parent : graph.parents(v)) {
          tokens[v] = Math.addExact(tokens[v], tokens[parent]);
        }
      }
      int[] parts = graph.parts(v);
      for (int k = 0; k < parts.length; k++) {
        tokens[parts[k]] = k == 0 ? tokens[v] : 0;
      }
    }
  }
}
