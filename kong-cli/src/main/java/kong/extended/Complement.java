package kong.extended;

import static kong.model.ExtendedNet.UNLIMITED;

import java.util.Arrays;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.ExtendedNet;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.questions.Reason;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;

/**
 * An extended net held to a bound on some places, as a place/transition net. A place p with the
 * bound k gets a complement that always holds k - m(p) tokens. "At most n tokens in p" then reads
 * "at least k - n in the complement", which an ordinary arc can ask.
 *
 * <p>The user's places and transitions keep their numbers. No firing passes a bound, and the
 * inhibitor arcs of a place without a bound are dropped.
 */
final class Complement {
  /** A firing that the user's net allows and that takes a place past its bound. */
  record Overflow(int transition, int place) {}

  private final ExtendedNet source;
  private final Net plain;
  private final long[] bounds;
  private final int[] held;

  /** Starts the ids of the added places, and occurs in no id or name of the user's. */
  private final String prefix;

  /** Takes a bound or {@code UNLIMITED} for each place, between its tokens and its capacity. */
  Complement(ExtendedNet source, long[] bounds) {
    this.source = source;
    this.plain = source.plain();
    this.bounds = bounds.clone();
    held = IntStream.range(0, bounds.length).filter(p -> bounds[p] != UNLIMITED).toArray();
    String unused = "complement_";
    for (int p = 0; p < plain.placeCount(); p++) {
      while (plain.placeId(p).contains(unused) || plain.place(p).name().contains(unused)) {
        unused += "_";
      }
    }
    prefix = unused;
  }

  long bound(int p) {
    return bounds[p];
  }

  /** The places that have a complement, in the order of their complements. */
  int[] held() {
    return held.clone();
  }

  Net net() {
    return builder().build();
  }

  /**
   * The net with a twin for each held place. A place, its complement and its twin together hold the
   * bound plus the place's tokens, so the total of a marking is the user's plus the bounds.
   */
  Net withTwins() {
    Net net = net();
    NetBuilder builder = places();
    int[] twins = new int[bounds.length];
    for (int p : held) {
      twins[p] = builder.place(prefix + "twin" + p, plain.initial().tokens(p));
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      builder.transition(
          net.transition(t), twinned(net.pre(t), twins), twinned(net.post(t), twins));
    }
    return builder.build();
  }

  private static Arcs twinned(Arcs arcs, int[] twins) {
    IntLongHashMap weights = weights(arcs);
    for (int p : arcs.nodes()) {
      if (p < twins.length && twins[p] > 0) {
        weights.put(twins[p], arcs.weightOf(p));
      }
    }
    return arcs(weights);
  }

  /** The firings that might pass a bound. */
  Overflow[] overflows() {
    return Arrays.stream(held)
        .boxed()
        .flatMap(
            p ->
                Arrays.stream(plain.producers(p).nodes())
                    .filter(t -> source.effect(t, p) > 0)
                    .filter(t -> mostAllowed(t, p) > bounds[p] - source.effect(t, p))
                    .mapToObj(t -> new Overflow(t, p)))
        .toArray(Overflow[]::new);
  }

  /**
   * The net with a last place that gets two tokens exactly if one of the overflows can happen. The
   * transitions that mark it follow the user's, in the order of the overflows.
   */
  Net withAlarm(Overflow[] overflows) {
    NetBuilder builder = builder();
    int alarm = builder.place(prefix + "alarm", 0);
    for (int i = 0; i < overflows.length; i++) {
      builder.transition(prefix + i, demand(overflows[i]), Arcs.of(alarm, alarm));
    }
    return builder.build();
  }

  /** What a marking of {@link #net} covers exactly if the overflow can happen there. */
  Arcs demand(Overflow overflow) {
    int t = overflow.transition();
    int p = overflow.place();
    IntLongHashMap inputs = weights(plain.pre(t));
    inputs.put(p, Math.max(inputs.get(p), bounds[p] - source.effect(t, p) + 1));
    for (int q : heldAround(t)) {
      inputs.put(complementOf(q), bounds[q] - Math.min(bounds[q], mostAllowed(t, q)));
    }
    return arcs(inputs);
  }

  private NetBuilder places() {
    NetBuilder builder = new NetBuilder(plain.name());
    for (int p = 0; p < plain.placeCount(); p++) {
      builder.place(plain.place(p), plain.initial().tokens(p));
    }
    for (int p : held) {
      builder.place(prefix + p, bounds[p] - plain.initial().tokens(p));
    }
    return builder;
  }

  private NetBuilder builder() {
    NetBuilder builder = places();
    for (int t = 0; t < plain.transitionCount(); t++) {
      IntLongHashMap inputs = weights(plain.pre(t));
      IntLongHashMap outputs = weights(plain.post(t));
      for (int p : heldAround(t)) {
        long effect = source.effect(t, p);
        long room = Math.max(effect, bounds[p] - Math.min(bounds[p], mostAllowed(t, p)));
        inputs.put(complementOf(p), room);
        // This overflows only if the transition needs more than the bound in all, and never fires.
        outputs.put(complementOf(p), room - effect);
      }
      builder.transition(plain.transition(t), arcs(inputs), arcs(outputs));
    }
    return builder;
  }

  /** The most tokens in p with which its capacity and its inhibitor arc let t fire. */
  private long mostAllowed(int t, int p) {
    long threshold = source.inhibitors(t).weightOf(p);
    long most = threshold == 0 ? UNLIMITED : threshold - 1;
    return source.capacity(p) == UNLIMITED
        ? most
        : Math.min(most, source.capacity(p) - Math.max(0, source.effect(t, p)));
  }

  /** The held places that have an arc of any kind with a transition. They may repeat. */
  private int[] heldAround(int t) {
    IntArrayList places = IntArrayList.newListWith(plain.pre(t).nodes().clone());
    places.addAll(plain.post(t).nodes());
    places.addAll(source.inhibitors(t).nodes());
    return places.select(p -> bounds[p] != UNLIMITED).toArray();
  }

  private int complementOf(int p) {
    return plain.placeCount() + Arrays.binarySearch(held, p);
  }

  private static IntLongHashMap weights(Arcs arcs) {
    IntLongHashMap weights = new IntLongHashMap(arcs.size());
    for (int i = 0; i < arcs.size(); i++) {
      weights.put(arcs.node(i), arcs.weight(i));
    }
    return weights;
  }

  private static Arcs arcs(IntLongHashMap weights) {
    int[] places = weights.keySet().select(p -> weights.get(p) > 0).toArray();
    return Arcs.of(places, Arrays.stream(places).mapToLong(weights::get).toArray());
  }

  /** Whether a marking of the user's net keeps to the bounds. */
  boolean holds(Marking marking) {
    return Arrays.stream(held).allMatch(p -> marking.tokens(p) <= bounds[p]);
  }

  /** Adds the complements to a marking that keeps to the bounds. */
  Marking extend(Marking marking) {
    long[] tokens = Arrays.copyOf(marking.toArray(), marking.size() + held.length);
    for (int p : held) {
      tokens[complementOf(p)] = bounds[p] - tokens[p];
    }
    return Marking.of(tokens);
  }

  /** Whether a proof speaks of a place that the user does not know. */
  boolean showsIn(Reason reason) {
    return reason.text().contains(prefix)
        || Arrays.stream(reason.places()).anyMatch(p -> p >= plain.placeCount());
  }
}
