package kong.tfg.lift;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Equation;
import kong.tfg.Solutions;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Carries "at least so many tokens in these places" up one Token Flow Graph.
 *
 * <p>An agglomeration needs the sum of what its children need. What a redundant node needs may come
 * from any of its parents, which gives alternatives. Every split of a reachable residual marking is
 * reachable, so in any net the tokens can be covered exactly when one of the alternatives can. Each
 * alternative costs a visit to the ancestors of the places.
 */
public final class CoverProjection {
  /** The most alternatives. More of them decide more queries, and each costs a search. */
  private static final int MOST_BRANCHES = 1024;

  /**
   * Lower bounds on residual markings, any one of which is enough.
   *
   * @param complete false if there were too many to list, so that refuting these proves nothing
   */
  public record Alternatives(Set<Arcs> list, boolean complete) {}

  /**
   * What a node needs for itself or a redundant child, and what its agglomeration children need
   * together.
   */
  private record Need(long own, long parts) {
    Need with(Need other) {
      return new Need(Math.max(own, other.own), Math.addExact(parts, other.parts));
    }

    long tokens() {
      return Math.max(own, parts);
    }
  }

  private final TokenFlowGraph graph;
  private final int[] rank;

  public CoverProjection(TokenFlowGraph graph) {
    this.graph = graph;
    rank = new int[graph.size()];
    for (int i = 0; i < rank.length; i++) {
      rank[graph.order()[i]] = i;
    }
  }

  public Alternatives project(Arcs least) {
    Set<Arcs> found = new LinkedHashSet<>();
    Deque<NavigableMap<Integer, Need>> branches = new ArrayDeque<>();
    branches.push(new TreeMap<>());
    for (int i = 0; i < least.size(); i++) {
      branches.element().put(rank[least.node(i)], new Need(least.weight(i), 0));
    }
    try {
      for (int count = 0; !branches.isEmpty(); count++) {
        if (count + branches.size() > MOST_BRANCHES || !climb(branches.pop(), branches, found)) {
          return new Alternatives(found, false);
        }
      }
    } catch (ArithmeticException tooManyTokens) {
      return new Alternatives(found, false);
    }
    return new Alternatives(found, true);
  }

  /** Takes nodes children first, until only roots are left, a constant falls short, or it forks. */
  private boolean climb(
      NavigableMap<Integer, Need> needs,
      Deque<NavigableMap<Integer, Need>> branches,
      Set<Arcs> found) {
    IntArrayList roots = new IntArrayList();
    LongArrayList amounts = new LongArrayList();
    while (!needs.isEmpty()) {
      Map.Entry<Integer, Need> last = needs.pollLastEntry();
      int v = graph.order()[last.getKey()];
      long tokens = last.getValue().tokens();
      if (graph.residualPlace(v) >= 0) {
        roots.add(graph.residualPlace(v));
        amounts.add(tokens);
        continue;
      }
      Equation equation = graph.removedBy(v).orElseThrow();
      if (equation.kind() == Equation.Kind.AGGLOMERATION) {
        needs.merge(rank[graph.parents(v)[0]], new Need(0, tokens), Need::with);
        continue;
      }
      tokens -= equation.constant();
      int[] terms = Arrays.stream(graph.parents(v)).filter(u -> !graph.isConstant(u)).toArray();
      if (tokens > 0 && terms.length == 1) {
        needs.merge(rank[terms[0]], new Need(tokens, 0), Need::with);
      } else if (tokens > 0) {
        for (int i = 0; i < roots.size(); i++) {
          needs.put(rank[graph.root(roots.get(i))], new Need(amounts.get(i), 0));
        }
        return terms.length == 0 || fork(needs, terms, tokens, branches);
      }
    }
    found.add(Arcs.of(roots.toArray(), amounts.toArray()));
    return true;
  }

  /**
   * Adds a branch for each way to share the tokens among the terms; false if there are too many.
   */
  private boolean fork(
      NavigableMap<Integer, Need> needs,
      int[] terms,
      long tokens,
      Deque<NavigableMap<Integer, Need>> into) {
    long[] share = new long[terms.length];
    share[0] = tokens;
    int[] positions = IntStream.range(0, terms.length).toArray();
    while (into.size() < MOST_BRANCHES) {
      NavigableMap<Integer, Need> branch = new TreeMap<>(needs);
      for (int i = 0; i < terms.length; i++) {
        if (share[i] > 0) {
          branch.merge(rank[terms[i]], new Need(share[i], 0), Need::with);
        }
      }
      into.push(branch);
      if (!Solutions.nextSplit(share, positions)) {
        return true;
      }
    }
    return false;
  }
}
