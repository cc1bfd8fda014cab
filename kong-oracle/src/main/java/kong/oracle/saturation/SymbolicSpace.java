package kong.oracle.saturation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import kong.model.Arcs;
import kong.model.BitMatrix;
import kong.model.Bits;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Relation;
import kong.oracle.OracleOptions;
import kong.oracle.core.Board;
import kong.oracle.core.Heap;
import kong.oracle.core.Question;
import kong.oracle.core.Scheduler;
import kong.oracle.core.Task;

/** All reachable markings of a safe net, as a decision diagram. Each question costs one pass. */
public final class SymbolicSpace implements SymbolicOutcome {
  private final Diagram diagram;
  private final Relation relation;

  private SymbolicSpace(Diagram diagram, Relation relation) {
    this.diagram = diagram;
    this.relation = relation;
  }

  /**
   * Saturates a net. Safety is checked, never assumed.
   *
   * @throws kong.model.ClashException if a marking refutes the units that the net declares safe
   */
  public static SymbolicOutcome build(Net net, int threads, Budget budget) {
    return build(
        net, new OracleOptions(threads, 0, Set.of(), -1, share -> {}), budget, board -> List.of());
  }

  /** As above, on cores shared with some rival tasks. A rival that wins cancels the budget. */
  public static SymbolicOutcome build(
      Net net, OracleOptions options, Budget budget, Function<Board, List<Task>> rivals) {
    if (!Heap.available().reserve(2 * BitMatrix.bytes(net.placeCount()))) {
      return new GaveUp();
    }
    Relation relation = Relation.unknown(net.placeCount());
    Board board =
        new Board(net, relation, new Question(true, Bits.empty(net.placeCount())), options);
    Race race = new Race(board, 0);
    try {
      board.addGivens();
      List<Task> tasks = new ArrayList<>(race.tasks("saturation"));
      tasks.addAll(rivals.apply(board));
      Scheduler.run(tasks, options.threads(), budget, () -> race.isOver() ? 0 : 1);
    } finally {
      board.seal();
    }
    Diagram diagram = race.result();
    int unsafe = Bits.next(relation.twice().sure(), 0);
    return diagram != null
        ? new SymbolicSpace(diagram, relation)
        : unsafe >= 0 ? new Unsafe(unsafe) : new GaveUp();
  }

  /** The sum, over the markings, of the product of the weights of their marked places. */
  public BigInteger count(IntFunction<BigInteger> weight) {
    return diagram.fold(weight, BigInteger.ONE, BigInteger::add, BigInteger::multiply);
  }

  /** The greatest sum of the weights of places that are marked together. */
  public long maxWeight(IntToLongFunction weight) {
    return diagram
        .fold(
            p -> BigInteger.valueOf(weight.applyAsLong(p)),
            BigInteger.ZERO,
            BigInteger::max,
            BigInteger::add)
        .longValueExact();
  }

  public boolean contains(Marking marking) {
    int[] marked = Bits.toArray(marking.support());
    for (int p : marked) {
      if (marking.tokens(p) > 1) {
        return false;
      }
    }
    return diagram.marks(marked, true);
  }

  /** Whether some marking enables a transition with these inputs. */
  public boolean covers(Arcs inputs) {
    if (!inputs.isOrdinary()) {
      return false;
    }
    return switch (inputs.size()) {
      case 1, 2 -> relation.sure().get(inputs.node(0), inputs.node(inputs.size() - 1));
      default -> diagram.marks(inputs.nodes(), false);
    };
  }

  /** The complete concurrency relation. */
  public Relation relation() {
    return relation;
  }
}
