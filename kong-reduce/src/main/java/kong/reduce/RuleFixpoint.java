package kong.reduce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import kong.model.Budget;
import kong.reduce.net.Place;
import kong.reduce.net.Rewrite;
import kong.reduce.net.Transition;
import kong.reduce.net.Vertex;
import kong.reduce.net.Work;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.Rule;

/**
 * Applies rules until none matches, cheapest first: the local rules at each node of the work list,
 * then the passes, and only then the rules that search.
 */
final class RuleFixpoint {
  /**
   * A rule of cost {@code PASS} gets this many passes on top of its allowance, however large the
   * net.
   */
  private static final int PASSES = 8;

  /**
   * A rule gets this much more work for each place that it removes, so it goes on while it
   * succeeds.
   */
  private static final int REWARD = 4000;

  private final WorkNet net;
  private final Rewriter rewriter;
  private final Work localWork;
  private final List<Rule> locals = new ArrayList<>();
  private final List<Sweeper> passes = new ArrayList<>();
  private final List<Sweeper> searches = new ArrayList<>();
  private final long mostRefund;
  private long withheld;

  /**
   * The {@link Work} that a rule may do in the whole run, for each of its {@link Rule#shares}.
   *
   * @param initial the part of it that a search gets at first; the rest is granted once a place is
   *     removed
   * @param refund a rule that removes a place also gets back up to this much of what it has spent
   */
  record Allowance(long total, long initial, long refund) {}

  RuleFixpoint(
      WorkNet net, Rewriter rewriter, List<Rule> rules, Allowance allowance, Budget budget) {
    this.net = net;
    this.rewriter = rewriter;
    mostRefund = allowance.refund();
    withheld = allowance.total() - allowance.initial();
    localWork = new Work(Long.MAX_VALUE, budget);
    for (Rule rule : rules) {
      if (rule.cost == Rule.Cost.LOCAL) {
        locals.add(rule);
      } else if (rule.cost == Rule.Cost.PASS) {
        long work = rule.shares() * allowance.total() + PASSES * net.size();
        passes.add(new Sweeper(rule, new Work(work, budget)));
      } else {
        searches.add(new Sweeper(rule, new Work(rule.shares() * allowance.initial(), budget)));
      }
    }
  }

  /**
   * After a change, the searches look only near it. They end with a round that looks everywhere.
   */
  void applyAll() {
    applyPasses();
    for (boolean changed = true, everywhere = true; changed || everywhere; ) {
      changed = false;
      for (Sweeper search : searches) {
        grantIfReducible();
        if (everywhere ? search.sweep() : search.sweepNearChanges()) {
          changed = true;
          applyPasses();
        }
      }
      everywhere = !changed && !everywhere;
    }
  }

  private void grantIfReducible() {
    if (withheld > 0 && net.places().size() < net.placeIndices()) {
      for (Sweeper search : searches) {
        search.work.earn(search.rule.shares() * withheld);
        search.granted += search.rule.shares() * withheld;
      }
      withheld = 0;
    }
  }

  private void applyPasses() {
    applyLocals();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Sweeper pass : passes) {
        changed |= pass.sweep();
        applyLocals();
      }
    }
  }

  private void applyLocals() {
    for (Vertex next; localWork.spend(64) && (next = net.nextChanged()) != null; ) {
      for (int i = 0; i < locals.size() && !next.removed; i++) {
        Rule rule = locals.get(i);
        Rewrite rewrite =
            next instanceof Place place
                ? rule.atPlace(net, place)
                : rule.atTransition(net, (Transition) next);
        if (rewrite != null) {
          rewriter.apply(rule, rewrite);
        }
      }
    }
  }

  /**
   * A rule that sweeps the net, with the work that it has left. Each sweep returns whether the net
   * changed.
   */
  private final class Sweeper implements Consumer<Rewrite> {
    private final Rule rule;
    private final Work work;

    /** The time of the net when the rule last had nothing left to find anywhere. */
    private long doneAt = -1;

    private long startedAt;

    /** The allowance so far, to which refunds restore the work. */
    private long granted;

    Sweeper(Rule rule, Work work) {
      this.rule = rule;
      this.work = work;
      granted = work.left();
    }

    boolean sweep() {
      if (doneAt == net.time()) {
        return false;
      }
      boolean changed = sweepAfter(0);
      doneAt = changed && rule.cost == Rule.Cost.SEARCH ? -1 : net.time();
      return changed;
    }

    boolean sweepNearChanges() {
      return rule.cost == Rule.Cost.SEARCH && startedAt != net.time() && sweepAfter(startedAt);
    }

    private boolean sweepAfter(long past) {
      startedAt = net.time();
      if (!work.isSpent() && work.spend(net.size())) {
        net.focusAfter(past);
        rule.sweep(net, work, this);
      }
      return net.time() != startedAt;
    }

    @Override
    public void accept(Rewrite rewrite) {
      rewriter.apply(rule, rewrite);
      if (rewrite.kind() != null) {
        long refund = Math.min(granted - work.left(), mostRefund);
        work.earn(REWARD + 64L * Math.min(rewrite.places().size(), 512) + Math.max(0, refund));
      }
    }
  }
}
