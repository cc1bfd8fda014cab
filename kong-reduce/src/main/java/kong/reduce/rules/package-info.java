/**
 * The reduction rules. Each is one file with its name, cost class, match, argument for A1 to A3,
 * wording and example. To add one, extend {@link kong.reduce.rules.Rule} and list it in {@link
 * kong.reduce.rules.Rules}; {@code RulesTest} then holds it to brute force.
 *
 * <p>A <em>move</em> is a transition that takes one token from one place, puts it in another, and
 * does nothing else.
 */
package kong.reduce.rules;
