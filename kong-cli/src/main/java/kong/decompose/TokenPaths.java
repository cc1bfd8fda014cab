package kong.decompose;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Net;

/**
 * Groups the places between which a transition moves a single token, whatever else it reads. Such
 * groups are often the processes of a model, which greedy colouring can miss among the many other
 * exclusive places. They are only a hint, since several tokens may take the same paths.
 */
final class TokenPaths {
  private TokenPaths() {}

  static Partition of(Net net) {
    int[] leader = IntStream.range(0, net.placeCount()).toArray();
    for (int t = 0; t < net.transitionCount(); t++) {
      int from = onlyPlaceOutside(net.pre(t), net.post(t));
      int to = onlyPlaceOutside(net.post(t), net.pre(t));
      if (from >= 0 && to >= 0) {
        leader[find(leader, from)] = find(leader, to);
      }
    }
    int[] groupOf = new int[leader.length];
    Arrays.setAll(groupOf, p -> find(leader, p));
    return Partition.of(groupOf, leader.length);
  }

  /** The one place that has an arc in the first set and none in the second, or else -1. */
  private static int onlyPlaceOutside(Arcs arcs, Arcs others) {
    int only = -1;
    for (int p : arcs.nodes()) {
      if (others.weightOf(p) == 0) {
        if (only >= 0) {
          return -1;
        }
        only = p;
      }
    }
    return only;
  }

  private static int find(int[] leader, int place) {
    int p = place;
    while (leader[p] != p) {
      leader[p] = leader[leader[p]];
      p = leader[p];
    }
    return p;
  }
}
