package kong.oracle.mdd.order;

import java.util.LinkedHashMap;
import java.util.Map;
import kong.model.Net;
import kong.model.bits.Buckets;
import kong.oracle.mdd.Encoding;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Which variables the transitions tie together. Transitions on the same variables make one edge,
 * whose weight grows with the logarithm of their number.
 *
 * @param edges the variables of each edge, two or more
 * @param incident the edges of each variable
 * @param variables has a level for each variable
 */
public record Hypergraph(int[][] edges, double[] weights, int[][] incident, Encoding variables) {
  /**
   * Local searches ignore larger edges, which are slow to measure and which one move hardly
   * changes.
   */
  static final int LARGEST_EDGE = 48;

  /** Numbers the variables as the levels of the encoding. */
  public static Hypergraph of(Encoding encoding, int[] transitions) {
    Net net = encoding.net();
    Map<IntArrayList, int[]> counts = new LinkedHashMap<>();
    int[] seenBy = new int[encoding.levels()];
    for (int t : transitions) {
      IntArrayList edge = new IntArrayList();
      for (int[] places : new int[][] {net.pre(t).nodes(), net.post(t).nodes()}) {
        for (int place : places) {
          int variable = encoding.levelOf(place);
          if (variable >= 0 && seenBy[variable] != t + 1) {
            seenBy[variable] = t + 1;
            edge.add(variable);
          }
        }
      }
      if (edge.size() > 1) {
        counts.computeIfAbsent(edge.sortThis(), key -> new int[1])[0]++;
      }
    }
    int[][] edges = new int[counts.size()][];
    double[] weights = new double[counts.size()];
    IntArrayList ends = new IntArrayList();
    IntArrayList edgeOfEnd = new IntArrayList();
    int e = 0;
    for (Map.Entry<IntArrayList, int[]> entry : counts.entrySet()) {
      edges[e] = entry.getKey().toArray();
      for (int v : edges[e]) {
        ends.add(v);
        edgeOfEnd.add(e);
      }
      weights[e++] = 1 + Math.log(entry.getValue()[0]);
    }
    int[][] incident = Buckets.of(ends.toArray(), edgeOfEnd.toArray(), encoding.levels());
    return new Hypergraph(edges, weights, incident, encoding);
  }

  public int size() {
    return incident.length;
  }

  /** By variable: itself and those that share an edge with it, unless that edge is large. */
  int[][] neighbours() {
    int[][] neighbours = new int[size()][];
    int[] seenBy = new int[size()];
    for (int v = 0; v < neighbours.length; v++) {
      IntArrayList found = IntArrayList.newListWith(v);
      seenBy[v] = v + 1;
      for (int e : incident[v]) {
        for (int i = 0; i < edges[e].length && edges[e].length <= LARGEST_EDGE; i++) {
          if (seenBy[edges[e][i]] != v + 1) {
            seenBy[edges[e][i]] = v + 1;
            found.add(edges[e][i]);
          }
        }
      }
      neighbours[v] = found.toArray();
    }
    return neighbours;
  }

  /** The inverse of a permutation. */
  public static int[] positions(int[] order) {
    int[] position = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      position[order[i]] = i;
    }
    return position;
  }
}
