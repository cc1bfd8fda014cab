package kong.pipeline;

import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Net;
import kong.model.Units;

/**
 * Tests a unit-safe declaration on a few random runs, before anything trusts it. The work is linear
 * in the net and capped, so it catches the plain mistakes and proves nothing.
 */
public final class DeclarationProbe {
  private static final long WORK_PER_NODE = 100;
  private static final long MOST_WORK = 300_000;

  private final Net net;
  private final Units units;
  private final boolean[] marked;

  /** For each unit, its own marked places; and those of its sub-units at any depth. */
  private final int[] own;

  private final int[] inside;

  /** For each transition, the inputs that keep it from firing. */
  private final int[] missing;

  private final int[] enabled;
  private final int[] position;
  private int enabledCount;
  private long work;

  private DeclarationProbe(Net net, Units units) {
    this.net = net;
    this.units = units;
    marked = new boolean[net.placeCount()];
    own = new int[units.count()];
    inside = new int[units.count()];
    missing = new int[net.transitionCount()];
    enabled = new int[missing.length];
    position = new int[missing.length];
    for (int t = 0; t < missing.length; t++) {
      missing[t] = net.pre(t).size() + 1;
      // While the net is safe, an input of weight 2 is never satisfied.
      if (net.pre(t).isOrdinary()) {
        supply(t);
      }
    }
  }

  /**
   * Does nothing unless the net declares itself unit safe.
   *
   * @throws FalseDeclarationException if a run refutes that
   */
  public static void test(Net net, long seed) {
    if (net.declaredSafe()) {
      new DeclarationProbe(net, net.units().orElseThrow()).run(new SplittableRandom(seed));
    }
  }

  private void run(SplittableRandom random) {
    restart();
    long limit = Math.min(MOST_WORK, WORK_PER_NODE * (marked.length + missing.length));
    work = 0;
    while (work < limit && enabledCount > 0) {
      long end = work + limit / 4;
      while (work < end && enabledCount > 0) {
        fire(enabled[random.nextInt(enabledCount)]);
      }
      restart();
    }
  }

  private void restart() {
    work += marked.length;
    for (int p = 0; p < marked.length; p++) {
      if (marked[p] && net.initial().tokens(p) == 0) {
        take(p);
      }
    }
    for (int p = 0; p < marked.length; p++) {
      if (!marked[p] && net.initial().tokens(p) > 0) {
        put(p, net.initial().tokens(p));
      }
    }
  }

  private void fire(int t) {
    work++;
    for (int p : net.pre(t).nodes()) {
      take(p);
    }
    Arcs post = net.post(t);
    for (int i = 0; i < post.size(); i++) {
      put(post.node(i), post.weight(i));
    }
  }

  private void take(int p) {
    marked[p] = false;
    own[units.unitOf(p)]--;
    for (int u = units.unitOf(p); u >= 0; u = units.parent(u)) {
      inside[u]--;
    }
    for (int t : net.consumers(p).nodes()) {
      if (missing[t]++ == 0) {
        int last = enabled[--enabledCount];
        enabled[position[t]] = last;
        position[last] = position[t];
      }
    }
    work += net.consumers(p).size();
  }

  private void put(int p, long tokens) {
    if (marked[p] || tokens > 1) {
      throw FalseDeclarationException.of(net, p, p);
    }
    boolean taken = inside[units.unitOf(p)] > 0;
    for (int u = units.unitOf(p); u >= 0; u = units.parent(u)) {
      taken |= own[u] > 0;
      inside[u]++;
      work++;
    }
    for (int q = 0; taken && q < marked.length; q++) {
      if (marked[q] && !units.disjoint(units.unitOf(p), units.unitOf(q))) {
        throw FalseDeclarationException.of(net, q, p);
      }
    }
    marked[p] = true;
    own[units.unitOf(p)]++;
    for (int t : net.consumers(p).nodes()) {
      supply(t);
    }
    work += net.consumers(p).size();
  }

  private void supply(int t) {
    if (--missing[t] == 0) {
      position[t] = enabledCount;
      enabled[enabledCount++] = t;
    }
  }
}
