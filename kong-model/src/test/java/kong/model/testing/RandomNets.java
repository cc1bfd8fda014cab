package kong.model.testing;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Units;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/** Seeded small nets for property tests. Describe a failure by the net: it prints itself. */
public final class RandomNets {
  private static final int MARKINGS = 400;

  private RandomNets() {}

  /** Bounded nets of every shape below, safe or not. */
  public static Stream<Net> bounded(long seed, int count) {
    return matching(seed, count, net -> true);
  }

  public static Stream<Net> safe(long seed, int count) {
    return matching(seed, count, BruteForce::isSafe);
  }

  /** Synchronised state machines that rightly declare one unit per machine. */
  public static Stream<Net> unitSafe(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> machines(random)).limit(count);
  }

  /** Nets with no promise: many are unbounded. */
  public static Stream<Net> any(long seed, int count) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> loose(random)).limit(count);
  }

  private static Stream<Net> matching(long seed, int count, Predicate<Net> wanted) {
    SplittableRandom random = new SplittableRandom(seed);
    return Stream.generate(() -> mixed(random))
        .filter(net -> BruteForce.markings(net, MARKINGS).isPresent() && wanted.test(net))
        .limit(count);
  }

  private static Net mixed(SplittableRandom random) {
    return switch (random.nextInt(4)) {
      case 0 -> machines(random).withUnits(null);
      case 1 -> new Workflow(random).build();
      default -> loose(random);
    };
  }

  private static Net loose(SplittableRandom random) {
    NetBuilder net = new NetBuilder("loose");
    int places = random.nextInt(1, 10);
    boolean weighted = random.nextInt(4) == 0;
    for (int p = 0; p < places; p++) {
      int tokens = weighted ? random.nextInt(1, 4) : 1;
      net.place("p" + p, p == 0 || random.nextInt(4) == 0 ? tokens : 0);
    }
    for (int t = random.nextInt(places + 4); t > 0; t--) {
      net.transition("t" + t, side(random, places, weighted), side(random, places, weighted));
    }
    return net.build();
  }

  private static Arcs side(SplittableRandom random, int places, boolean weighted) {
    int size = new int[] {0, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3}[random.nextInt(12)];
    int[] nodes = random.ints(size, 0, places).distinct().toArray();
    return Arcs.of(
        nodes,
        LongStream.generate(() -> weighted && random.nextInt(5) == 0 ? 2 : 1)
            .limit(nodes.length)
            .toArray());
  }

  private static Net machines(SplittableRandom random) {
    int count = random.nextInt(1, 6);
    int[] first = new int[count + 1];
    NetBuilder net = new NetBuilder("machines");
    IntArrayList unitOf = new IntArrayList();
    for (int m = 0; m < count; m++) {
      first[m + 1] = first[m] + random.nextInt(2, 5);
      for (int p = first[m]; p < first[m + 1]; p++) {
        net.place("p" + p, p == first[m] ? 1 : 0);
        unitOf.add(m + 1);
      }
    }
    for (int t = random.nextInt(first[count], 2 * first[count] + 2); t > 0; t--) {
      int[] moved = random.ints(random.nextInt(1, 4), 0, count).distinct().toArray();
      net.transition("t" + t, states(random, moved, first), states(random, moved, first));
    }
    int[] parent = new int[count + 1];
    parent[0] = -1;
    String[] ids = IntStream.rangeClosed(0, count).mapToObj(u -> "u" + u).toArray(String[]::new);
    return net.build().withUnits(new Units(ids, parent, unitOf.toArray(), true));
  }

  private static Arcs states(SplittableRandom random, int[] machines, int[] first) {
    return Arcs.of(
        Arrays.stream(machines).map(m -> random.nextInt(first[m], first[m + 1])).toArray());
  }

  /** Sequences, choices, forks and loops, with a few stray transitions: these reduce well. */
  private static final class Workflow {
    private final SplittableRandom random;
    private final NetBuilder net = new NetBuilder("workflow");
    private int places;
    private int transitions;

    Workflow(SplittableRandom random) {
      this.random = random;
    }

    Net build() {
      int source = place(random.nextInt(4) == 0 ? 2 : 1);
      int sink = place(0);
      block(source, sink, 3);
      if (random.nextBoolean()) {
        transition(Arcs.of(sink), random.nextBoolean() ? Arcs.of(source) : Arcs.NONE);
      }
      for (int stray = random.nextInt(3); stray > 0; stray--) {
        transition(side(random, places, false), side(random, places, false));
      }
      return net.build();
    }

    private void block(int from, int to, int depth) {
      switch (depth == 0 || places > 9 ? 0 : random.nextInt(6)) {
        case 0 -> transition(Arcs.of(from), Arcs.of(to));
        case 1, 2 -> {
          int middle = place(0);
          block(from, middle, depth - 1);
          block(middle, to, depth - 1);
        }
        case 3 -> {
          block(from, to, depth - 1);
          boolean loop = random.nextBoolean();
          block(loop ? to : from, loop ? from : to, depth - 1);
        }
        default -> {
          int[] starts = {place(0), place(0)};
          int[] ends = {place(0), random.nextBoolean() ? starts[1] : place(0)};
          transition(Arcs.of(from), Arcs.of(starts));
          for (int branch = 0; branch < 2; branch++) {
            if (starts[branch] != ends[branch]) {
              block(starts[branch], ends[branch], depth - 1);
            }
          }
          transition(Arcs.of(ends), Arcs.of(to));
        }
      }
    }

    private int place(int tokens) {
      return net.place("p" + places++, tokens);
    }

    private void transition(Arcs pre, Arcs post) {
      net.transition("t" + transitions++, pre, post);
    }
  }
}
