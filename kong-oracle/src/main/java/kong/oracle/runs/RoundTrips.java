package kong.oracle.runs;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The net with a shortcut for each transition whose output can move straight back to one of its
 * inputs: the transition followed by those moves. The reachable markings are the same.
 *
 * <p>A server that answers a request and returns to rest takes and puts its token, which orders all
 * its clients. In the shortcut it only reads that token, so one partial order shows any two of its
 * clients together.
 *
 * @param net its first {@code shortcuts} transitions are the new ones
 */
public record RoundTrips(SafeNetView net, int shortcuts) {
  private static final int REACH = 256;
  private static final int PARTNERS = 4;

  public static RoundTrips of(SharedRelation board) {
    return board.shared(RoundTrips.class, b -> of(SafeNetView.of(b)));
  }

  static RoundTrips of(SafeNetView plain) {
    Net net = plain.net;
    NetBuilder builder = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(net.place(p), net.initial().tokens(p));
    }
    int[][] homes = homes(plain);
    int shortcuts = 0;
    for (int t = 0; t < homes.length; t++) {
      int away = homes[t].length <= PARTNERS ? homes[t].length : 0;
      for (int stays = -1; homes[t].length > 0 && stays < away; stays++) {
        Arcs post =
            stays < 0 || homes[t][stays] >= 0 ? after(plain, t, homes[t], stays) : net.post(t);
        if (!post.equals(net.pre(t)) && !post.equals(net.post(t))) {
          shortcuts = builder.transition(net.transition(t), net.pre(t), post) + 1;
        }
      }
    }
    if (shortcuts == 0) {
      return new RoundTrips(plain, 0);
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      builder.transition(net.transition(t), net.pre(t), net.post(t));
    }
    return new RoundTrips(new SafeNetView(builder.build()), shortcuts);
  }

  /** The outputs of t once all that can have gone home, but for the one at index {@code stays}. */
  private static Arcs after(SafeNetView net, int t, int[] homes, int stays) {
    int[] post = Arrays.copyOf(net.put[t], homes.length + net.read[t].length);
    System.arraycopy(net.read[t], 0, post, homes.length, net.read[t].length);
    for (int i = 0; i < homes.length; i++) {
      if (i != stays && homes[i] >= 0) {
        post[i] = homes[i];
      }
    }
    return Arcs.of(post);
  }

  /** For each transition and place that it puts: an input it can move to, or -1. May be empty. */
  private static int[][] homes(SafeNetView net) {
    int[][] moves = moves(net);
    int[][] homes = new int[net.transitions()][];
    Arrays.fill(homes, new int[0]);
    int[] reachedFrom = new int[net.places()];
    Arrays.fill(reachedFrom, -1);
    IntArrayList queue = new IntArrayList();
    for (int p = 0; p < net.places(); p++) {
      queue.clear();
      for (int t : moves[p].length > 0 ? net.putters[p] : moves[p]) {
        if (net.pre[t].length < 2
            || net.pre[t].length > SafeNetView.WIDE
            || !net.net.post(t).isOrdinary()) {
          continue;
        }
        if (queue.isEmpty()) {
          reach(p, moves, reachedFrom, queue);
        }
        for (int home : net.take[t]) {
          if (reachedFrom[home] == p && !contains(homes[t], home)) {
            if (homes[t].length == 0) {
              homes[t] = new int[net.put[t].length];
              Arrays.fill(homes[t], -1);
            }
            homes[t][Arrays.binarySearch(net.put[t], p)] = home;
            break;
          }
        }
      }
    }
    return homes;
  }

  private static void reach(int from, int[][] moves, int[] reachedFrom, IntArrayList queue) {
    queue.add(from);
    reachedFrom[from] = from;
    for (int i = 0; i < Math.min(queue.size(), REACH); i++) {
      for (int next : moves[queue.get(i)]) {
        if (reachedFrom[next] != from) {
          reachedFrom[next] = from;
          queue.add(next);
        }
      }
    }
  }

  /** For each place, where one move can take its token. */
  private static int[][] moves(SafeNetView net) {
    int[][] moves = new int[net.places()][];
    IntArrayList targets = new IntArrayList();
    for (int p = 0; p < moves.length; p++) {
      targets.clear();
      for (int t : net.net.consumers(p).nodes()) {
        Arcs post = net.net.post(t);
        if (net.usable[t] && net.pre[t].length == 1 && post.size() == 1 && post.isOrdinary()) {
          targets.add(post.node(0));
        }
      }
      moves[p] = targets.toArray();
    }
    return moves;
  }

  private static boolean contains(int[] places, int place) {
    for (int p : places) {
      if (p == place) {
        return true;
      }
    }
    return false;
  }
}
