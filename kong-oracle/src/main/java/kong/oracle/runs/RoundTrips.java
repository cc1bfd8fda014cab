package kong.oracle.runs;

import static kong.oracle.core.SafeNetView.contains;

import java.util.Arrays;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * The net with a shortcut for each transition whose output can move straight back to one of its
 * inputs: the transition followed by those moves. A move is a transition with one input and one
 * output. The reachable markings are the same.
 *
 * <p>A server that answers a request and returns to rest takes and puts its token, which orders all
 * its clients. In the shortcut it only reads that token, so one partial order shows any two of its
 * clients together.
 *
 * @param net its first {@code shortcuts} transitions are the new ones
 */
public record RoundTrips(SafeNetView net, int shortcuts) {
  /** Following a token through more places finds more shortcuts, but delays the first run. */
  private static final int REACH = 256;

  /** The same holds for the moves followed in the whole net, which may have very shared places. */
  private static final long MOST_MOVES = 1 << 26;

  /** Up to this many outputs, each also gets a shortcut in which it stays. More add transitions. */
  private static final int PARTNERS = 4;

  public static RoundTrips of(SharedRelation shared) {
    return shared.instanceOf(RoundTrips.class, b -> of(SafeNetView.of(b)));
  }

  static RoundTrips of(SafeNetView plain) {
    Net net = plain.net;
    NetBuilder builder = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(net.place(p), net.initial().tokens(p));
    }
    int[][] returns = returns(plain);
    int shortcuts = 0;
    for (int t = 0; t < returns.length; t++) {
      int away = returns[t].length <= PARTNERS ? returns[t].length : 0;
      for (int stays = -1; returns[t].length > 0 && stays < away; stays++) {
        Arcs post =
            stays < 0 || returns[t][stays] >= 0 ? after(plain, t, returns[t], stays) : net.post(t);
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

  /** The outputs of t after each has moved back if it can, except the one at {@code stays}. */
  private static Arcs after(SafeNetView net, int t, int[] returns, int stays) {
    int[] post = Arrays.copyOf(net.put[t], returns.length + net.read[t].length);
    System.arraycopy(net.read[t], 0, post, returns.length, net.read[t].length);
    for (int i = 0; i < returns.length; i++) {
      if (i != stays && returns[i] >= 0) {
        post[i] = returns[i];
      }
    }
    return Arcs.of(post);
  }

  /** For each transition, the input that each output can move back to, or -1; empty if none can. */
  private static int[][] returns(SafeNetView net) {
    int[][] moves = moves(net);
    int[][] returns = new int[net.transitions()][];
    Arrays.fill(returns, new int[0]);
    int[] reachedFrom = new int[net.places()];
    Arrays.fill(reachedFrom, -1);
    IntArrayList queue = new IntArrayList();
    long followed = 0;
    for (int p = 0; p < net.places() && followed < MOST_MOVES; p++) {
      queue.clear();
      for (int t : moves[p].length > 0 ? net.putters[p] : moves[p]) {
        if (net.pre[t].length < 2
            || net.pre[t].length > SafeNetView.WIDE
            || !net.net.post(t).isOrdinary()) {
          continue;
        }
        if (queue.isEmpty()) {
          followed += reach(p, moves, reachedFrom, queue);
        }
        for (int input : net.take[t]) {
          if (reachedFrom[input] == p && !contains(returns[t], input)) {
            if (returns[t].length == 0) {
              returns[t] = new int[net.put[t].length];
              Arrays.fill(returns[t], -1);
            }
            returns[t][Arrays.binarySearch(net.put[t], p)] = input;
            break;
          }
        }
      }
    }
    return returns;
  }

  /** Stamps the places that moves lead to, and returns the number of moves that it followed. */
  private static long reach(int from, int[][] moves, int[] reachedFrom, IntArrayList queue) {
    long followed = 0;
    queue.add(from);
    reachedFrom[from] = from;
    for (int i = 0; i < Math.min(queue.size(), REACH); i++) {
      followed += moves[queue.get(i)].length;
      for (int next : moves[queue.get(i)]) {
        if (reachedFrom[next] != from) {
          reachedFrom[next] = from;
          queue.add(next);
        }
      }
    }
    return followed;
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
}
