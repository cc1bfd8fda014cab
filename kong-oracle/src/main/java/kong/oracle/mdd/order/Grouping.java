package kong.oracle.mdd.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.Encoding;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongDoubleHashMap;

/**
 * Splits the places that may be marked into groups of pairwise exclusive ones. Two groups merge
 * when a token passes from one to the other and they exclude each other; the pairs between which it
 * passes most plainly go first, so that groups follow the net's sequential processes. Last,
 * exclusive groups merge if they deal with the same others, as the branches of one process's forks
 * do.
 */
final class Grouping {
  /**
   * A transition with more pairs of an input and an output is skipped: it is slow to read, and says
   * little about any pair.
   */
  private static final int MOST_PAIRS = 4096;

  /** The pairs of siblings that are looked at, in all. More merge more on large nets, slowly. */
  private static final int MOST_SIBLINGS = 2_000_000;

  /** Siblings share this much of their neighbours. Less merges groups that belong far apart. */
  private static final double LEAST_LIKENESS = 0.1;

  private final SharedRelation shared;
  private final Net net;
  private final long[] counted;
  private final int[] leader;
  private final IntArrayList[] members;

  /** By leader: the places that may be marked with a member. A lone place uses its shared row. */
  private final long[][] compatible;

  private Grouping(SharedRelation shared, long[] counted) {
    this.counted = counted;
    this.shared = shared;
    net = shared.net();
    leader = new int[net.placeCount()];
    members = new IntArrayList[leader.length];
    compatible = new long[leader.length][];
    for (int p = 0; p < leader.length; p++) {
      leader[p] = p;
      members[p] = isAlive(p) ? IntArrayList.newListWith(p) : new IntArrayList();
      compatible[p] = shared.possible(p);
    }
  }

  /**
   * The groups, in the order of the unit tree or else of the document. A counted place stays alone.
   */
  static int[][] of(
      SharedRelation shared, long[] counted, int[] transitions, BooleanSupplier proceed) {
    Grouping grouping = new Grouping(shared, counted);
    shared.net().units().ifPresent(grouping::mergeUnits);
    grouping.mergeAlongFlows(transitions, proceed);
    grouping.mergeSiblings(transitions, proceed);
    return grouping.groups();
  }

  private boolean isAlive(int p) {
    return Bits.get(shared.possible(p), p);
  }

  private void mergeUnits(Units units) {
    for (int unit = 0; unit < units.count(); unit++) {
      int first = -1;
      for (int p : units.places(unit)) {
        if (isAlive(p)) {
          first = first < 0 ? p : first;
          merge(first, p);
        }
      }
    }
  }

  private void mergeAlongFlows(int[] transitions, BooleanSupplier proceed) {
    LongDoubleHashMap flows = new LongDoubleHashMap();
    FinitelyFedPlaces finite = FinitelyFedPlaces.of(shared);
    for (int i = 0; i < transitions.length && proceed.getAsBoolean(); i++) {
      addFlows(net.pre(transitions[i]), net.post(transitions[i]), finite, flows);
    }
    mergeBestFirst(flows, proceed);
  }

  /** Tries to merge pairs of places, by falling score. */
  private void mergeBestFirst(LongDoubleHashMap scores, BooleanSupplier proceed) {
    long[] pairs = scores.keySet().toSortedArray();
    long[] ranking = new long[pairs.length];
    for (int i = 0; i < pairs.length; i++) {
      ranking[i] = (long) -Float.floatToIntBits((float) scores.get(pairs[i])) << 32 | i;
    }
    Arrays.sort(ranking);
    for (int i = 0; i < ranking.length && proceed.getAsBoolean(); i++) {
      long pair = pairs[(int) ranking[i]];
      merge((int) (pair >>> 32), (int) pair);
    }
  }

  /** Scores two exclusive groups by the share of their neighbours that they have in common. */
  private void mergeSiblings(int[] transitions, BooleanSupplier proceed) {
    Encoding groups = new Encoding(net, groups());
    int[][] neighbours = Hypergraph.of(groups, transitions).neighbours();
    LongDoubleHashMap scores = new LongDoubleHashMap();
    int[] common = new int[neighbours.length];
    IntArrayList siblings = new IntArrayList();
    long looks = 0;
    for (int u = 1; u < neighbours.length && looks < MOST_SIBLINGS && proceed.getAsBoolean(); u++) {
      int p = groups.group(u)[0];
      for (int between : neighbours[u]) {
        looks += neighbours[between].length;
        for (int v : neighbours[between]) {
          if (v < u && !Bits.get(compatible[leader[p]], groups.group(v)[0]) && common[v]++ == 0) {
            siblings.add(v);
          }
        }
      }
      for (int i = 0; i < siblings.size(); i++) {
        int v = siblings.get(i);
        double share =
            common[v] / (double) (neighbours[u].length + neighbours[v].length - common[v]);
        if (share >= LEAST_LIKENESS) {
          scores.put((long) p << 32 | groups.group(v)[0], share);
        }
        common[v] = 0;
      }
      siblings.clear();
    }
    mergeBestFirst(scores, proceed);
  }

