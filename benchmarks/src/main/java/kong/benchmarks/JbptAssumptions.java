package kong.benchmarks;

import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.NetClass;
import kong.model.behaviour.Siphons;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Shows that a net is not live, bounded and free choice, as jBPT's algorithm assumes. No workflow
 * net is live as it stands, so that would explain nothing. It is first closed by a transition from
 * its sink to its source, after which it is live and bounded exactly if it is sound.
 */
final class JbptAssumptions {
  /** A run has this many steps per transition. Longer runs find deeper faults, and fewer. */
  private static final int LENGTH = 4;

  private JbptAssumptions() {}

  /** The assumption that the arcs or a random run refute, if one is found in time. */
  static Optional<String> brokenBy(Net net, Duration time) {
    if (!NetClass.EXTENDED_FREE_CHOICE.contains(net)) {
      return Optional.of("not free choice");
    }
    Net closed = closed(net);
    SplittableRandom random = new SplittableRandom(0);
    Optional<String> fault = Optional.empty();
    for (Budget budget = Budget.of(time); fault.isEmpty() && !budget.isSpent(); ) {
      fault = play(closed, random);
    }
    return fault;
  }

  private static Net closed(Net net) {
    int source = NetClass.workflowSource(net);
    if (source < 0) {
      return net;
    }
    int[] sink =
        IntStream.range(0, net.placeCount()).filter(p -> net.consumers(p).isEmpty()).toArray();
    NetBuilder builder = NetBuilder.startingFrom(net, net::place);
    builder.transition("\0restart", Arcs.of(sink), Arcs.of(source));
    return builder.build();
  }

  /**
   * A marking above an earlier one of its run shows that the net is not bounded. A marking with an
   * empty siphon that some transition takes from shows that it is not live.
   */
  private static Optional<String> play(Net net, SplittableRandom random) {
    Marking marking = net.initial();
    long[] earlier = marking.toArray();
    for (int step = 1; step <= LENGTH * net.transitionCount(); step++) {
      IntArrayList enabled = new IntArrayList();
      for (int t = 0; t < net.transitionCount(); t++) {
        if (marking.covers(net.pre(t))) {
          enabled.add(t);
        }
      }
      if (enabled.isEmpty()) {
        break;
      }
      marking = marking.fire(net, enabled.get(random.nextInt(enabled.size())));
      if (isAbove(marking.toArray(), earlier)
          || isAbove(marking.toArray(), net.initial().toArray())) {
        return Optional.of("not bounded");
      }
      earlier = Integer.bitCount(step) == 1 ? marking.toArray() : earlier;
    }
    long[] markable = Siphons.markable(net.withInitial(marking));
    boolean starved =
        IntStream.range(0, net.placeCount())
            .anyMatch(p -> !Bits.get(markable, p) && !net.consumers(p).isEmpty());
    return starved ? Optional.of("not live") : Optional.empty();
  }

  private static boolean isAbove(long[] tokens, long[] other) {
    return !Arrays.equals(tokens, other)
        && IntStream.range(0, tokens.length).allMatch(p -> tokens[p] >= other[p]);
  }
}
