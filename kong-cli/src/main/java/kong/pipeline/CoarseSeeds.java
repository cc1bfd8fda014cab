package kong.pipeline;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.mdd.RandomPaths;
import kong.oracle.runs.SeededRuns;
import kong.tfg.TokenFlowGraph;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Draws markings of a coarse net from the diagram of its residual net, and writes them with the
 * places of the finer net. A required place is traced up the Token Flow Graph to a root, and the
 * token of that root is then sent down the same way. The nets must be safe.
 */
final class CoarseSeeds implements SeededRuns.Seeds {
  private final TokenFlowGraph graph;
  private final RandomPaths paths;
  private final SplittableRandom random;
  private final int[] kept;

  /** By place of the finer net: its node in the graph, or -1. */
  private final int[] nodeOf;

  /** The nodes on the ways from the roots to the required places. */
  private final long[] traced;

  /** The places of the coarse net are those numbered {@code kept} among the finer net's places. */
  CoarseSeeds(
      TokenFlowGraph graph,
      DecisionDiagram diagram,
      int[] kept,
      int places,
      SplittableRandom random) {
    this.graph = graph;
    this.kept = kept;
    this.random = random;
    paths = new RandomPaths(diagram);
    traced = Bits.empty(graph.size());
    nodeOf = new int[places];
    Arrays.fill(nodeOf, -1);
    for (int v = 0; v < kept.length; v++) {
      nodeOf[kept[v]] = v;
    }
  }

  @Override
  public boolean knows(int place) {
    return nodeOf[place] >= 0;
  }

  @Override
  public boolean require(int[] places) {
    Arrays.fill(traced, 0);
    IntArrayList roots = new IntArrayList();
    for (int p : places) {
      int v = nodeOf[p];
      while (!graph.isRoot(v)) {
        Bits.set(traced, v);
        v = graph.parents(v)[random.nextInt(graph.parents(v).length)];
      }
      if (!graph.isConstant(v)) {
        roots.add(graph.residualPlace(v));
      }
    }
    return paths.require(roots.toArray());
  }

  @Override
  public long[] draw() {
    return sendDown(paths.draw(random));
  }

  @Override
  public long[] drawNearLast() {
    return sendDown(paths.drawNearLast(random));
  }

  /** Sends the tokens of the residual net down the graph. */
  private long[] sendDown(long[] residual) {
    long[] nodes = Bits.empty(graph.size());
    long[] places = Bits.empty(nodeOf.length);
    for (int v : graph.order()) {
      int root = graph.residualPlace(v);
      boolean marked = root >= 0 ? Bits.get(residual, root) : Bits.get(nodes, v);
      if (graph.isConstant(v) ? graph.constant(v) > 0 : marked) {
        for (int copy : graph.redundancyChildren(v)) {
          Bits.set(nodes, copy);
        }
        if (graph.agglomerationChildren(v).length > 0) {
          Bits.set(nodes, choose(graph.agglomerationChildren(v)));
        }
        if (graph.isPlace(v)) {
          Bits.set(places, kept[v]);
        }
      }
    }
    return places;
  }

  private int choose(int[] parts) {
    for (int part : parts) {
      if (Bits.get(traced, part)) {
        return part;
      }
    }
    return parts[random.nextInt(parts.length)];
  }
}
