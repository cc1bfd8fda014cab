package kong.oracle;

import java.util.List;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.oracle.core.Engine;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.MemoryQuota;

/**
 * Decides the concurrency relation of a net with a portfolio of engines.
 *
 * <p>Results are written in place and are sound whenever a call ends, even by an {@link
 * OutOfMemoryError}, and they do not change afterwards. What they hold at first is taken on trust,
 * and so are the net's units if it declares them safe; {@link kong.model.relation.ClashException}
 * reports a marking that refutes either.
 */
public final class Oracle {
  private Oracle() {}

  public static List<String> engines() {
    return Engines.all().stream().map(Engine::name).toList();
  }

  /** What the engine of this name can give. Any other source of cells may give both digits. */
  public static Engine.Gives gives(String engine) {
    return Engines.all().stream()
        .filter(known -> known.name().equals(engine))
        .map(Engine::gives)
        .findAny()
        .orElse(Engine.Gives.BOTH);
  }

  /** Whether the heap has room for the two matrices of a relation and for one of an engine. */
  public static boolean hasRoomForMatrices(Net net) {
    return MemoryQuota.fits(3 * BitMatrix.bytes(net.placeCount()));
  }

  /**
   * Works until every cell of the matrix is decided, and {@code twice} for the places in {@code
   * twiceWanted}; or the budget is spent; or no engine can make progress.
   */
  public static List<Contribution> concurrent(
      Net net,
      ConcurrencyRelation relation,
      long[] twiceWanted,
      OracleOptions options,
      Budget budget) {
    return Portfolio.solve(
        new SharedRelation(net, relation, new Question(true, twiceWanted), options), budget);
  }

  /** Decides which places are dead. It uses matrices only for hard places, if they fit. */
  public static List<Contribution> dead(
      Net net, Diagonal diagonal, OracleOptions options, Budget budget) {
    return new DeadPlaceSearch(net, diagonal, options).solve(budget);
  }
}
