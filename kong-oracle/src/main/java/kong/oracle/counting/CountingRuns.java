package kong.oracle.counting;

import static kong.oracle.counting.CountingGame.OMEGA;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.behaviour.Incidence;
import kong.model.bits.Bits;
import kong.model.bits.Hashes;
import kong.oracle.runs.Bandit;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Plays runs on token counts, in memory linear in the net, and shows each marking to some {@link
 * Goals}. Every marking shown can be covered, ω standing for any number of tokens.
 *
 * <p>{@link Bandit}s choose the tactic of a run, the style of its steps and its length. Each run
 * also draws its priorities, how often it fires a transition many times at once, whether it looks
 * for {@link Pumps}, and whether it starts with fewer tokens. These are drawn over several powers
 * of two, so that no net depends on one value.
 */
public final class CountingRuns {
  private enum Tactic {
    /** Steps at random from the initial marking. */
    FRESH,
    /** Steps at random from a marking that showed a find. */
    REVISIT,
    /** Steps at random, and holds each token of an aim that it meets. */
    HOLD,
    /** Plans for the places of an aim, one after the other. */
    PLAN,
    /** Plans to fire a transition that adds tokens again and again, in search of a pump. */
    PUMP
  }

  private enum Style {
    /** Follows priorities that change now and then, which drives counters to their ends. */
    PRIORITIES,
    /** Prefers the transitions that have fired least. */
    LEAST_FIRED,
    /** Prefers what was enabled last, which drives one token far. */
    DEPTH_FIRST
  }

  private static final Tactic[] TACTICS = Tactic.values();
  private static final Style[] STYLES = Style.values();

  /** More passes over a solution fire longer ones, and lose more on one that is no run. */
  private static final int MOST_PASSES = 2000;

  /** The kinds of length, each eight times the last. More reach deeper, and dilute the others. */
  private static final int LENGTHS = 5;

  private final Incidence incidence;
  private final Goals goals;
  private final SplittableRandom random;
  private final BooleanSupplier proceed;
  private final CountingGame game;
  private final Pumps pumps;
  private final Supporters supporters;
  private final Restarts restarts;
  private final Bandit bandit;
  private final Bandit lengths;
  private final Arcs initial;
  private final int[] firings;

  /** The transitions that put more tokens than they take. Every pump has one. */
  private final int[] growing;

  private final IntArrayList gained = new IntArrayList();
  private Style style = Style.PRIORITIES;
  private Arcs aim = Arcs.NONE;
  private int rivals;
  private int bulkOdds;
  private int pumpWindow;
  private long salt;
  private long work;

  private long nextPumpSearch;

  private long finds;
  private boolean stopped;

  /** Fires the transitions of the table, from the initial marking of its net. */
  public CountingRuns(
      Incidence incidence, Goals goals, SplittableRandom random, BooleanSupplier proceed) {
    this.incidence = incidence;
    this.goals = goals;
    this.random = random;
    this.proceed = proceed;
    int[] marked = Bits.toArray(incidence.net().initial().support());
    long[] counts = new long[marked.length];
    Arrays.setAll(counts, i -> Math.min(OMEGA - 1, incidence.net().initial().tokens(marked[i])));
    initial = Arcs.of(marked, counts);
    restarts = new Restarts(incidence.net().placeCount(), initial, random);
    game = new CountingGame(incidence, new Recorder());
    pumps = new Pumps(incidence, game);
    supporters = new Supporters(incidence, game, this::fire, random, proceed);
    bandit = new Bandit(TACTICS.length * STYLES.length, random);
    lengths = new Bandit(LENGTHS, random);
    firings = new int[incidence.net().transitionCount()];
    growing =
        Arrays.stream(incidence.transitions())
            .filter(t -> Arrays.stream(incidence.change(t)).asDoubleStream().sum() > 0)
            .toArray();
  }

  /** Passes each marking on to the goals, and keeps those that show a find. */
  private final class Recorder implements CountingGame.Listener {
    @Override
    public void changed(int place, long before, long after) {
      goals.changed(place, before, after);
      if (after > before) {
        gained.add(place);
      }
    }

    @Override
    public void firing(int transition, CountingGame at) {
      goals.firing(transition, at);
    }

    @Override
    public void reached(CountingGame at) {
      goals.reached(at);
      work += 1 + gained.size() / 4;
      restarts.offer(at, gained, goals.finds() > finds, work);
      finds = goals.finds();
      gained.clear();
    }
  }

  /** The steps so far, with other work counted in steps of the same cost. */
  public long work() {
    return work;
  }

