package kong.lesson;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.tfg.Axioms;
import kong.tfg.Matrix;
import kong.tfg.StepListener;
import kong.tfg.TokenFlowGraph;

/**
 * One run of {@link Matrix} and {@link Axioms}, for the page to play back. A step is a list that
 * starts with its kind, and names nodes by their numbers on the page.
 *
 * <ul>
 *   <li>A {@link StepListener.Line} has its nodes v and w, or the two sets of a product.
 *   <li>"return" has a node and its successors.
 *   <li>"zeros" and "axioms" have the number of an equation or -1, and then a list with three
 *       numbers for each new 0: its two nodes, and its axiom or 0.
 * </ul>
 */
final class AlgorithmRecording implements StepListener {
  /** The most nodes for which a run is recorded. Its steps grow with their square. */
  static final int MOST_NODES = 400;

  /** The most cells that all runs fill together. More runs let the reader hide more cells. */
  private static final int MOST_CELLS = 60_000;

  /** Up to this many residual cells, every set of them may get a run. */
  private static final int FEW_CELLS = 6;

  private static final List<Line> AXIOMS = List.copyOf(EnumSet.range(Line.AXIOM_1, Line.AXIOM_6));

  private final int[] onPage;
  private final List<List<?>> steps = new ArrayList<>();
  private Set<Integer> these = new LinkedHashSet<>();
  private Set<Integer> those = new LinkedHashSet<>();
  private List<Integer> zeros = new ArrayList<>();
  private int equation = -1;

  private AlgorithmRecording(int[] onPage) {
    this.onPage = onPage;
  }

  /**
   * The runs with no residual cell hidden, with all, and with as many other choices as fit. The key
   * of a run is "all", or the numbers of its hidden cells, row by row, joined by commas.
   */
  static Map<String, List<List<?>>> runs(
      TokenFlowGraph graph, int[] onPage, ConcurrencyRelation residual, boolean safe) {
    int cells = (int) residual.cells();
    long room = MOST_CELLS / (1 + graph.size() * (graph.size() + 1L) / 2);
    Map<String, IntPredicate> choices = new LinkedHashMap<>();
    choices.put("", cell -> false);
    choices.put("all", cell -> true);
    if (cells <= FEW_CELLS && (1 << cells) <= room) {
      for (int bits = 1; bits < (1 << cells) - 1; bits++) {
        int set = bits;
        IntPredicate hidden = cell -> (set >> cell & 1) == 1;
        List<String> key =
            IntStream.range(0, cells).filter(hidden).mapToObj(Integer::toString).toList();
        choices.put(String.join(",", key), hidden);
      }
    } else if (cells <= room) {
      IntStream.range(0, cells).forEach(one -> choices.put("" + one, cell -> cell == one));
    }
    Map<String, List<List<?>>> runs = new LinkedHashMap<>();
    choices.forEach(
        (key, hidden) ->
            runs.put(
                key, new AlgorithmRecording(onPage).run(graph, without(residual, hidden), safe)));
    return runs;
  }

  /** A root whose own cell is hidden is not known to hold two tokens either. */
  private static ConcurrencyRelation without(ConcurrencyRelation relation, IntPredicate hidden) {
    ConcurrencyRelation rest =
        new ConcurrencyRelation(
            relation.sure().copy(), relation.possible().copy(), relation.twice().copy());
    for (int i = 0, cell = 0; i < relation.size(); i++) {
      for (int j = 0; j <= i; j++, cell++) {
        if (hidden.test(cell)) {
          rest.sure().clearPair(i, j);
          rest.possible().setPair(i, j);
        }
      }
      if (!rest.sure().get(i, i)) {
        Bits.clear(rest.twice().sure(), i);
      }
    }
    return rest;
  }

  private List<List<?>> run(TokenFlowGraph graph, ConcurrencyRelation residual, boolean safe) {
    Matrix.of(graph, residual, this);
    BitMatrix zero = Axioms.zerosOfRoots(graph, residual);
    for (int v = 0; v < graph.size(); v++) {
      for (int w = 0; w <= v; w++) {
        if (zero.get(v, w)) {
          zeros.addAll(List.of(onPage[v], onPage[w], 0));
        }
      }
    }
    steps.add(List.of("zeros", -1, zeros));
    zeros = new ArrayList<>();
    Axioms.close(graph, zero, residual.twice(), safe, this);
    return steps;
  }

  @Override
  public void step(Line line, int v, int w) {
    if (AXIOMS.contains(line)) {
      if (zeros.isEmpty()) {
        steps.add(List.of("axioms", equation, zeros));
      }
      zeros.addAll(List.of(onPage[v], onPage[w], AXIOMS.indexOf(line) + 1));
    } else if (line == Line.ROOT_PRODUCT || line == Line.REDUNDANCY_PRODUCT) {
      if (these.isEmpty()) {
        steps.add(List.of(line, these, those));
      }
      these.add(onPage[v]);
      those.add(onPage[w]);
    } else {
      add(List.of(line, onPage[v], onPage[w]));
    }
  }

  @Override
  public void returns(int v, Set<Integer> successors) {
    add(List.of("return", onPage[v], successors.stream().map(w -> onPage[w]).toList()));
  }

  @Override
  public void equation(int number) {
    equation = number;
    zeros = new ArrayList<>();
  }

  /** Any other step ends a product. */
  private void add(List<?> step) {
    steps.add(step);
    these = new LinkedHashSet<>();
    those = new LinkedHashSet<>();
  }
}
