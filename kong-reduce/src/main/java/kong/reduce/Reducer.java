package kong.reduce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.reduce.RuleFixpoint.Allowance;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.factory.Lists;
import org.jspecify.annotations.Nullable;

/**
 * Shrinks a net by structural rules, after Berthelot (1987) and Berthomieu, Le Botlan and Dal Zilio
 * (2018). A reducer is immutable. Unless its budget runs out, the same net gives the same result.
 *
 * <p>A net's unit-safe declaration is trusted: strip the units to do without it.
 */
public final class Reducer {
  /** This allowance favours a small residual net, for when the reduction is the result. */
  private static final Allowance THOROUGH = new Allowance(10_000_000, 10_000_000, 2_000_000);

  /** This allowance favours time, for when the reduction only serves to speed up an analysis. */
  private static final Allowance QUICK = new Allowance(500_000, 125_000, 6_000);

  /** Each start-up may let more rules apply, and costs the caller one more lift. */
  private static final int MAX_START_UPS = 6;

  /** The names of the rules to use, or null for all. */
  private final @Nullable Set<String> names;

  private final Budget budget;
  private final boolean recording;
  private final Allowance allowance;

  private Reducer(
      @Nullable Set<String> names, Budget budget, boolean recording, Allowance allowance) {
    this.names = names;
    this.budget = budget;
    this.recording = recording;
    this.allowance = allowance;
  }

  /** Returns a reducer that uses every rule, has no deadline and records no steps. */
  public static Reducer standard() {
    return new Reducer(null, Budget.unlimited(), false, THOROUGH);
  }

  /**
   * Uses only these rules, in the standard order.
   *
   * @throws IllegalArgumentException if a name is unknown; the message lists the known ones
   */
  public Reducer withRules(Iterable<String> rules) {
    Set<String> chosen = new HashSet<>();
    rules.forEach(name -> chosen.add(Rules.named(name).name));
    return new Reducer(chosen, budget, recording, allowance);
  }

  /** Stops with a sound, less reduced result when the budget is spent. */
  public Reducer within(Budget limit) {
    return new Reducer(names, limit, recording, allowance);
  }

  /** Fills {@link Reduction#steps}. */
  public Reducer recordingSteps(boolean record) {
    return new Reducer(names, budget, record, allowance);
  }

  /** Searches less, so that an analysis loses little time on a net that does not reduce. */
  public Reducer forAnalysis() {
    return new Reducer(names, budget, recording, QUICK);
  }

  /** Returns an E-equivalence, without start-ups. The residual net has no units. */
  public Reduction reduce(Net net) {
    return ((Stage.Reduced) stages(net, 0).get(0)).reduction();
  }

  /**
   * Returns start-ups and reductions in turn, for as long as they apply. Each stage begins with the
   * net that the one before ends with, and the last is a reduction. Fresh names are distinct
   * throughout.
   */
  public ImmutableList<Stage> stages(Net net) {
    return Lists.immutable.withAll(stages(net, MAX_START_UPS));
  }

  private List<Stage> stages(Net net, int maxRounds) {
    if (budget.isSpent() || !fitsInLongs(net)) {
      Reduction none =
          new Reduction(net, net.withUnits(null), Lists.immutable.empty(), Lists.immutable.empty());
      return List.of(new Stage.Reduced(none));
    }
    List<Rule> rules = new ArrayList<>(Rules.all());
    if (names != null) {
      rules.removeIf(rule -> !names.contains(rule.name));
    }
    WorkNet work = new WorkNet(net);
    Rewriter rewriter = new Rewriter(work, recording);
    RuleFixpoint fixpoint = new RuleFixpoint(work, rewriter, rules, allowance, budget);
    List<Stage> stages = new ArrayList<>();
    Net current = net;
    for (int round = 0; ; round++) {
      boolean mayStart = round < maxRounds && !budget.isSpent();
      StartUp start = mayStart ? StartUp.of(current).orElse(null) : null;
      if (start != null) {
        stages.add(start);
        current = start.after();
        work.setInitial(current.initial());
      } else if (round > 0) {
        return stages;
      }
      fixpoint.applyAll();
      Reduction reduction = rewriter.cut(current);
      stages.add(new Stage.Reduced(reduction));
      current = reduction.residual();
    }
  }

  /**
   * Whether the weights are so small that no sum of them overflows. A rule that adds up tokens
   * checks that itself.
   */
  static boolean fitsInLongs(Net net) {
    double total = 0;
    for (int t = 0; t < net.transitionCount(); t++) {
      for (int i = 0; !net.pre(t).isOrdinary() && i < net.pre(t).size(); i++) {
        total += (double) net.pre(t).weight(i);
      }
      for (int i = 0; !net.post(t).isOrdinary() && i < net.post(t).size(); i++) {
        total += (double) net.post(t).weight(i);
      }
    }
    return total < 0x1p50;
  }
}
