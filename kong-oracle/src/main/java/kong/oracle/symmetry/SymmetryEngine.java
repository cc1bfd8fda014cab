package kong.oracle.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.bag.mutable.primitive.LongHashBag;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;

/**
 * Copies decided cells along the net's symmetries. An automorphism maps firing sequences to firing
 * sequences, and so does its inverse, which is one of its powers. So a cell equals its image.
 */
public final class SymmetryEngine {
  public static final Engine ENGINE =
      Engine.single(
          "symmetry", Gives.BOTH, (shared, context) -> new SymmetryEngine(shared, context).run());

  /** More failed searches find more automorphisms, but waste time where there are none. */
  private static final int MOST_FAILURES = 12;

  /** More passes that copy nothing miss fewer cells, and each costs a read of the matrix. */
  private static final int IDLE_PASSES = 12;

  /** The weight of the {@link OrbitSearch}. More ends it sooner, and delays the other engines. */
  private static final double SEARCH_WEIGHT = 10;

  private final SharedRelation shared;
  private final TaskContext context;
  private final SplittableRandom random;
  private final List<int[]> generators = new ArrayList<>();

  /** The generators that exchange two processes. */
  private final List<int[]> exchanges = new ArrayList<>();

  private final int[] orbit;
  private final long[] open;
  private final long[] ones;
  private final long[] possible;
  private final int[] element;

  private SymmetryEngine(SharedRelation shared, TaskContext context) {
    this.shared = shared;
    this.context = context;
    random = new SplittableRandom(shared.options().seed());
    int places = shared.net().placeCount();
    orbit = Bits.toArray(Bits.full(places));
    element = orbit.clone();
    open = Bits.empty(places);
    ones = Bits.empty(places);
    possible = Bits.empty(places);
  }

  private void run() {
    int[] order = findGenerators();
    if (!exchanges.isEmpty()) {
      context.spawn(new Task(ENGINE.name(), SEARCH_WEIGHT, own -> searchOrbits(order, own)));
    }
    while (!generators.isEmpty()) {
      long start = context.nanos();
      spread(IDLE_PASSES);
      // The other engines get four times as long, up to 0.2 s, to find new cells to copy.
      if (!context.restFor(Math.min(4 * (context.nanos() - start), 200_000_000))
          || !context.awaitChange()) {
        return;
      }
    }
  }

  private void searchOrbits(int[] order, TaskContext own) {
    shared
        .heap()
        .with(
            OrbitSearch.bytes(order.length),
            () ->
                new OrbitSearch(
                        shared, generators, new Representatives(exchanges, generators, order))
                    .run(own));
  }

  private void spread(int idlePasses) {
    for (int idle = 0; idle < idlePasses && context.proceed(); ) {
      idle = copyAlong(randomElement()) ? 0 : idle + 1;
    }
  }

  /**
   * Looks for automorphisms that put each place in the orbit of the first of its colour. It takes
   * the rarest colours first, whose automorphisms move least, and answers that order.
   */
  private int[] findGenerators() {
    Automorphisms search = new Automorphisms(shared.net(), random, context::proceed);
    LongIntHashMap first = new LongIntHashMap();
    // The larger the orbits can be, the more there is to gain.
    context.weigh(Math.min(4, Math.max(1, orbit.length) / (double) search.colourCount() - 0.8));
    IntHashSet tried = new IntHashSet();
    int failures = 0;
    int[] order = rarestFirst(search);
    for (int i = 0; i < order.length && failures < MOST_FAILURES && context.proceed(); i++) {
      int p = order[i];
      int leader = first.getIfAbsentPut(search.colour(p), p);
      if (find(leader) != find(p) && shared.openRow(p, open)) {
        // One exchange is enough for each kind of process. Other automorphisms join more orbits.
        int[] exchange = tried.add(leader) ? search.exchange(leader, p) : null;
        if (exchange != null) {
          exchanges.add(exchange);
        }
        int[] image = exchange != null ? exchange : search.mapping(leader, p);
        if (image == null) {
          failures++;
          continue;
        }
        generators.add(image);
        if (Integer.bitCount(generators.size()) == 1) {
          spread(1);
        }
        for (int q = 0; q < image.length; q++) {
          orbit[find(q)] = find(image[q]);
        }
      }
    }
    return order;
  }

  private int[] rarestFirst(Automorphisms search) {
    LongHashBag sizes = new LongHashBag();
    IntStream.range(0, orbit.length).forEach(p -> sizes.add(search.colour(p)));
    return IntStream.range(0, orbit.length)
        .mapToLong(p -> (long) sizes.occurrencesOf(search.colour(p)) << 32 | p)
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  private int find(int place) {
    int p = place;
    while (orbit[p] != p) {
      orbit[p] = orbit[orbit[p]];
      p = orbit[p];
    }
    return p;
  }

  /** Takes a few more steps of a random walk on the group. */
  private int[] randomElement() {
    for (int i = random.nextInt(2) + Math.min(2 * generators.size() - 1, 60); i > 0; i--) {
      int[] generator = generators.get(random.nextInt(generators.size()));
      for (int p = 0; p < element.length; p++) {
        element[p] = generator[element[p]];
      }
    }
    return element;
  }

  private boolean copyAlong(int[] image) {
    int cells = 0;
    for (int p = 0; p < image.length && context.proceed(); p++) {
      if (shared.openRow(p, open)) {
        Arrays.fill(ones, 0);
        Arrays.fill(possible, -1L);
        long[] sureImage = shared.sure(image[p]);
        long[] possibleImage = shared.possible(image[p]);
        for (int q = Bits.next(open, 0); q >= 0; q = Bits.next(open, q + 1)) {
          if (Bits.get(sureImage, image[q])) {
            Bits.set(ones, q);
          } else if (!Bits.get(possibleImage, image[q])) {
            Bits.clear(possible, q);
          }
        }
        cells |= shared.addSure(p, ones) | shared.restrict(p, possible);
      }
    }
    return cells != 0;
  }
}
