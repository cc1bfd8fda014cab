package kong.oracle.search;

import java.util.Optional;
import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.Units;
import kong.model.behaviour.TokenGame;
import org.jspecify.annotations.Nullable;

/**
 * Tests a unit-safe declaration on a few random runs, before anything trusts it. The work is linear
 * in the net and capped, so it catches the plain mistakes and proves nothing.
 */
public final class DeclarationProbe {
  /** Two places of nested units that are marked together or, if they are one, hold two tokens. */
  public record Counterexample(int first, int second) {}

  // More work catches deeper mistakes, but delays every analysis of a net that declares its units.
  private static final long WORK_PER_NODE = 100;
  private static final long MOST_WORK = 300_000;
  private static final int RUNS = 4;

  private final Net net;
  private final Units units;
  private final boolean[] marked;

  /** For each unit, the number of its own marked places. */
  private final int[] own;

  /** For each unit, the number of marked places in it and in its sub-units at any depth. */
  private final int[] inside;

  private long work;
  private @Nullable Counterexample found;

  private DeclarationProbe(Net net) {
    this.net = net;
    units = net.units().orElseThrow();
    marked = new boolean[net.placeCount()];
    own = new int[units.count()];
    inside = new int[units.count()];
  }

  /** Finds nothing unless the net declares itself unit safe and a run refutes that. */
  public static Optional<Counterexample> refute(Net net, long seed) {
    return net.declaredSafe() ? new DeclarationProbe(net).run(seed) : Optional.empty();
  }

  private Optional<Counterexample> run(long seed) {
    TokenGame game = new TokenGame(net, new SplittableRandom(seed), this::changed);
    long limit = Math.min(MOST_WORK, WORK_PER_NODE * (marked.length + net.transitionCount()));
    for (work = 0; work < limit && found == null; work += 1 + marked.length) {
      long end = work + limit / RUNS;
      for (int t = game.draw(); t >= 0 && work < end && found == null; t = game.draw()) {
        work++;
        game.fire(t);
      }
      game.restart();
    }
    return Optional.ofNullable(found);
  }

  private void changed(int p, long before, long after) {
    if (found != null) {
      return;
    }
    int unit = units.unitOf(p);
    int change = after > 0 ? 1 : -1;
    boolean occupied = inside[unit] > 0;
    for (int u = unit; u >= 0; u = units.parent(u)) {
      occupied |= own[u] > 0;
      inside[u] += change;
      work++;
    }
    for (int q = 0; after == 1 && occupied && found == null && q < marked.length; q++) {
      found = marked[q] && !units.disjoint(unit, units.unitOf(q)) ? new Counterexample(q, p) : null;
    }
    found = after > 1 ? new Counterexample(p, p) : found;
    marked[p] = after > 0;
    own[unit] += change;
    work += net.consumers(p).size();
  }
}
