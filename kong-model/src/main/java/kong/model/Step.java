package kong.model;

import org.eclipse.collections.api.list.ImmutableList;

/**
 * One application of a reduction rule, by the ids of the nodes, so that it can be replayed: first
 * the copies are added, then the transitions are removed, then the equations apply.
 *
 * @param rule the rule's name, as {@code --rules} spells it
 * @param places the places of the matched pattern
 * @param transitions the transitions of the matched pattern
 * @param copies the transitions that the step adds
 * @param removedTransitions the transitions that it removes
 * @param equations its equations, which say which places it removes and adds
 */
public record Step(
    String rule,
    ImmutableList<String> places,
    ImmutableList<String> transitions,
    ImmutableList<Copy> copies,
    ImmutableList<String> removedTransitions,
    ImmutableList<Equation> equations) {
  /**
   * A new transition {@code id} with the effect of {@code source}, which needs {@code reads} more
   * tokens in {@code place}.
   */
  public record Copy(String id, String source, String place, long reads) {}
}
