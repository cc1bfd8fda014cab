package kong.oracle.runs;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Plays short runs from <i>seeds</i>: markings that are drawn elsewhere, such as from the decision
 * diagram of a coarser net. They may lie deeper than any run from the initial marking gets.
 *
 * <p>A run aims at an open cell. It goes back from those places to some that seeds can mark, asks
 * for a seed with these, fires forward again, and holds the tokens while the others move.
 */
public final class SeededRuns {
  /** A source of markings that can be covered. It serves one thread. */
  public interface Seeds {
    /** Whether the place is one of those that seeds speak of. */
    boolean knows(int place);

    /** Asks for seeds that mark these places, and answers whether it has found that there are. */
    boolean require(int[] places);

    /** The marked places of a seed, after a call of {@link #require} that succeeded. */
    long[] draw();

    /** The same, but as much like the seed that {@link #draw} gave last as can be. */
    long[] drawNearLast();
  }

  /** Stands for no place to focus on. */
  public static final int NO_FOCUS = -1;

  private static final SafeTokenGame.Style[] STYLES = SafeTokenGame.Style.values();

  /**
   * A run ends after one idle step for so many places. Fewer lets it stray further from its seed.
   */
  private static final int PLACES_PER_IDLE_STEP = 16;

  /** Going back further from a place finds seeds for more places, and fails more often. */
  private static final int MOST_STEPS_BACK = 8;

  /** Trying more causes of a place gives seeds nearer to it, and each may cost a pass over them. */
  private static final int MOST_CAUSES = 32;

  /**
   * The plans that one run may make: half of the runs get this many, a quarter twice as many, and
   * so on. More reach further, and lose more on a poor seed.
   */
  private static final int LEAST_PLANS = 12;

  private final SharedRelation shared;
  private final SafeNetView net;
  private final Seeds seeds;
  private final SplittableRandom random;
  private final TaskContext context;
  private final PairRecorder recorder;
  private final SafeTokenGame game;
  private final Planner planner;
  private final long[] row;

  /** What a seed must mark, and the transitions that lead from there to the open cell. */
  private final IntArrayList needed = new IntArrayList();

  private final IntArrayList plan = new IntArrayList();

  private SeededRuns(
      SharedRelation shared, Seeds seeds, SplittableRandom random, TaskContext context) {
    this.shared = shared;
    this.seeds = seeds;
    this.random = random;
    this.context = context;
    net = SafeNetView.of(shared);
    recorder = new PairRecorder(shared, net, RestartMarkings.of(shared), random);
    game = new SafeTokenGame(net, recorder, random);
    planner = new Planner(net, game, random, context::proceed);
    row = Bits.empty(net.places());
  }

  /**
   * Plays until it is stopped, or has closed no cell for long or in so many runs. Three runs in
   * four aim at a cell of the place in {@code focus}, while it has an open one.
   */
  public static void play(
      SharedRelation shared,
      Seeds seeds,
      int focus,
      int idleRuns,
      SplittableRandom random,
      TaskContext context) {
    long bytes = PartialOrder.bytes(shared.net());
    shared
        .heap()
        .with(bytes, () -> new SeededRuns(shared, seeds, random, context).loop(focus, idleRuns));
  }

  private void loop(int focus, int idleRuns) {
    GiveUpPolicy policy = new GiveUpPolicy(context, shared.net());
    OpenCells open = new OpenCells(shared, random);
    int idle = 0;
    for (int drawn = open.drawRow(); drawn >= 0 && idle < idleRuns; drawn = open.drawRow()) {
      long start = recorder.cells();
      boolean focused = focus != NO_FOCUS && random.nextInt(4) > 0 && shared.openRow(focus, row);
      int p = focused ? focus : drawn;
      int q = focused ? Bits.nth(row, random.nextInt(Bits.count(row))) : open.drawColumn();
      boolean together = aim(p, q);
      if (!together && random.nextBoolean() && aimFromMarkingOf(q, p)) {
        playFrom(seeds.drawNearLast(), p, q);
      } else if (together || aimNear(p, q) || aim()) {
        long before;
        do {
          before = recorder.cells();
          playFrom(seeds.draw(), p, q);
        } while (recorder.cells() > before && context.proceed());
      }
      idle = recorder.cells() > start ? 0 : idle + 1;
      if (!policy.continuesAfter(idle == 0)) {
        return;
      }
    }
  }

