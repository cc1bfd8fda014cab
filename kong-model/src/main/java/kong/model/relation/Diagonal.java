package kong.model.relation;

import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;

/**
 * The part of a {@link ConcurrencyRelation} that needs no matrix.
 *
 * @param live which places are not dead, that is, marked in some reachable marking
 * @param twice which places can hold two or more tokens
 */
public record Diagonal(Verdicts live, Verdicts twice) implements PartialResult<Diagonal> {
  public static Diagonal unknown(int places) {
    return new Diagonal(Verdicts.unknown(places), Verdicts.unknown(places));
  }

  /** What the initial marking of a net shows. */
  public static Diagonal initial(Net net) {
    Diagonal diagonal = unknown(net.placeCount());
    Bits.or(diagonal.live.sure(), net.initial().support());
    Bits.or(diagonal.twice.sure(), net.initial().atLeast(2));
    return diagonal;
  }

  @Override
  public long cells() {
    return live.size();
  }

  @Override
  public long open() {
    return live.open();
  }

  /** Throws if writes to the bits have made some place both sure and impossible. */
  public void requireConsistent(Net net) {
    requireNoClash(net, this);
  }

  private void requireNoClash(Net net, Diagonal other) {
    int p = live.nextClash(other.live, 0);
    if (p >= 0) {
      throw ClashException.together(net.placeId(p), net.placeId(p));
    }
    ClashException.requireNoneOnTwice(net, twice, other.twice);
  }

  @Override
  public void merge(Net net, Diagonal other) {
    requireNoClash(net, other);
    live.merge(other.live);
    twice.merge(other.twice);
  }

  @Override
  public Diagonal select(BitSelection places) {
    return new Diagonal(live.select(places), twice.select(places));
  }

  @Override
  public void mergePart(BitSelection places, Diagonal part) {
    live.mergePart(places, part.live);
    twice.mergePart(places, part.twice);
  }

  @Override
  public Diagonal copy() {
    return new Diagonal(live.copy(), twice.copy());
  }
}
