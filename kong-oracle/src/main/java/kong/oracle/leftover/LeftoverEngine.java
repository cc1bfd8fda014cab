package kong.oracle.leftover;

import kong.model.bits.Bits;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SafeNetView;
import kong.oracle.core.SharedRelation;
import kong.oracle.proofs.Provers;
import kong.oracle.schedule.GiveUpPolicy;
import kong.oracle.schedule.TaskContext;

/**
 * Proves that a run which marks p leaves no token in some other places, on nets whose transitions
 * mostly fire once at most: the proper completion of a one-shot protocol or workflow.
 *
 * <p>The state equation misses this when leftover tokens can excuse each other in a circle. Time
 * breaks the circle. Take a set of initially empty places, and suppose that a run ends with p and
 * some of them marked. Among those, let q be the one that first got a token, from t. Each initially
 * empty input of t was filled by an earlier transition. If, for some input, every candidate puts a
 * token that nothing can take in a place of the set, that place was marked before q: a
 * contradiction. The engine finds the largest set in which each q and t is refuted, that way or by
 * the {@link Firings} alone.
 */
public final class LeftoverEngine {
  public static final Engine ENGINE = Engine.single("leftover", Gives.ZEROS, LeftoverEngine::work);

  private LeftoverEngine() {}

  private static void work(SharedRelation shared, TaskContext context) {
    Firings firings = Firings.of(SafeNetView.of(shared));
    if (firings == null || !Provers.awaitStart(shared, context)) {
      return;
    }
    GiveUpPolicy policy = Provers.policy(shared, context);
    for (int p : Provers.widestFirst(shared)) {
      boolean closed;
      do {
        closed = new RowProof(shared, context, firings, p).refute();
        if (!policy.continuesAfter(closed)) {
          return;
        }
      } while (closed);
    }
  }

  /** One attempt on the open cells of a place. */
  public static final class RowProof {
    private final SharedRelation shared;
    private final SafeNetView net;
    private final TaskContext context;
    private final Firings firings;
    private final int place;

    /**
     * The set of places that the proof tries to show empty; those that it cannot refute drop out.
     */
    private final long[] suspects;

    /** Whether the latest refutation needs the other suspects; if not, it holds from now on. */
    private boolean needsOthers;

    public RowProof(SharedRelation shared, TaskContext context, Firings firings, int place) {
      this.shared = shared;
      this.context = context;
      this.firings = firings;
      this.place = place;
      net = SafeNetView.of(shared);
      suspects = Bits.empty(net.places());
    }

    /** Answers whether it closed a cell. */
    public boolean refute() {
      if (!shared.openRow(place, suspects)) {
        return false;
      }
      long[] beside = shared.possible(place).clone();
      if (!firings.endsWith(place, beside)) {
        shared.exclude(place, place);
        return true;
      }
      for (boolean shrunk = true; shrunk; ) {
        shrunk = false;
        for (int q = Bits.next(suspects, 0); q >= 0; q = Bits.next(suspects, q + 1)) {
          if (!context.proceed()) {
            return false;
          }
          needsOthers = false;
          if (Bits.get(beside, q) && canBeFirst(q)) {
            Bits.clear(suspects, q);
            shrunk = true;
          } else if (!needsOthers) {
            Bits.clear(beside, q);
          }
        }
      }
      for (int q : Bits.toArray(suspects)) {
        shared.exclude(place, q);
      }
      return !Bits.isEmpty(suspects);
    }

    /** An initially marked place stays a suspect only if it cannot be left marked at all. */
    private boolean canBeFirst(int q) {
      int level = firings.level();
      boolean possible = firings.assumeMarked(q);
      if (possible && net.net.initial().tokens(q) == 0) {
        possible = false;
        int marked = firings.level();
        for (int i = 0; i < net.putters[q].length && !possible; i++) {
          int t = net.putters[q][i];
          possible = firings.assumeFired(t) && !followsSuspect(t);
          firings.undo(marked);
        }
      }
      firings.undo(level);
      return possible;
    }

    private boolean followsSuspect(int t) {
      for (int input : net.pre[t]) {
        boolean all = net.net.initial().tokens(input) == 0;
        for (int i = 0; i < net.putters[input].length && all; i++) {
          int earlier = net.putters[input][i];
          all = !firings.mayFire(earlier) || leavesSuspect(earlier);
        }
        if (all) {
          needsOthers = true;
          return true;
        }
      }
      return false;
    }

    private boolean leavesSuspect(int t) {
      for (int q : net.put[t]) {
        if (Bits.get(suspects, q) && firings.keeps(q)) {
          return true;
        }
      }
      return false;
    }
  }
}