  private boolean aim(int... places) {
    needed.clear();
    plan.clear();
    for (int p : places) {
      if (!goBack(p, MOST_STEPS_BACK)) {
        return false;
      }
    }
    return seeds.require(needed.toArray());
  }

  /**
   * Asks for seeds next to p that also mark some causes of q, along one random way back from it.
   */
  private boolean aimNear(int p, int q) {
    if (!aim(p)) {
      return false;
    }
    IntArrayList causes = IntArrayList.newListWith(q);
    for (int i = 0; i < Math.min(causes.size(), MOST_CAUSES); i++) {
      int cause = causes.get(i);
      int[] putters = net.putters[cause];
      if (!(seeds.knows(cause) && alsoRequire(cause)) && putters.length > 0) {
        causes.addAll(net.pre[putters[random.nextInt(putters.length)]]);
      }
    }
    return seeds.require(needed.toArray());
  }

  /**
   * Draws a seed next to q, and then asks for seeds next to p. Of those, {@link Seeds#drawNearLast}
   * takes the one most like the first, so it keeps most of what q needs.
   */
  private boolean aimFromMarkingOf(int q, int p) {
    if (!aim(q)) {
      return false;
    }
    seeds.draw();
    return aim(p);
  }

  private boolean alsoRequire(int place) {
    for (int i = 0; i < needed.size(); i++) {
      if (!Bits.get(shared.sure(place), needed.get(i))) {
        return false;
      }
    }
    needed.add(place);
    boolean found = seeds.require(needed.toArray());
    if (!found) {
      needed.removeAtIndex(needed.size() - 1);
    }
    return found;
  }

  private boolean goBack(int place, int steps) {
    int[] putters = net.putters[place];
    if (seeds.knows(place)) {
      return needed.add(place);
    } else if (steps == 0 || putters.length == 0) {
      return false;
    }
    int t = putters[random.nextInt(putters.length)];
    for (int input : net.pre[t]) {
      if (!goBack(input, steps - 1)) {
        return false;
      }
    }
    return plan.add(t);
  }

  private void playFrom(long[] seed, int p, int q) {
    shared.addMarking(seed);
    game.start(seed);
    for (int i = 0; i < plan.size(); i++) {
      if (game.isEnabled(plan.get(i))) {
        game.fire(plan.get(i));
      }
    }
    if (Bits.get(game.marking(), p)) {
      game.hold(p);
      int most = RandomEffort.from(LEAST_PLANS, random);
      Arrays.fill(row, 0);
      Bits.set(row, q);
      for (int plans = 0; plans < most && shared.isOpen(p, q); plans++) {
        planner.shuffle();
        if (planner.advance(row, 1) == 0) {
          break;
        }
      }
    }
    walk();
  }

  /** Steps at random, and holds a share of the tokens that reach places with open cells. */
  private void walk() {
    SafeTokenGame.Style style = STYLES[random.nextInt(STYLES.length)];
    int patience = 16 + net.places() / PLACES_PER_IDLE_STEP;
    int odds = 2 << random.nextInt(7);
    for (int step = 0;
        step < patience || (step < 16 * patience && recorder.idleSteps() < patience);
        step++) {
      int t = context.proceed() ? game.step(style) : -1;
      if (t < 0) {
        return;
      }
      for (int p : net.put[t]) {
        if (random.nextInt(odds) == 0 && shared.openRow(p, row)) {
          game.hold(p);
        }
      }
    }
  }
}
