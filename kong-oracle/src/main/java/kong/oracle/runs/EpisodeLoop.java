package kong.oracle.runs;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Plays one thread's runs as a loop of short episodes, each aimed at a row with open cells. A
 * {@link Bandit} chooses the tactic of an episode and the style of its steps.
 *
 * <p>The small numbers here bound the length of an episode. A longer one reaches deeper markings,
 * and a shorter one lets the bandit try more rows. Lengths are drawn at random over several powers
 * of two, so that no net depends on one value.
 */
public final class EpisodeLoop {
  /** What an episode does. */
  public enum Tactic {
    /** Steps at random from the initial marking. */
    RANDOM,
    /** Steps at random, and holds a share of the tokens that reach places with open cells. */
    HOLD_MANY,
    /** Holds the row's token and lets the rest move. */
    HOLD_ONE,
    /** Steps for a short while from a marking of the row, or from a recent productive one. */
    REVISIT,
    /** Holds the row's token and plans for its open columns, nearest first. */
    PLAN_ROW,
    /** Plans for one open pair, one place after the other. */
    PLAN_IN_TURN,
    /** Plans for both places of an open pair at once. */
    PLAN_BOTH
  }

  private static final SafeTokenGame.Style[] STYLES = SafeTokenGame.Style.values();

  private final SharedRelation shared;
  private final SafeNetView net;
  private final TaskContext context;
  private final SplittableRandom random;
  private final RestartMarkings restarts;
  private final PairRecorder recorder;
  private final SafeTokenGame game;
  private final Planner planner;
  private final OpenCells open;
  private final long[] wanted;
  private SafeTokenGame.Style style = SafeTokenGame.Style.UNIFORM;
  private boolean stopped;

  EpisodeLoop(SharedRelation shared, TaskContext context, SplittableRandom random) {
    this.shared = shared;
    this.context = context;
    this.random = random;
    net = RoundTrips.of(shared).net();
    restarts = RestartMarkings.of(shared);
    recorder = new PairRecorder(shared, net, restarts, random);
    game = new SafeTokenGame(net, recorder, random);
    planner = new Planner(net, game, random, context::proceed);
    open = new OpenCells(shared, random);
    wanted = Bits.empty(net.places());
  }

  /** Plays until it is stopped, or has closed no cell for long. */
  void run(Tactic... tactics) {
    Bandit bandit = new Bandit(tactics.length * STYLES.length, random);
    GiveUpPolicy giveUp = new GiveUpPolicy(context, shared.net());
    for (boolean more = proceed(); more; ) {
      int arm = bandit.choose();
      style = STYLES[arm % STYLES.length];
      long cells = recorder.cells();
      long time = context.nanos();
      int p = open.drawRow();
      play(p < 0 ? Tactic.RANDOM : tactics[arm / STYLES.length], p);
      bandit.reward(arm, recorder.cells() - cells, context.nanos() - time);
      more = !stopped && giveUp.continuesAfter(recorder.cells() > cells);
    }
  }

  private void play(Tactic tactic, int p) {
    planner.shuffle();
    switch (tactic) {
      case RANDOM -> {
        game.start(restarts.initial());
        walk(length(4 * net.places()), 0);
      }
      case HOLD_MANY -> {
        game.start(random.nextInt(4) == 0 ? restarts.initial() : restarts.of(p));
        int odds = 2 << random.nextInt(7);
        for (int round = 0; round < 4 && !stopped; round++) {
          walk(length(net.places()), odds);
          game.release();
        }
      }
      case HOLD_ONE -> {
        game.start(restarts.near(p, open.drawColumn(), random));
        if (Bits.get(game.marking(), p)) {
          game.hold(p);
        }
        walk(length(2 * net.places()), 0);
      }
      case REVISIT -> {
        game.start(random.nextBoolean() ? restarts.recent(random) : restarts.of(p));
        walk(length(net.places() / 4), 0);
      }
      case PLAN_ROW -> planRow(p);
      case PLAN_IN_TURN, PLAN_BOTH -> planPair(p, open.drawColumn(), tactic == Tactic.PLAN_BOTH);
    }
  }

  private void planPair(int p, int q, boolean atOnce) {
    long before = recorder.cells();
    game.start(
        switch (random.nextInt(4)) {
          case 0 -> restarts.initial();
          case 1 -> restarts.of(p);
          default -> restarts.near(p, q, random);
        });
    if (approach(p, atOnce ? q : p) && !atOnce) {
      game.hold(p);
      approach(q, q);
    }
    // Where a plan has closed cells, the markings nearby are likely to close more.
    if (recorder.cells() > before) {
      walk(32, 0);
    }
  }

  private void planRow(int p) {
    game.start(
        random.nextInt(4) == 0 ? restarts.initial() : restarts.near(p, open.drawColumn(), random));
    if (!approach(p, p)) {
      return;
    }
    game.hold(p);
    int breadth = 1 << (2 * random.nextInt(6));
    for (int failures = 0; failures < 8 && proceed() && shared.openRow(p, wanted); ) {
      long before = recorder.cells();
      if (planner.advance(wanted, breadth) == 0) {
        return;
      }
      failures = recorder.cells() > before ? 0 : failures + 1;
    }
  }

  /** Tries to mark both places. */
  private boolean approach(int p, int q) {
    long[] marking = game.marking();
    int rounds = RandomEffort.from(4, random);
    for (int round = 0; !(Bits.get(marking, p) && Bits.get(marking, q)); round++) {
      Arrays.fill(wanted, 0);
      Bits.set(wanted, p);
      Bits.set(wanted, q);
      Bits.andNot(wanted, marking);
      if (round >= rounds || !proceed() || planner.advance(wanted, Bits.count(wanted)) == 0) {
        return false;
      }
      if (round % 4 == 3) {
        planner.shuffle();
        if (!(Bits.get(marking, p) && Bits.get(marking, q)) && random.nextBoolean()) {
          for (int steps = random.nextInt(8); steps > 0; steps--) {
            game.step(style);
          }
        }
      }
    }
    return true;
  }

  /** Draws a length that is about the usual one, and now and then much longer. */
  private int length(int usual) {
    return RandomEffort.from(16 + usual / 4, random);
  }

  /**
   * Walks until {@code patience} steps in a row close nothing, and holds one token in {@code odds}.
   */
  private void walk(int patience, int odds) {
    for (int step = 0;
        (step < patience || recorder.idleSteps() < patience) && step < 16L * patience;
        step++) {
      int t = proceed() ? game.step(style) : -1;
      if (t < 0) {
        return;
      }
      if (odds > 0) {
        for (int p : net.put[t]) {
          if (open.mayBeOpen(p) && random.nextInt(odds) == 0) {
            game.hold(p);
          }
        }
      }
    }
  }

  private boolean proceed() {
    stopped = stopped || !context.proceed();
    return !stopped;
  }
}
