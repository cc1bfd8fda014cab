package kong.oracle.search;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.behaviour.Incidence;
import kong.model.bits.Hashes;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * Looks for a long firing sequence that puts many tokens in one place, where a search that takes
 * one firing at a time gets lost. A run keeps part of the best run so far, and goes on in phases. A
 * phase has random priorities and a random length, so that it repeats some cycle for a while, and
 * it may fire a transition many times at once.
 */
public final class Hoarding {
  private final Incidence incidence;
  private final int place;
  private final long wanted;
  private final int longest;
  private final SplittableRandom random;
  private final IntArrayList enabled = new IntArrayList();
  private final IntArrayList run = new IntArrayList();
  private int[] best = {};
  private long record;

  /** Seeks at least so many tokens in the place, within {@code longest} firings. */
  public Hoarding(Net net, int place, long wanted, int longest, long seed) {
    this.place = place;
    this.wanted = wanted;
    this.longest = longest;
    incidence = Incidence.of(net);
    random = new SplittableRandom(seed);
    record = net.initial().tokens(place);
  }

  /** Goes on from the last call until it has a sequence, which it trims, or the budget is spent. */
  public Optional<int[]> find(Budget budget) {
    while (record < wanted && !budget.isSpent()) {
      try {
        play(budget);
      } catch (ArithmeticException tooManyTokens) {
        // The next run may stay lower.
      }
    }
    return record < wanted ? Optional.empty() : Optional.of(best);
  }

  private void play(Budget budget) {
    Net net = incidence.net();
    int kept =
        random.nextInt(3) == 0 ? best.length : random.nextInt(best.length + 1) >> random.nextInt(4);
    run.clear();
    run.addAll(Arrays.copyOf(best, random.nextInt(4) == 0 ? 0 : kept));
    long[] tokens = Sequences.replay(net, run.toArray()).toArray();
    int scale = Long.SIZE - Long.numberOfLeadingZeros(Math.min(longest, 64L + 8L * best.length));
    long peak = record;
    int peakLength = -1;
    for (int phases = 1 << random.nextInt(6); phases > 0 && peak < wanted; phases--) {
      long salt = random.nextLong();
      boolean bulk = random.nextBoolean();
      int end = Math.min(longest, run.size() + (1 << random.nextInt(scale + 1)));
      for (int t = -1; run.size() < end && peak < wanted; ) {
        t = bulk && t >= 0 && incidence.isEnabled(t, tokens) ? t : choose(tokens, salt, budget);
        if (t < 0) {
          break;
        }
        incidence.apply(t, 1, tokens);
        run.add(t);
        if (tokens[place] > peak) {
          peak = tokens[place];
          peakLength = run.size();
        }
      }
    }
    if (peakLength >= 0) {
      record = peak;
      Arcs reached = Arcs.of(new int[] {place}, new long[] {Math.min(peak, wanted)});
      int[] sequence = Arrays.copyOf(run.toArray(), peakLength);
      best = Sequences.trim(net, sequence, Target.covering(net, reached).tokens());
    }
  }

  /** The enabled transition of highest priority, or -1 if there is none or no time is left. */
  private int choose(long[] tokens, long salt, Budget budget) {
    incidence.listEnabled(tokens, enabled);
    int chosen = -1;
    for (int i = 0; i < enabled.size(); i++) {
      int t = enabled.get(i);
      chosen = chosen < 0 || Hashes.mix(t + salt) < Hashes.mix(chosen + salt) ? t : chosen;
    }
    return budget.isSpent() ? -1 : chosen;
  }
}