  /** Plays one run, and answers whether it made a find. */
  public boolean play() {
    int arm = bandit.choose();
    long findsBefore = goals.finds();
    long workBefore = work;
    stopped = false;
    drawManner(STYLES[arm % STYLES.length]);
    Tactic tactic = TACTICS[arm / STYLES.length];
    aim = tactic == Tactic.FRESH ? Arcs.NONE : goals.draw(random);
    int place = aim.isEmpty() ? -1 : aim.node(random.nextInt(aim.size()));
    boolean fresh = tactic == Tactic.FRESH || (tactic != Tactic.REVISIT && random.nextInt(3) == 0);
    long cap = random.nextInt(4) == 0 ? 1L << random.nextInt(1 + random.nextInt(12)) : OMEGA;
    if (restarts.hasOmega() && random.nextInt(tactic == Tactic.PUMP ? 2 : 4) == 0) {
      start(restarts.drawRich(), OMEGA);
    } else {
      start(fresh ? initial : restarts.draw(place, aim), fresh ? cap : OMEGA);
    }
    if (tactic == Tactic.PLAN && place >= 0) {
      plan(place);
    } else if (tactic == Tactic.PUMP && growing.length > 0) {
      repeat(growing[random.nextInt(growing.length)]);
    } else {
      aim = tactic == Tactic.HOLD ? aim : Arcs.NONE;
      holdAim();
      int length = lengths.choose();
      // No run is much longer than all earlier ones together.
      walk(Math.min(256 + work, 16L << (3 * length + random.nextInt(3))));
      lengths.reward(length, goals.finds() - findsBefore, work - workBefore);
    }
    bandit.reward(arm, goals.finds() - findsBefore, work - workBefore);
    return goals.finds() > findsBefore;
  }

  /** Fires what it can of a sequence from the initial marking, and then steps on at random. */
  public void follow(int[] sequence) {
    stopped = false;
    aim = Arcs.NONE;
    drawManner(STYLES[random.nextInt(STYLES.length)]);
    start(initial, OMEGA);
    for (int i = 0; i < sequence.length && game.isEnabled(sequence[i]); i++) {
      fire(sequence[i], 1);
    }
    walk(64);
  }

  /**
   * Fires each transition about as often as a solution of the state equation says, in random order
   * and as far as that goes. It finds markings at the end of long and exact sequences.
   */
  public void follow(double[] solution) {
    int[] used = IntStream.range(0, solution.length).filter(t -> solution[t] > 1e-6).toArray();
    long[] left = new long[used.length];
    Arrays.setAll(left, i -> (long) Math.ceil(solution[used[i]] - 1e-6));
    stopped = false;
    aim = Arcs.NONE;
    drawManner(Style.PRIORITIES);
    start(initial, OMEGA);
    boolean moved = true;
    for (int pass = 0; moved && pass < MOST_PASSES && goesOn(pass); pass++) {
      moved = false;
      for (int k = 0, offset = random.nextInt(used.length + 1); k < used.length; k++) {
        int i = (k + offset) % used.length;
        if (left[i] > 0 && game.isEnabled(used[i])) {
          long times = Math.min(game.mostFirings(used[i]), 1 + left[i] / 2);
          fire(used[i], times);
          left[i] -= times;
          moved = true;
        }
      }
    }
    walk(16);
  }

  /** Shows a coverable marking to the goals, and takes a few random steps from it. */
  public void explore(Arcs marking) {
    stopped = false;
    aim = Arcs.NONE;
    drawManner(STYLES[random.nextInt(STYLES.length)]);
    start(marking, OMEGA);
    walk(4);
  }

  /** By place: an estimate of the steps that mark it from the initial marking. */
  public int[] depths() {
    game.start(initial, OMEGA);
    supporters.compute(1);
    int[] depths = new int[incidence.net().placeCount()];
    Arrays.setAll(depths, p -> game.tokens()[p] > 0 ? 0 : supporters.cost(p));
    return depths;
  }

  /** The initial marking, as its marked places. */
  public Arcs initial() {
    return initial;
  }

  private void drawManner(Style chosen) {
    style = chosen;
    rivals = style == Style.DEPTH_FIRST ? random.nextInt(2) : (1 << random.nextInt(5)) - 1;
    bulkOdds = random.nextInt(3) == 0 ? 0 : 1 << random.nextInt(4);
    pumpWindow =
        random.nextInt(8) < (restarts.hasOmega() ? 7 : 2) ? Pumps.WINDOW >> random.nextInt(6) : 0;
    salt = random.nextLong();
  }

  private void start(Arcs marking, long cap) {
    pumps.clear();
    game.start(marking, cap);
    work += 4L + 2L * game.omegaCount();
  }

  /** Steps until so many steps in a row find nothing. */
  private void walk(long patience) {
    long period = 16L << random.nextInt(12);
    for (long step = 1, idle = 0; idle < patience && goesOn(step); step++) {
      int t = choose();
      if (t < 0) {
        return;
      }
      long before = finds + game.omegaCount();
      fire(t, drawTimes(t));
      holdAim();
      idle = finds + game.omegaCount() > before ? 0 : idle + 1;
      if (step % period == 0) {
        salt = random.nextLong();
      }
    }
  }

