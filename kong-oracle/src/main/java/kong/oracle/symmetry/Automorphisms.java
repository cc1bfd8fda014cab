package kong.oracle.symmetry;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Net;
import org.eclipse.collections.impl.bag.mutable.primitive.LongHashBag;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds permutations of the places that keep the initial marking and map each transition to a
 * transition, by singling out places and refining colours (McKay, 1981). It never backtracks, and
 * leaves fixed whatever it can, as saucy does. Each result is checked against the net.
 */
final class Automorphisms {
  private final Net net;
  private final BooleanSupplier proceed;
  private final SplittableRandom random;
  private final Colouring colouring;
  private final Set<List<Arcs>> transitions = new HashSet<>();

  Automorphisms(Net net, SplittableRandom random, BooleanSupplier proceed) {
    this.net = net;
    this.random = random;
    this.proceed = proceed;
    colouring = new Colouring(net).refine(proceed);
  }

  /** Places of different colours are never mapped to each other. */
  long colour(int place) {
    return colouring.of(place);
  }

  int colourCount() {
    return colouring.count();
  }

  /** An automorphism that maps p to q, if one is found. */
  int @Nullable [] mapping(int p, int q) {
    return matching(
        colouring.singlingOut(p).refine(proceed), colouring.singlingOut(q).refine(proceed));
  }

  /**
   * One that also fixes each place that looks the same from p as from q. It exchanges the processes
   * of the two places, and leaves all others alone.
   */
  int @Nullable [] exchange(int p, int q) {
    Colouring from = colouring.singlingOut(p).refine(proceed);
    Colouring to = colouring.singlingOut(q).refine(proceed);
    int[] fixed =
        IntStream.range(0, net.placeCount()).filter(r -> from.of(r) == to.of(r)).toArray();
    return fixed.length == 0
        ? null
        : matching(from.singlingOut(fixed).refine(proceed), to.singlingOut(fixed).refine(proceed));
  }

  private int @Nullable [] matching(Colouring source, Colouring target) {
    Colouring from = source;
    Colouring to = target;
    int[] image = new int[net.placeCount()];
    while (proceed.getAsBoolean()) {
      LongObjectHashMap<IntArrayList> targets = new LongObjectHashMap<>();
      for (int r = 0; r < image.length; r++) {
        if (from.of(r) != to.of(r)) {
          targets.getIfAbsentPut(to.of(r), IntArrayList::new).add(r);
        }
      }
      int undecided = -1;
      for (int r = 0; r < image.length; r++) {
        image[r] = r;
        if (from.of(r) != to.of(r)) {
          IntArrayList choices = targets.get(from.of(r));
          if (choices == null) {
            return null;
          }
          image[r] = choices.get(random.nextInt(choices.size()));
          undecided = choices.size() > 1 ? r : undecided;
        }
      }
      if (undecided < 0 && isAutomorphism(image)) {
        return image;
      }
      undecided = undecided < 0 ? unsettled(from, image) : undecided;
      if (undecided < 0) {
        return null;
      }
      from = from.singlingOut(undecided).refine(proceed);
      to = to.singlingOut(image[undecided]).refine(proceed);
    }
    return null;
  }

  /** A place that shares its colour, a moved one if there is any; or -1. */
  private static int unsettled(Colouring colouring, int[] image) {
    LongHashBag sizes = new LongHashBag();
    for (int r = 0; r < image.length; r++) {
      sizes.add(colouring.of(r));
    }
    int found = -1;
    for (int r = 0; r < image.length; r++) {
      if (sizes.occurrencesOf(colouring.of(r)) > 1 && (found < 0 || image[r] != r)) {
        found = r;
      }
    }
    return found;
  }

  private boolean isAutomorphism(int[] image) {
    boolean[] hit = new boolean[image.length];
    for (int p = 0; p < image.length; p++) {
      if (hit[image[p]] || net.initial().tokens(p) != net.initial().tokens(image[p])) {
        return false;
      }
      hit[image[p]] = true;
    }
    if (transitions.isEmpty()) {
      for (int t = 0; t < net.transitionCount(); t++) {
        transitions.add(List.of(net.pre(t), net.post(t)));
      }
    }
    for (int t = 0; t < net.transitionCount(); t++) {
      boolean moved = moves(net.pre(t), image) || moves(net.post(t), image);
      if (!proceed.getAsBoolean()
          || (moved
              && !transitions.contains(List.of(map(net.pre(t), image), map(net.post(t), image))))) {
        return false;
      }
    }
    return true;
  }

  private static boolean moves(Arcs arcs, int[] image) {
    for (int p : arcs.nodes()) {
      if (image[p] != p) {
        return true;
      }
    }
    return false;
  }

  static Arcs map(Arcs arcs, int[] image) {
    int[] places = new int[arcs.size()];
    long[] weights = new long[arcs.size()];
    Arrays.setAll(places, i -> image[arcs.node(i)]);
    Arrays.setAll(weights, arcs::weight);
    return Arcs.of(places, weights);
  }
}
