package kong.oracle.saturation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.Question;
import kong.oracle.core.SharedRelation;
import kong.oracle.mdd.DecisionDiagram;
import kong.oracle.schedule.MemoryQuota;
import kong.oracle.schedule.Scheduler;
import kong.oracle.schedule.Task;

/** All reachable markings of a safe net, as a decision diagram. Each question costs one pass. */
public final class SymbolicSpace implements SymbolicOutcome {
  private final DecisionDiagram diagram;
  private final ConcurrencyRelation relation;

  private SymbolicSpace(DecisionDiagram diagram, ConcurrencyRelation relation) {
    this.diagram = diagram;
    this.relation = relation;
  }

  /**
   * Saturates a net. Safety is checked, never assumed.
   *
   * @throws kong.model.relation.ClashException if a marking refutes the units that the net declares
   *     safe
   */
  public static SymbolicOutcome build(Net net, int threads, Budget budget) {
    return build(
        net, new OracleOptions(threads, 0, Set.of(), -1, share -> {}), budget, board -> List.of());
  }

  /** As above, on cores shared with some rival tasks. A rival that wins cancels the budget. */
  public static SymbolicOutcome build(
      Net net, OracleOptions options, Budget budget, Function<SharedRelation, List<Task>> rivals) {
    if (!MemoryQuota.available().reserve(2 * BitMatrix.bytes(net.placeCount()))) {
      return new GaveUp();
    }
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    SharedRelation board =
        new SharedRelation(
            net, relation, new Question(true, Bits.empty(net.placeCount())), options);
    Race race = new Race(board, 0);
    try {
      board.addGivens();
      List<Task> tasks = new ArrayList<>(race.tasks("saturation"));
      tasks.addAll(rivals.apply(board));
      Scheduler.run(tasks, options.threads(), budget, () -> race.isOver() ? 0 : 1);
    } finally {
      board.seal();
    }
    DecisionDiagram diagram = race.result();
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
  public ConcurrencyRelation relation() {
    return relation;
  }
}
