package kong.model;

import org.eclipse.collections.api.list.ImmutableList;

/**
 * One application of a reduction rule, by the ids of the nodes, so that it can be replayed.
 *
 * @param rule the rule's name, as {@code --rules} spells it
 * @param places the places of the matched pattern
 * @param transitions the transitions of the matched pattern
 * @param removedTransitions the transitions that go
 * @param equations what it leaves; these say which places go and come
 */
public record Step(
    String rule,
    ImmutableList<String> places,
    ImmutableList<String> transitions,
    ImmutableList<String> removedTransitions,
    ImmutableList<Equation> equations) {}
