package kong.oracle.runs;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/** One thread's runs: a loop of short episodes, each aimed at a row with open cells. */
public final class Runner {
  /** What an episode does. */
  public enum Tactic {
    /** Walk on from the initial marking. */
    WANDER,
    /** Walk, parking a share of the tokens that reach places with open cells. */
    SCATTER,
    /** Park the row's token and let the rest move. */
    PARK,
    /** Walk for a short while from a marking of the row. */
    REVISIT,
    /** Park the row's token and plan for its open columns, nearest first. */
    SWEEP,
    /** Plan for one open pair, one place after the other. */
    SEQUENCE,
    /** Plan for both places of an open pair at once. */
    TOGETHER
  }

  private static final Walker.Style[] STYLES = Walker.Style.values();

  private final SharedRelation board;
  private final SafeNetView net;
  private final TaskContext turn;
  private final SplittableRandom random;
  private final RestartMarkings witnesses;
  private final PairRecorder harvest;
  private final Walker walker;
  private final Planner planner;
  private final OpenCells open;
  private final long[] wanted;
  private Walker.Style style = Walker.Style.UNIFORM;
  private boolean stopped;

  Runner(SharedRelation board, TaskContext turn, SplittableRandom random) {
    this.board = board;
    this.turn = turn;
    this.random = random;
    net = RoundTrips.of(board).net();
    witnesses = RestartMarkings.of(board);
    harvest = new PairRecorder(board, net, witnesses, random);
    walker = new Walker(net, harvest, random);
    planner = new Planner(net, walker, random, turn::proceed);
    open = new OpenCells(board, random);
    wanted = Bits.empty(net.places());
  }

  /** Runs until stopped, or until it has been fruitless for long. */
  void run(Tactic... tactics) {
    Bandit bandit = new Bandit(tactics.length * STYLES.length, random);
    GiveUpPolicy patience = new GiveUpPolicy(turn, board.net());
    while (goOn()) {
      int arm = bandit.choose();
      style = STYLES[arm % STYLES.length];
      long cells = harvest.cells();
      long time = turn.nanos();
      int p = open.drawRow();
      play(p < 0 ? Tactic.WANDER : tactics[arm / STYLES.length], p);
      bandit.reward(arm, harvest.cells() - cells, turn.nanos() - time);
      if (!patience.continuesAfter(harvest.cells() > cells)) {
        return;
      }
    }
  }

  private void play(Tactic tactic, int p) {
    planner.shuffle();
    switch (tactic) {
      case WANDER -> {
        walker.start(witnesses.initial());
        walk(length(4 * net.places()), 0);
      }
      case SCATTER -> {
        walker.start(random.nextInt(4) == 0 ? witnesses.initial() : witnesses.of(p));
        int odds = 2 << random.nextInt(7);
        for (int round = 0; round < 4 && !stopped; round++) {
          walk(length(net.places()), odds);
          walker.release();
        }
      }
      case PARK -> {
        walker.start(witnesses.near(p, open.drawColumn(), random));
        parkIfMarked(p);
        walk(length(2 * net.places()), 0);
      }
      case REVISIT -> {
        walker.start(random.nextBoolean() ? witnesses.recent(random) : witnesses.of(p));
        walk(length(net.places() / 4), 0);
      }
      case SWEEP -> sweep(p);
      case SEQUENCE -> {
        int q = open.drawColumn();
        startNear(p, q);
        if (approach(p, p)) {
          walker.park(p);
          approach(q, q);
        }
        cashIn();
      }
      case TOGETHER -> {
        int q = open.drawColumn();
        startNear(p, q);
        approach(p, q);
        cashIn();
      }
    }
  }

  /** Where planning paid, the neighbourhood is likely to be new too. */
  private void cashIn() {
    if (harvest.cells() > cellsAtStart) {
      walk(32, 0);
    }
  }

  private long cellsAtStart;

  private void startNear(int p, int q) {
    cellsAtStart = harvest.cells();
    walker.start(
        switch (random.nextInt(4)) {
          case 0 -> witnesses.initial();
          case 1 -> witnesses.of(p);
          default -> witnesses.near(p, q, random);
        });
  }

  private void sweep(int p) {
    walker.start(
        random.nextInt(4) == 0
            ? witnesses.initial()
            : witnesses.near(p, open.drawColumn(), random));
    if (!approach(p, p)) {
      return;
    }
    walker.park(p);
    int breadth = 1 << (2 * random.nextInt(6));
    for (int failures = 0; failures < 8 && goOn() && board.openRow(p, wanted); ) {
      long before = harvest.cells();
      if (planner.advance(wanted, breadth) == 0) {
        return;
      }
      failures = harvest.cells() > before ? 0 : failures + 1;
    }
  }

  /** Tries to mark both places. */
  private boolean approach(int p, int q) {
    long[] marking = walker.marking();
    int rounds = 4 << Integer.numberOfTrailingZeros(random.nextInt() | 64);
    for (int round = 0; !(Bits.get(marking, p) && Bits.get(marking, q)); round++) {
      Arrays.fill(wanted, 0);
      Bits.set(wanted, p);
      Bits.set(wanted, q);
      Bits.andNot(wanted, marking);
      if (round >= rounds || !goOn() || planner.advance(wanted, Bits.count(wanted)) == 0) {
        return false;
      }
      if (round % 4 == 3) {
        planner.shuffle();
        if (!(Bits.get(marking, p) && Bits.get(marking, q)) && random.nextBoolean()) {
          step(random.nextInt(8));
        }
      }
    }
    return true;
  }

  private void step(int count) {
    for (int i = 0; i < count; i++) {
      int t = walker.choose(style);
      if (t >= 0) {
        walker.fire(t);
      }
    }
  }

  private void parkIfMarked(int p) {
    if (Bits.get(walker.marking(), p)) {
      walker.park(p);
    }
  }

  /** A length around the given one, now and then much longer. */
  private int length(int usual) {
    return (16 + usual / 4) << Integer.numberOfTrailingZeros(random.nextInt() | 64);
  }

  /**
   * Walks until {@code patience} steps in a row close nothing, parking one token in {@code odds}.
   */
  private void walk(int patience, int odds) {
    for (int step = 0;
        (step < patience || harvest.drought() < patience) && step < 16L * patience;
        step++) {
      int t = walker.choose(style);
      if (t < 0 || !goOn()) {
        return;
      }
      walker.fire(t);
      if (odds > 0) {
        for (int p : net.put[t]) {
          if (open.mayBeOpen(p) && random.nextInt(odds) == 0) {
            walker.park(p);
          }
        }
      }
    }
  }

  private boolean goOn() {
    stopped = stopped || !turn.proceed();
    return !stopped;
  }
}
