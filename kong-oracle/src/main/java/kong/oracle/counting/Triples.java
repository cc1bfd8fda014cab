package kong.oracle.counting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.oracle.core.SharedRelation;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;

/**
 * Does for transitions that take two tokens what the engine {@code closure} does for those that
 * take one. For each such pair of inputs it keeps the places that can hold a third token beside it.
 * That token is still there after the firing, so it is concurrent with the outputs, and may form
 * new inputs with them.
 *
 * <p>Runs supply the first triples. Where many threads move under one shared state, the closure
 * then gives all their combinations, which runs would have to meet one by one.
 */
final class Triples {
  /** More tokens of a transition's outputs give more triples, at a cost that is their square. */
  private static final int MOST_OUTPUTS = 4;

  /** The second firings that are tried on two outputs. More give more triples, and cost more. */
  private static final int SECOND_STEPS = 2;

  private static final long[] NONE = {};

  /** Two tokens that some transitions take, which may lie in one place. */
  private static final class Inputs {
    final int first;
    final int second;
    final long[] third;

    /** The part of {@link #third} that has been passed on. */
    final long[] done;

    /** For each of the transitions: the place of each token that it puts. */
    final List<int[]> outputs = new ArrayList<>(1);

    boolean queued;

    Inputs(int first, int second, int places) {
      this.first = first;
      this.second = second;
      third = Bits.empty(places);
      done = Bits.empty(places);
    }
  }

  private final SharedRelation shared;
  private final LongObjectHashMap<Inputs> byPlaces = new LongObjectHashMap<>();

  /** By transition: the key of its inputs in {@link #byPlaces}, or -1. */
  private final long[] keys;

  /** By place: those that form {@link Inputs} with it. */
  private final long[][] partners;

  /** By place: the outputs of the transitions that take just one token from it. */
  private final int[][] successors;

  private final ArrayDeque<Inputs> queue = new ArrayDeque<>();
  private final IntArrayList stack = new IntArrayList();
  private final long[] fresh;
  private long cells;
  private long work;

  Triples(SharedRelation shared) {
    this.shared = shared;
    Net net = shared.net();
    int places = net.placeCount();
    keys = new long[net.transitionCount()];
    partners = new long[places][];
    Arrays.fill(partners, NONE);
    fresh = Bits.empty(places);
    for (int t = 0; t < keys.length; t++) {
      int[] in = tokensOf(net.pre(t));
      keys[t] = in.length == 2 ? key(in[0], in[1]) : -1;
      if (in.length == 2) {
        byPlaces
            .getIfAbsentPut(keys[t], () -> new Inputs(in[0], in[1], places))
            .outputs
            .add(tokensOf(net.post(t)));
        for (int i = 0; i < 2; i++) {
          partners[in[i]] = partners[in[i]].length == 0 ? Bits.empty(places) : partners[in[i]];
          Bits.set(partners[in[i]], in[1 - i]);
        }
      }
    }
    successors = new int[places][];
    for (int p = 0; p < places; p++) {
      for (int t : net.consumers(p).nodes()) {
        if (net.pre(t).size() == 1 && net.pre(t).isOrdinary()) {
          stack.addAll(net.post(t).nodes());
        }
      }
      successors[p] = stack.toArray();
      stack.clear();
    }
    byPlaces.forEachValue(this::addSecondSteps);
  }

  /**
   * Where two of three or more outputs are inputs, adds the outputs after that second firing. So a
   * thread that another has spawned is followed, although its triple alone enables nothing.
   */
  private void addSecondSteps(Inputs inputs) {
    List<int[]> further = new ArrayList<>();
    for (int[] outputs : inputs.outputs) {
      for (int i = 0; outputs.length > 2 && i < outputs.length; i++) {
        for (int j = 0; j < i; j++) {
          Inputs next = byPlaces.get(key(outputs[i], outputs[j]));
          for (int k = 0; next != null && k < Math.min(SECOND_STEPS, next.outputs.size()); k++) {
            IntArrayList after = IntArrayList.newListWith(outputs.clone());
            after.removeAtIndex(i);
            after.removeAtIndex(j);
            after.addAll(next.outputs.get(k));
            further.add(Arrays.copyOf(after.toArray(), Math.min(MOST_OUTPUTS, after.size())));
          }
        }
      }
    }
    inputs.outputs.addAll(further);
  }

  /** The most heap that it takes. */
  static long bytes(Net net) {
    return 8L * Bits.words(net.placeCount()) * (2L * net.transitionCount() + net.placeCount());
  }