  private void holdAim() {
    for (int i = 0; i < aim.size(); i++) {
      if (game.tokens()[aim.node(i)] >= aim.weight(i)) {
        game.hold(aim.node(i), aim.weight(i));
      }
    }
  }

  private int choose() {
    int best = game.draw(random, style == Style.DEPTH_FIRST);
    for (int i = 0; i < rivals && best >= 0; i++) {
      int rival = game.draw(random, style == Style.DEPTH_FIRST);
      best = cost(rival) < cost(best) ? rival : best;
    }
    work += rivals / 4;
    return best;
  }

  private long cost(int t) {
    return style == Style.PRIORITIES ? Hashes.mix(t + salt) : firings[t];
  }

  /** Draws one firing, as many as possible, all but one, or any number between. */
  private long drawTimes(int t) {
    long most = game.mostFirings(t);
    if (most == OMEGA) {
      return OMEGA;
    }
    if (most == 1 || bulkOdds == 0 || random.nextInt(bulkOdds) > 0) {
      return 1;
    }
    return switch (random.nextInt(4)) {
      case 0 -> most - 1;
      case 1 -> 1 + random.nextLong(most);
      default -> most;
    };
  }

  private void fire(int t, long times) {
    firings[t]++;
    game.fire(t, times);
    pumps.record(t, times);
    // The searches for pumps cost about as much as the steps between them.
    if (pumpWindow > 0 && work >= nextPumpSearch && random.nextBoolean()) {
      int cost = pumps.search(pumpWindow) / 8;
      work += cost;
      nextPumpSearch = work + cost;
    }
  }

  /** Fills one place of the aim and holds it, then the others, and goes on to further aims. */
  private void plan(int first) {
    long before = finds;
    if (!fill(first, aim.weightOf(first))) {
      return;
    }
    boolean holds = random.nextInt(4) > 0;
    for (int failures = 0; failures < 3 && !aim.isEmpty() && !stopped; ) {
      long earlier = finds;
      long kept = holds ? Math.max(1, aim.weightOf(first)) : 0;
      int offset = random.nextInt(aim.size());
      for (int i = 0; i < 2 * aim.size() && !aim.isCoveredBy(game.tokens()); i++) {
        int at = (offset + i) % aim.size();
        game.hold(first, kept);
        if (!fill(aim.node(at), aim.weight(at))) {
          break;
        }
        game.hold(aim.node(at), holds ? aim.weight(at) : 0);
      }
      game.release();
      failures = finds > earlier ? 0 : failures + 1;
      aim = goals.drawWith(first, random);
    }
    // Where a plan has made a find, the markings nearby are likely to make more.
    aim = Arcs.NONE;
    if (finds > before) {
      game.hold(first, 1);
      walk(64);
    }
  }

  /** Fires a transition a few times, by plans, and steps on if that has given a place ω. */
  private void repeat(int t) {
    Arcs inputs = incidence.inputs(t);
    int before = game.omegaCount();
    aim = Arcs.NONE;
    for (int round = 0; round < 4 && game.omegaCount() == before; round++) {
      for (int i = 0; i < 2 * inputs.size() && !game.isEnabled(t); i++) {
        int at = random.nextInt(inputs.size());
        while (game.lack(t, at) <= 0) {
          at = (at + 1) % inputs.size();
        }
        if (!fill(inputs.node(at), inputs.weight(at))) {
          return;
        }
      }
      if (!game.isEnabled(t)) {
        return;
      }
      fire(t, 1);
      work += pumps.search(Pumps.WINDOW) / 8;
    }
    walk(game.omegaCount() > before ? 1024 : 16);
  }

  /** Tries to bring a place to a count, and plans again whenever a plan breaks down. */
  private boolean fill(int place, long count) {
    int rounds = 3 << Integer.numberOfTrailingZeros(random.nextInt() | 32);
    for (int round = 0; game.tokens()[place] < count; round++) {
      if (round == rounds || !goesOn(0)) {
        return false;
      }
      supporters.compute(2 << random.nextInt(6));
      work += 1 + incidence.net().arcCount() / 6;
      if (supporters.of(place) < 0) {
        return false;
      }

      if (!supporters.follow(place, count - game.tokens()[place]) && random.nextInt(4) == 0) {
        walk(1 + random.nextInt(8));
      }
    }
    return true;
  }

  /** Asks whether to go on at one step in 32. */
  private boolean goesOn(long step) {
    stopped = stopped || (step % 32 == 0 && !proceed.getAsBoolean());
    return !stopped;
  }
}
