package kong.reduce;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.reduce.RuleFixpoint.Allowance;
import kong.reduce.net.WorkNet;
import org.eclipse.collections.api.list.ImmutableList;
import org.eclipse.collections.impl.list.mutable.FastList;

/**
 * Shrinks a net by structural rules, after Berthelot (1987) and Berthomieu, Le Botlan and Dal Zilio
 * (2018). Immutable. Unless its budget runs out, the same net gives the same result.
 *
 * <p>A net's unit-safe declaration is trusted: strip the units to do without it.
 */
public final class Reducer {
  /** The work of the rules when the reduction is the result. */
  private static final Allowance THOROUGH = new Allowance(10_000_000, 10_000_000);

  /** The same when the reduction only serves to speed up an analysis. */
  private static final Allowance BRISK = new Allowance(500_000, 125_000);

  /** Each start-up costs the caller one more lift. */
  private static final int MAX_START_UPS = 6;

  private final Set<RuleKind> rules;
  private final Budget budget;
  private final boolean knownSafe;
  private final boolean recording;
  private final Allowance allowance;

  private Reducer(
      Set<RuleKind> rules,
      Budget budget,
      boolean knownSafe,
      boolean recording,
      Allowance allowance) {
    this.rules = rules;
    this.budget = budget;
    this.knownSafe = knownSafe;
    this.recording = recording;
    this.allowance = allowance;
  }

  /** Every rule, no deadline, no steps recorded. */
  public static Reducer standard() {
    return new Reducer(EnumSet.allOf(RuleKind.class), Budget.unlimited(), false, false, THOROUGH);
  }

  /** The names of the rules, in the order they are tried. */
  public static ImmutableList<String> ruleNames() {
    List<String> names = new FastList<>();
    for (RuleKind kind : RuleKind.values()) {
      names.add(kind.label);
    }
    return Frozen.list(names);
  }

  /**
   * Uses only these rules, in the standard order.
   *
   * @throws IllegalArgumentException if a name is unknown; the message lists the known ones
   */
  public Reducer withRules(Iterable<String> names) {
    Set<RuleKind> chosen = EnumSet.noneOf(RuleKind.class);
    for (String name : names) {
      Optional<RuleKind> rule = RuleKind.named(name);
      if (rule.isEmpty()) {
        throw new IllegalArgumentException(
            "unknown rule '" + name + "'; the rules are " + ruleNames().makeString(", "));
      }
      chosen.add(rule.get());
    }
    return new Reducer(chosen, budget, knownSafe, recording, allowance);
  }

  /** Stops with a sound, less reduced result when the budget is spent. */
  public Reducer within(Budget limit) {
    return new Reducer(rules, limit, knownSafe, recording, allowance);
  }

  /** Takes the caller's word that the net is safe. */
  Reducer knownSafe(boolean safe) {
    return new Reducer(rules, budget, safe, recording, allowance);
  }

  /** Fills {@link Reduction#steps}. */
  public Reducer recordingSteps(boolean record) {
    return new Reducer(rules, budget, knownSafe, record, allowance);
  }

  /** Searches less, so that an analysis loses little on a net that does not reduce. */
  public Reducer brisk() {
    return new Reducer(rules, budget, knownSafe, recording, BRISK);
  }

  /** A strict E-equivalence. The residual net has no units. */
  public Reduction reduce(Net net) {
    if (budget.isSpent() || !fitsInLongs(net)) {
      return new Reduction(
          net, net.withUnits(null), Frozen.list(List.of()), Frozen.list(List.of()));
    }
    WorkNet work = new WorkNet(net, knownSafe);
    Trace trace = new Trace(work, new FreshNames(net), recording);
    new RuleFixpoint(work, trace, rules, allowance, budget).finish();
    return trace.cut(net);
  }

  /**
   * Start-ups and reductions in turn, for as long as they apply. Each stage begins with the net
   * that the one before ends with, and the last is a reduction. Fresh names are distinct
   * throughout.
   */
  public ImmutableList<Stage> stages(Net net) {
    if (budget.isSpent() || !fitsInLongs(net)) {
      return Frozen.list(List.of(new Stage.Reduced(reduce(net))));
    }
    WorkNet work = new WorkNet(net, knownSafe);
    Trace trace = new Trace(work, new FreshNames(net), recording);
    RuleFixpoint engine = new RuleFixpoint(work, trace, rules, allowance, budget);
    List<Stage> stages = new FastList<>();
    Net current = net;
    Optional<StartUp> start = StartUp.of(current, work);
    for (int round = 1; round == 1 || start.isPresent(); round++) {
      if (start.isPresent()) {
        stages.add(start.get());
        current = start.get().after();
        for (int p = 0; p < current.placeCount(); p++) {
          work.places().get(p).tokens = current.initial().tokens(p);
        }
        engine.restart();
      }
      engine.finish();
      Reduction reduction = trace.cut(current);
      stages.add(new Stage.Reduced(reduction));
      current = reduction.residual();
      boolean goOn = round < MAX_START_UPS && !budget.isSpent();
      start = goOn ? StartUp.of(current, work) : Optional.empty();
    }
    return Frozen.list(stages);
  }

  /** Whether all tokens and weights together are so few that no sum a rule makes can overflow. */
  static boolean fitsInLongs(Net net) {
    double total = 0;
    for (int p = 0; p < net.placeCount(); p++) {
      total += (double) net.initial().tokens(p);
    }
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
