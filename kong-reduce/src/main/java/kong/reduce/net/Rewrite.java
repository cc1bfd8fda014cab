package kong.reduce.net;

import java.util.List;
import kong.model.Equation;
import org.jspecify.annotations.Nullable;

/**
 * A match of a rule, with the change that it asks for.
 *
 * @param kind the equation it leaves, if any
 * @param places the pattern's places. A redundancy removes the first and sums the others; an
 *     agglomeration merges them all
 * @param constant the equation's constant
 * @param transitions the pattern's transitions
 * @param copies the transitions to add
 * @param removed the transitions to remove
 */
public record Rewrite(
    Equation.@Nullable Kind kind,
    List<Place> places,
    long constant,
    List<Transition> transitions,
    List<Copy> copies,
    List<Transition> removed) {
  /** A transition like {@code source} that reads {@code reads} more tokens in {@code place}. */
  public record Copy(Transition source, Place place, long reads) {}

  /** Removes transitions that never fire, for want of tokens in these places. */
  public static Rewrite dead(List<Transition> transitions, List<Place> because) {
    return new Rewrite(null, because, 0, transitions, List.of(), transitions);
  }

  /** Removes the first transition, whose work the others do. */
  public static Rewrite redundant(List<Transition> transitions) {
    return new Rewrite(null, List.of(), 0, transitions, List.of(), List.of(transitions.get(0)));
  }

  /** Whether one place can hold the tokens of all these, which an agglomeration requires. */
  public static boolean tokensFit(List<Place> parts) {
    long room = Long.MAX_VALUE;
    for (int i = 0; i < parts.size() && room >= 0; i++) {
      room -= parts.get(i).tokens;
    }
    return room >= 0;
  }

  /** Merges places, and removes the moves between them, which no longer do anything. */
  public static Rewrite agglomerate(List<Place> parts, List<Transition> moves) {
    return new Rewrite(Equation.Kind.AGGLOMERATION, parts, 0, moves, List.of(), moves);
  }

  /** Merges places, and leaves the transitions that justify it. */
  public static Rewrite agglomerateBy(List<Place> parts, List<Transition> transitions) {
    return new Rewrite(Equation.Kind.AGGLOMERATION, parts, 0, transitions, List.of(), List.of());
  }

  /** Removes the first place, which is the sum of the others and a constant. */
  public static Rewrite sum(
      List<Place> places, long constant, List<Transition> removed, List<Copy> copies) {
    return new Rewrite(Equation.Kind.REDUNDANCY, places, constant, removed, copies, removed);
  }

  /** Removes a place that never changes, and the transitions that it blocks. */
  public static Rewrite constant(Place place) {
    return sum(List.of(place), place.tokens, place.blocked(), List.of());
  }
}
