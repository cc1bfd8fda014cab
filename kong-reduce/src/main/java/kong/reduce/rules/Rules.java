package kong.reduce.rules;

import java.util.List;

/** The list of the rules. A new rule needs only its own file and a line here. */
public final class Rules {
  private Rules() {}

  /** Returns a new instance of each rule. Within a cost class, they are tried in this order. */
  public static List<Rule> all() {
    return List.of(
        new DeadPlaceRule(),
        new ConstantPlaceRule(),
        new DuplicatePlaceRule(),
        new IdleTransitionRule(),
        new TwinTransitionRule(),
        new ChainRule(),
        new SourceSinkRule(),
        new SiphonRule(),
        new SafeNetRule(),
        new LoopRule(),
        new CoveredTransitionRule(),
        new GuardedChainRule(),
        new ShortcutRule(),
        new SequenceRule(),
        new PullBackRule(),
        new JointLoopRule(),
        new ResourceLoopRule(),
        new PairRule(),
        new BoundRule());
  }

  public static List<String> names() {
    return all().stream().map(rule -> rule.name).toList();
  }

  /**
   * Returns the rule of this name.
   *
   * @throws IllegalArgumentException if there is none; the message lists the names
   */
  public static Rule named(String name) {
    for (Rule rule : all()) {
      if (rule.name.equals(name)) {
        return rule;
      }
    }
    throw new IllegalArgumentException(
        "unknown rule '" + name + "'; the rules are " + String.join(", ", names()));
  }
}
