package kong.reduce;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import kong.model.Budget;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Vertex;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.GlobalRule;
import kong.reduce.rules.LocalRule;
import kong.reduce.rules.Rule;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Applies rules until none matches, cheapest first: the local rules at each node of the work list,
 * then the rules of one pass, and only then those that search.
 */
final class RuleFixpoint {
  /** How many passes over the net as given a rule of one pass may make, on top of the allowance. */
  private static final int PASSES = 8;

  /** The work a rule earns by removing a place: only nets that do not reduce are given up early. */
  private static final int REWARD = 4000;

  private final WorkNet net;
  private final Trace trace;
  private final Budget budget;
  private final Work clock;
  private final List<Local> locals = new FastList<>();
  private final List<Global> passes = new FastList<>();
  private final List<Global> searches = new FastList<>();

  private long withheld;

  private record Local(RuleKind kind, LocalRule rule) {}

  /**
   * What a rule may spend in the whole run, in units of {@link Work}.
   *
   * @param probe the part of the share that a rule that searches has until the net loses a place
   */
  record Allowance(long share, long probe) {}

  RuleFixpoint(WorkNet net, Trace trace, Set<RuleKind> rules, Allowance allowance, Budget budget) {
    long share = allowance.share();
    withheld = share - allowance.probe();
    this.net = net;
    this.trace = trace;
    this.budget = budget;
    clock = new Work(Long.MAX_VALUE, budget);
    for (RuleKind kind : rules) {
      Rule rule = kind.on(net);
      if (rule instanceof LocalRule local) {
        locals.add(new Local(kind, local));
      } else if (kind.isCostly()) {
        searches.add(new Global(kind, (GlobalRule) rule, kind.shares() * allowance.probe()));
      } else {
        passes.add(
            new Global(kind, (GlobalRule) rule, kind.shares() * share + PASSES * net.size()));
      }
    }
  }

  /** Applies the rules that do not search. */
  void settle() {
    drain();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Global pass : passes) {
        changed |= pass.sweep();
        drain();
      }
    }
  }

  /** Applies all rules. */
  void finish() {
    settle();
    for (boolean changed = true, everywhere = true; changed || everywhere; ) {
      changed = search(everywhere);
      everywhere = !changed && !everywhere;
    }
  }

  /** One round of the rules that search: everywhere, or only near the changes since their last. */
  private boolean search(boolean everywhere) {
    boolean changed = false;
    for (Global search : searches) {
      grantIfReducible();
      if (everywhere ? search.sweep() : !search.kind.isWhole() && search.sweepNearChanges()) {
        changed = true;
        settle();
      }
    }
    return changed;
  }

  private void grantIfReducible() {
    if (withheld > 0 && net.places().size() < net.placeIndices()) {
      for (Global search : searches) {
        search.work.earn(search.kind.shares() * withheld);
      }
      withheld = 0;
    }
  }

  /** Has every rule look again, after a change of the initial marking. */
  void restart() {
    for (Place place : net.places()) {
      net.touch(place);
    }
  }

  private void drain() {
    for (Vertex next = net.nextChanged();
        next != null && clock.spend(64);
        next = net.nextChanged()) {
      for (int i = 0; i < locals.size() && !next.removed; i++) {
        LocalRule rule = locals.get(i).rule();
        Rewrite rewrite =
            next instanceof Place place
                ? rule.atPlace(place)
                : rule.atTransition((Transition) next);
        if (rewrite != null) {
          trace.apply(locals.get(i).kind(), rewrite);
        }
      }
    }
  }

  private final class Global implements Consumer<Rewrite> {
    private final RuleKind kind;
    private final GlobalRule rule;
    private final Work work;
    private long sweptAt = -1;
    private long startedAt;

    Global(RuleKind kind, GlobalRule rule, long allowance) {
      this.kind = kind;
      this.rule = rule;
      work = new Work(allowance, budget);
    }

    /** Returns whether the net changed. */
    boolean sweep() {
      if (sweptAt == net.time()) {
        return false;
      }
      boolean changed = sweepAfter(0);
      sweptAt = changed && kind.isCostly() && !kind.isWhole() ? -1 : net.time();
      return changed;
    }

    boolean sweepNearChanges() {
      return startedAt != net.time() && sweepAfter(startedAt);
    }

    private boolean sweepAfter(long past) {
      startedAt = net.time();
      if (!work.isSpent() && work.spend(net.size())) {
        net.focusAfter(past);
        rule.sweep(work, this);
      }
      return net.time() != startedAt;
    }

    @Override
    public void accept(Rewrite rewrite) {
      trace.apply(kind, rewrite);
      work.earn(rewrite.kind() == null ? 0 : REWARD + 64L * Math.min(rewrite.places().size(), 512));
    }
  }
}
