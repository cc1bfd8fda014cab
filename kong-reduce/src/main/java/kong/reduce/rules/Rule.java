package kong.reduce.rules;

/**
 * A reason to change a net. A rule only matches; the {@code RuleFixpoint} applies what it returns.
 */
public sealed interface Rule permits LocalRule, GlobalRule {}
