package kong.model.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;

/** Decides coverability in the plainest way, on any net and with integers of any size. */
public final class Coverable {
  private Coverable() {}

  /** Collects the least markings from which the demand can be covered. */
  public static boolean test(Net net, Arcs demand) {
    BigInteger[] initial = new BigInteger[net.placeCount()];
    Arrays.setAll(initial, p -> BigInteger.valueOf(net.initial().tokens(p)));
    BigInteger[] goal = new BigInteger[initial.length];
    Arrays.setAll(goal, p -> weight(demand, p));
    List<BigInteger[]> least = new ArrayList<>();
    least.add(goal);
    // Taking the smallest first leaves the fewest that a later one makes needless.
    PriorityQueue<BigInteger[]> waiting =
        new PriorityQueue<>(
            Comparator.comparing(
                tokens -> Arrays.stream(tokens).reduce(BigInteger.ZERO, BigInteger::add)));
    waiting.add(goal);
    while (!waiting.isEmpty()) {
      BigInteger[] after = waiting.remove();
      if (below(after, initial)) {
        return true;
      }
      for (int t = 0; t < net.transitionCount(); t++) {
        Arcs pre = net.pre(t);
        Arcs post = net.post(t);
        BigInteger[] before = new BigInteger[after.length];
        Arrays.setAll(
            before,
            p -> after[p].subtract(weight(post, p)).max(BigInteger.ZERO).add(weight(pre, p)));
        if (least.stream().noneMatch(known -> below(known, before))) {
          least.removeIf(known -> below(before, known));
          waiting.removeIf(known -> below(before, known));
          least.add(before);
          waiting.add(before);
        }
      }
    }
    return false;
  }

  /** Up to three tokens in random places. */
  public static Arcs demand(Net net, SplittableRandom random) {
    return Arcs.of(random.ints(random.nextInt(1, 4), 0, net.placeCount()).toArray());
  }

  /** The same behaviour in larger units: every count and weight is multiplied. */
  public static Net scaled(Net net, long factor) {
    NetBuilder builder = new NetBuilder(net.name());
    for (int p = 0; p < net.placeCount(); p++) {
      builder.place(net.placeId(p), Math.multiplyExact(factor, net.initial().tokens(p)));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      builder.transition(
          net.transitionId(t), scaled(net.pre(t), factor), scaled(net.post(t), factor));
    }
    return builder.build();
  }

  public static Arcs scaled(Arcs arcs, long factor) {
    long[] weights = new long[arcs.size()];
    Arrays.setAll(weights, i -> Math.multiplyExact(factor, arcs.weight(i)));
    return Arcs.of(arcs.nodes(), weights);
  }

  private static BigInteger weight(Arcs arcs, int place) {
    return BigInteger.valueOf(arcs.weightOf(place));
  }

  private static boolean below(BigInteger[] low, BigInteger[] high) {
    int p = 0;
    while (p < low.length && low[p].compareTo(high[p]) <= 0) {
      p++;
    }
    return p == low.length;
  }
}
