package kong.tfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import kong.model.Equation;
import kong.model.Reduction;
import kong.model.bits.Bits;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tests that a Token Flow Graph is well-formed: T1 to T4 of Definition 3.2 in the paper, and the
 * two properties that its algorithm assumes beside them. Takes linear time.
 */
public final class WellFormedness {
  private final TokenFlowGraph graph;
  private final List<Violation> violations = new ArrayList<>();

  private WellFormedness(TokenFlowGraph graph) {
    this.graph = graph;
  }

  /** All that keeps the equations from forming a well-formed graph; of the cycles, only one. */
  public static List<Violation> violations(Reduction reduction) {
    return violations(new TokenFlowGraph(reduction));
  }

  static List<Violation> violations(TokenFlowGraph graph) {
    WellFormedness test = new WellFormedness(graph);
    test.t1();
    test.t2();
    test.t3();
    test.t4();
    test.roots();
    test.acyclic();
    return test.violations;
  }

  /**
   * T1: there are no unused names. The nodes are made from the names, so it remains to test that
   * each is a place of the original net or is inserted by an agglomeration.
   */
  private void t1() {
    long[] reported = Bits.empty(graph.size());
    for (NodeEquation sum : graph.equations()) {
      requireDefined(sum.node(), sum, reported);
      for (int v : sum.terms()) {
        requireDefined(v, sum, reported);
      }
    }
    for (int r = 0; r < graph.residualCount(); r++) {
      requireDefined(graph.root(r), null, reported);
    }
  }

  private void requireDefined(int v, @Nullable NodeEquation sum, long[] reported) {
    if (!isDefined(v) && !graph.isConstant(v) && !Bits.get(reported, v)) {
      Bits.set(reported, v);
      String subject = (sum == null ? "the residual place " : "") + graph.name(v);
      fail(Condition.T1, sum, subject + " is no place of the net, and no A equation makes it");
    }
  }

  private boolean isDefined(int v) {
    return graph.isPlace(v) || graph.insertion(v) != null;
  }

  /** T2: constants are roots. Only an agglomeration could draw an arc into one. */
  private void t2() {
    for (NodeEquation sum : graph.equations()) {
      if (sum.isAgglomeration() && sum.equation().hasConstant()) {
        fail(Condition.T2, sum, "a constant cannot be a part of an agglomeration");
      }
    }
  }

  /** T3: a node is removed only once, so all the arcs that enter it come from one equation. */
  private void t3() {
    for (NodeEquation sum : graph.equations()) {
      for (int v : sum.removed()) {
        if (!sum.equals(graph.removal(v))) {
          fail(Condition.T3, sum, already(v, "removed", graph.removal(v)));
        }
      }
    }
  }

  /**
   * T4: the arcs are all and only the equations. Reading the arcs back gives other equations if a
   * term occurs twice, if a node has two agglomerations, or if an inequality has terms.
   */
  private void t4() {
    @Nullable NodeEquation[] lastUse = new NodeEquation[graph.size()];
    for (NodeEquation sum : graph.equations()) {
      for (int v : sum.terms()) {
        if (sum.equals(lastUse[v])) {
          fail(Condition.T4, sum, graph.name(v) + " is counted twice, and an arc has no weight");
        }
        lastUse[v] = sum;
      }
      if (sum.isAgglomeration() && !sum.equals(graph.insertion(sum.node()))) {
        fail(Condition.T4, sum, already(sum.node(), "made", graph.insertion(sum.node())));
      } else if (sum.equation().kind() == Equation.Kind.AT_MOST
          && !sum.equation().terms().isEmpty()) {
        fail(Condition.T4, sum, "only a constant can bound a place");
      }
    }
  }

  /** The roots are exactly the constants and the places of the residual net. */
  private void roots() {
    for (int v = 0; v < graph.size(); v++) {
      if (graph.residualPlace(v) >= 0 && !graph.isRoot(v)) {
        String reason = graph.name(v) + " is removed, yet the residual net has it";
        fail(Condition.ROOTS, graph.removal(v), reason);
      } else if (graph.residualPlace(v) < 0 && graph.isRoot(v) && isDefined(v)) {
        String reason = graph.name(v) + " is not in the residual net, and no equation removes it";
        fail(Condition.ROOTS, graph.insertion(v), reason);
      }
    }
  }

  /**
   * The graph has no cycle. The paper derives this from T3, but p = q and q = p satisfy T3. Each
   * node that the topological order lacks has a parent that it lacks, so climbing ends on a cycle.
   */
  private void acyclic() {
    if (graph.order().length == graph.size()) {
      return;
    }
    long[] unsorted = Bits.full(graph.size());
    Arrays.stream(graph.order()).forEach(sorted -> Bits.clear(unsorted, sorted));
    IntIntHashMap next = new IntIntHashMap();
    int v = Bits.next(unsorted, 0);
    for (; !next.containsKey(v); v = next.get(v)) {
      IntStream parents = Arrays.stream(graph.parents(v));
      next.put(v, parents.filter(u -> Bits.get(unsorted, u)).findFirst().orElseThrow());
    }
    String through = next.get(v) == v ? "" : ", through " + graph.name(next.get(v));
    String reason = graph.name(v) + " takes its tokens from itself" + through;
    fail(Condition.ACYCLIC, graph.removal(v), reason);
  }

  private String already(int v, String verb, @Nullable NodeEquation earlier) {
    Equation equation = Objects.requireNonNull(earlier).equation();
    String line = equation.line() > 0 ? " (line " + equation.line() + ")" : "";
    return graph.name(v) + " is already " + verb + " by " + Violation.quote(equation) + line;
  }

  private void fail(Condition condition, @Nullable NodeEquation sum, String reason) {
    violations.add(new Violation(condition, sum == null ? null : sum.equation(), reason));
  }
}
