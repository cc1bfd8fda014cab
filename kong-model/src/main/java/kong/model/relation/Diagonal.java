package kong.model.relation;

/**
 * The part of a {@link ConcurrencyRelation} that needs no matrix.
 *
 * @param live which places are not dead
 * @param twice which places can hold two or more tokens
 */
public record Diagonal(Verdicts live, Verdicts twice) {
  public static Diagonal unknown(int places) {
    return new Diagonal(Verdicts.unknown(places), Verdicts.unknown(places));
  }
}
