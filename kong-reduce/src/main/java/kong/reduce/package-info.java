/**
 * Structural reductions. {@link kong.reduce.Reducer} is the way in. Each rule is a class that holds
 * its own argument and only matches; the engine applies what it returns to one mutable net. A new
 * rule is listed in {@code RuleKind}, and the compiler then asks for its example and its words.
 */
package kong.reduce;
