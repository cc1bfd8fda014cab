package kong.reduce.cover;

/**
 * A rule that keeps what can be covered: a marking of the places that it leaves is below some
 * reachable marking afterwards exactly if it was before. Two places are concurrent when a token in
 * each can be covered, so their cell is kept. Each rule rests on monotonicity, that a token never
 * disables a transition, and so holds for nets that are not safe too.
 */
@FunctionalInterface
interface CoverRule {
  /** Applies the rule wherever it matches, keeps the wanted places, and says if it matched. */
  boolean apply(CoverNet net, long[] wanted);
}
