package kong.oracle.search;

import java.util.Optional;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.TokenGame;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.map.mutable.primitive.ObjectIntHashMap;

/**
 * Random runs that try to enable every transition of a net. They answer many coverability questions
 * at once, since an enabled transition shows that its inputs and its outputs can be covered.
 */
public final class RandomRuns {
  /** A firing sequence that ends with two tokens or more in a place. */
  public record SecondToken(int place, int[] sequence) {}

  /** Longer runs beyond a witness enable more transitions, but delay the next search. */
  private static final int STEPS_BEYOND = 300;

  /** A longer run shows more nets to be unsafe, but delays the proof for every safe net. */
  private static final int STEPS_TO_SECOND_TOKEN = 2_000;

  private final Net net;
  private final TokenGame game;
  private final ObjectIntHashMap<Arcs> byInputs = new ObjectIntHashMap<>();
  private final long[] twice;
  private int runs;

  public RandomRuns(Net net, long seed) {
    this.net = net;
    twice = Bits.empty(net.placeCount());
    TokenGame.Listener listener = (p, before, after) -> twice[p >>> 6] |= after > 1 ? 1L << p : 0;
    game = new TokenGame(net, new SplittableRandom(seed), listener);
    for (int t = 0; t < net.transitionCount(); t++) {
      byInputs.put(net.pre(t), t);
    }
  }

  /** Plays one short run, and stops it as soon as a place holds two tokens. */
  public static Optional<SecondToken> findSecondToken(Net net, long seed, Budget budget) {
    int[] place = {-1};
    TokenGame.Listener listener =
        (p, before, after) -> place[0] = place[0] < 0 && after > 1 ? p : place[0];
    TokenGame game = new TokenGame(net, new SplittableRandom(seed), listener);
    int steps = 0;
    while (place[0] < 0 && steps < STEPS_TO_SECOND_TOKEN && !budget.isSpent() && game.step() >= 0) {
      steps++;
    }
    return place[0] < 0
        ? Optional.empty()
        : Optional.of(new SecondToken(place[0], game.sequence()));
  }

  /** The transitions that a run has enabled, as {@link Bits} that are only to be read. */
  public long[] enabled() {
    return game.everEnabled();
  }

  /** The places in which a run has put two tokens, as {@link Bits} that are only to be read. */
  public long[] twice() {
    return twice;
  }

  /** Whether the runs so far show that these arcs can be covered. */
  public boolean met(Arcs least) {
    int t = byInputs.getIfAbsent(least, -1);
    if (t >= 0 || least.size() != 1) {
      return t >= 0 && Bits.get(enabled(), t);
    }
    Arcs producers = net.producers(least.node(0));
    for (int i = 0; i < producers.size(); i++) {
      if (producers.weight(i) >= least.weight(0) && Bits.get(enabled(), producers.node(i))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Plays runs of varying length. Both limits are in steps per node of the net, and a restart
   * counts for the steps that it costs.
   *
   * @param patience how long to go on without enabling a new transition
   * @param most how long to go on in all
   */
  public void run(long patience, long most, Budget budget) {
    long size = 1L + net.placeCount() + net.transitionCount();
    long idle = 0;
    for (long steps = 0; idle < patience * size && steps < most * size && !isDone(budget); ) {
      int before = game.everEnabledCount();
      long cost = 1 + size / 8 + finishRun(size * Integer.lowestOneBit(++runs), budget);
      idle = game.everEnabledCount() > before ? 0 : idle + cost;
      steps += cost;
    }
  }

  /** Runs on from the end of a sequence, where new transitions are likely to be enabled. */
  public void follow(int[] sequence, Budget budget) {
    int fired = 0;
    while (fired < sequence.length && game.fire(sequence[fired])) {
      fired++;
    }
    finishRun(STEPS_BEYOND, budget);
  }

  /** Steps until so many steps in a row enable nothing new, restarts, and counts the steps. */
  private long finishRun(long patience, Budget budget) {
    long steps = 0;
    for (long idle = 0; idle < patience && (steps % 256 != 0 || !isDone(budget)); steps++) {
      int before = game.everEnabledCount();
      if (game.step() < 0) {
        break;
      }
      idle = game.everEnabledCount() > before ? 0 : idle + 1;
    }
    game.restart();
    return steps;
  }

  private boolean isDone(Budget budget) {
    return game.everEnabledCount() == net.transitionCount() || budget.isSpent();
  }
}
