package kong.reduce;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import kong.reduce.net.WorkNet;
import kong.reduce.rules.BoundRule;
import kong.reduce.rules.ChainRule;
import kong.reduce.rules.ConstantPlaceRule;
import kong.reduce.rules.CoveredTransitionRule;
import kong.reduce.rules.DeadPlaceRule;
import kong.reduce.rules.DuplicatePlaceRule;
import kong.reduce.rules.GuardedChainRule;
import kong.reduce.rules.IdleTransitionRule;
import kong.reduce.rules.JointLoopRule;
import kong.reduce.rules.LoopRule;
import kong.reduce.rules.PairRule;
import kong.reduce.rules.PullBackRule;
import kong.reduce.rules.Rule;
import kong.reduce.rules.SafeNetRule;
import kong.reduce.rules.SequenceRule;
import kong.reduce.rules.ShortcutRule;
import kong.reduce.rules.SiphonRule;
import kong.reduce.rules.SourceSinkRule;
import kong.reduce.rules.TwinTransitionRule;

/** The rules, in the order they are tried. */
enum RuleKind {
  DEAD_PLACE,
  CONSTANT_PLACE,
  DUPLICATE_PLACE,
  IDLE_TRANSITION,
  TWIN_TRANSITION,
  CHAIN,
  SOURCE_SINK,
  SIPHON,
  SAFE_NET,
  LOOP,
  COVERED_TRANSITION,
  GUARDED_CHAIN,
  SHORTCUT,
  SEQUENCE,
  PULL_BACK,
  JOINT_LOOP,
  PAIRS,
  BOUND;

  /** The name that users see. */
  final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

  static Optional<RuleKind> named(String label) {
    return Arrays.stream(values()).filter(rule -> rule.label.equals(label)).findFirst();
  }

  /** Whether the rule searches, and so waits until the others have nothing left to do. */
  boolean isCostly() {
    return compareTo(COVERED_TRANSITION) > 0;
  }

  /** Whether the rule reasons about the whole net at once, and so has no use for a focus. */
  boolean isWhole() {
    return this == PAIRS || this == BOUND;
  }

  /** Its allowance, in shares. Those that remove the most places for their work have the most. */
  int shares() {
    return switch (this) {
      case SEQUENCE, BOUND -> 1;
      case PAIRS -> 6;
      default -> 2;
    };
  }

  Rule on(WorkNet net) {
    return switch (this) {
      case DEAD_PLACE -> new DeadPlaceRule();
      case CONSTANT_PLACE -> new ConstantPlaceRule();
      case DUPLICATE_PLACE -> new DuplicatePlaceRule(net);
      case IDLE_TRANSITION -> new IdleTransitionRule();
      case TWIN_TRANSITION -> new TwinTransitionRule(net);
      case CHAIN -> new ChainRule(net);
      case SOURCE_SINK -> new SourceSinkRule();
      case SIPHON -> new SiphonRule(net);
      case SAFE_NET -> new SafeNetRule(net);
      case LOOP -> new LoopRule(net);
      case COVERED_TRANSITION -> new CoveredTransitionRule(net);
      case SHORTCUT -> new ShortcutRule(net);
      case SEQUENCE -> new SequenceRule(net);
      case PULL_BACK -> new PullBackRule(net);
      case GUARDED_CHAIN -> new GuardedChainRule(net);
      case JOINT_LOOP -> new JointLoopRule(net);
      case PAIRS -> new PairRule(net);
      case BOUND -> new BoundRule(net);
    };
  }
}