  /**
   * Shares one unit of flow among the exclusive outputs that each input's token may become. At a
   * fork it goes only to those that fork least again: a chain of forks that starts the processes
   * one by one would otherwise become a single variable, tied to all of them.
   */
  private void addFlows(Arcs pre, Arcs post, FinitelyFedPlaces finite, LongDoubleHashMap flows) {
    if ((long) pre.size() * post.size() > MOST_PAIRS) {
      return;
    }
    int lowest = Integer.MAX_VALUE;
    for (int q : post.nodes()) {
      lowest = Math.min(lowest, finite.height(q));
    }
    int[] ways = new int[pre.size() + post.size()];
    IntArrayList found = new IntArrayList();
    for (int i = 0; i < pre.size(); i++) {
      for (int j = 0; j < post.size(); j++) {
        if (!Bits.get(shared.possible(pre.node(i)), post.node(j))) {
          ways[i]++;
          ways[pre.size() + j]++;
          found.addAll(i, j);
        }
      }
    }
    for (int at = 0; at < found.size(); at += 2) {
      int i = found.get(at);
      int j = found.get(at + 1);
      int p = pre.node(i);
      int q = post.node(j);
      if (leader[p] != leader[q] && (post.size() <= pre.size() || finite.height(q) <= lowest)) {
        long pair = (long) Math.min(p, q) << 32 | Math.max(p, q);
        flows.put(pair, Math.max(flows.get(pair), 1.0 / (ways[i] * ways[pre.size() + j])));
      }
    }
  }

  private void merge(int p, int q) {
    boolean larger = members[leader[p]].size() >= members[leader[q]].size();
    int kept = leader[larger ? p : q];
    int lost = leader[larger ? q : p];
    if (kept == lost || members[lost].isEmpty() || Bits.get(counted, p) || Bits.get(counted, q)) {
      return;
    }
    for (int i = 0; i < members[lost].size(); i++) {
      if (Bits.get(compatible[kept], members[lost].get(i))) {
        return;
      }
    }
    if (members[kept].size() == 1) {
      compatible[kept] = compatible[kept].clone();
    }
    Bits.or(compatible[kept], compatible[lost]);
    compatible[lost] = compatible[kept];
    for (int i = 0; i < members[lost].size(); i++) {
      leader[members[lost].get(i)] = kept;
    }
    members[kept].addAll(members[lost]);
  }

  private int[][] groups() {
    IntStream places =
        net.units()
            .map(
                units ->
                    Arrays.stream(units.preorder()).flatMap(u -> Arrays.stream(units.places(u))))
            .orElse(IntStream.range(0, leader.length));
    // A group goes where its middle member is.
    int[] passed = new int[leader.length];
    boolean[] seen = new boolean[leader.length];
    List<int[]> groups = new ArrayList<>();
    for (int p : places.toArray()) {
      IntArrayList group = members[leader[p]];
      if (group.notEmpty() && passed[leader[p]]++ == group.size() / 2) {
        groups.add(inFlowOrder(group.toSortedArray(), seen));
      }
    }
    return groups.toArray(new int[0][]);
  }

  /**
   * Lists a group in reverse postorder along the transitions, so that one sweep over its values
   * follows a token far.
   */
  private int[] inFlowOrder(int[] group, boolean[] seen) {
    IntArrayList stack = IntArrayList.newListWith(group.clone()).reverseThis();
    for (int p : group) {
      if (net.initial().tokens(p) > 0) {
        stack.add(p);
      }
    }
    int[] sorted = new int[group.length];
    int left = group.length;
    while (stack.notEmpty()) {
      int p = stack.removeAtIndex(stack.size() - 1);
      if (p < 0) {
        sorted[--left] = ~p;
      } else if (!seen[p]) {
        seen[p] = true;
        stack.add(~p);
        for (int t : net.consumers(p).nodes()) {
          for (int q : net.post(t).nodes()) {
            if (leader[q] == leader[p] && !seen[q]) {
              stack.add(q);
            }
          }
        }
      }
    }
    return sorted;
  }
}