  /** The place of each of the first few tokens. */
  private static int[] tokensOf(Arcs arcs) {
    IntArrayList places = new IntArrayList(MOST_OUTPUTS);
    for (int i = 0; i < arcs.size(); i++) {
      for (long k = 0; k < arcs.weight(i) && places.size() < MOST_OUTPUTS; k++) {
        places.add(arcs.node(i));
      }
    }
    return places.toArray();
  }

  private static long key(int p, int q) {
    return (long) Math.min(p, q) << 32 | Math.max(p, q);
  }

  /** Takes the marking from which a transition fires, and answers whether a triple is new. */
  boolean seed(int transition, CountingGame game) {
    if (keys[transition] < 0) {
      return false;
    }
    Inputs inputs = byPlaces.get(keys[transition]);
    Bits.copy(fresh, game.marked());
    int taken = inputs.first == inputs.second ? 2 : 1;
    if (game.tokens()[inputs.first] == taken) {
      Bits.clear(fresh, inputs.first);
    }
    if (game.tokens()[inputs.second] == taken) {
      Bits.clear(fresh, inputs.second);
    }
    return add(inputs, fresh);
  }

  /** Passes triples on, until so many words in a row give no new cell. Answers the new cells. */
  long close(long patience, BooleanSupplier proceed) {
    cells = 0;
    work = 0;
    while (!queue.isEmpty() && work < patience && proceed.getAsBoolean()) {
      long before = cells;
      passOn(queue.remove());
      work = cells > before ? 0 : work;
    }
    return cells;
  }

  private void passOn(Inputs inputs) {
    moveThirdTokens(inputs);
    Bits.or(inputs.done, fresh);
    inputs.queued = false;
    regroup(inputs.first, inputs.second);
    regroup(inputs.second, inputs.first);
    report(inputs.first);
    report(inputs.second);
    for (int[] outputs : inputs.outputs) {
      for (int i = 0; i < outputs.length; i++) {
        report(outputs[i]);
        for (int j = 0; j < i; j++) {
          shared.addSure(outputs[i], outputs[j]);
          Inputs next = byPlaces.get(key(outputs[i], outputs[j]));
          if (next != null) {
            add(next, fresh);
          } else {
            regroup(outputs[i], outputs[j]);
            regroup(outputs[j], outputs[i]);
          }
        }
      }
    }
  }

  /** Lets each new third token move on alone, and leaves all new ones in {@link #fresh}. */
  private void moveThirdTokens(Inputs inputs) {
    Bits.copy(fresh, inputs.third);
    Bits.andNot(fresh, inputs.done);
    for (int p = Bits.next(fresh, 0); p >= 0; p = Bits.next(fresh, p + 1)) {
      stack.add(p);
    }
    while (stack.notEmpty()) {
      int p = stack.removeAtIndex(stack.size() - 1);
      work += 1 + successors[p].length;
      for (int q : successors[p]) {
        if (!Bits.get(inputs.third, q)) {
          Bits.set(inputs.third, q);
          Bits.set(fresh, q);
          shared.addSure(q, q);
          stack.add(q);
        }
      }
    }
  }

  /**
   * Takes each triple of tokens in p, in {@code other} and in a place q of {@link #fresh}. If p and
   * q are {@link Inputs}, it records {@code other} as their third.
   */
  private void regroup(int p, int other) {
    for (int w = 0; w < partners[p].length; w++) {
      for (long word = partners[p][w] & fresh[w]; word != 0; word &= word - 1, work += 8) {
        Inputs inputs = byPlaces.get(key(p, w << 6 | Bits.lowest(word)));
        if (!Bits.get(inputs.third, other)) {
          Bits.set(inputs.third, other);
          enqueue(inputs);
        }
      }
    }
  }

  private void report(int place) {
    work += 2L * fresh.length;
    shared.addSure(place, place);
    cells += shared.addSure(place, fresh);
    if (Bits.get(fresh, place)) {
      shared.addTwice(place);
    }
  }

  private boolean add(Inputs inputs, long[] places) {
    long added = 0;
    for (int w = 0; w < places.length; w++) {
      added |= places[w] & ~inputs.third[w];
      inputs.third[w] |= places[w];
    }
    if (added != 0) {
      enqueue(inputs);
    }
    return added != 0;
  }

  private void enqueue(Inputs inputs) {
    if (!inputs.queued) {
      inputs.queued = true;
      queue.add(inputs);
    }
  }
}
