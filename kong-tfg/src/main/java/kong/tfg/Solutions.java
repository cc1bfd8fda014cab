package kong.tfg;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import kong.model.Marking;

/**
 * Lists the markings of the original net that are compatible with one residual marking, each once.
 * They come from splitting each agglomeration in every way, which Lemma 3.2 of the paper allows.
 *
 * <p>The splits and the values of bounds are enumerated in lexicographic order, parents first. Each
 * marking costs time linear in the graph. Throws {@link ArithmeticException} if a node would hold
 * more tokens than a {@code long}.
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
    int last = graph.size() - 1;
    while (last >= 0 && !advance(graph.order()[last])) {
      last--;
    }
    more = last >= 0;
    if (more) {
      reset(last + 1);
    }
    return marking;
  }

  private boolean advance(int v) {
    if (graph.isConstant(v) && graph.isBound(v) && tokens[v] > 0) {
      tokens[v]--;
      return true;
    }
    return nextSplit(tokens, graph.agglomerationChildren(v));
  }

  /**
   * Shares the tokens at some positions among them in the next way, if there is one. The first way
   * has all the tokens at the first position.
   */
  public static boolean nextSplit(long[] tokens, int[] parts) {
    for (int i = parts.length - 2; i >= 0; i--) {
      if (tokens[parts[i]] > 0) {
        long rest = tokens[parts[parts.length - 1]];
        tokens[parts[parts.length - 1]] = 0;
        tokens[parts[i]]--;
        tokens[parts[i + 1]] = rest + 1;
        return true;
      }
    }
    return false;
  }

  /** Makes the first choice at each node from a position in the order on. */
  private void reset(int from) {
    for (int i = from; i < graph.size(); i++) {
      int v = graph.order()[i];
      NodeEquation removal = graph.removal(v);
      if (graph.isConstant(v)) {
        tokens[v] = graph.constant(v);
      } else if (removal != null && !removal.isAgglomeration()) {
        tokens[v] = Configuration.sum(tokens, graph.parents(v));
      }
      int[] parts = graph.agglomerationChildren(v);
      for (int k = 0; k < parts.length; k++) {
        tokens[parts[k]] = k == 0 ? tokens[v] : 0;
      }
    }
  }
}
