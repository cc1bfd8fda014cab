package kong.tfg;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.behaviour.BreadthFirstSearch;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.tfg.ConditionResult.Detail;

/**
 * Tests that two nets are E-equivalent, by exploring both in step: A1 to A3 of Definition 2.2 in
 * the paper. To refute A3 takes all the markings of one net and only some of the other's; to verify
 * it takes all of both.
 */
public final class EEquivalence {
  /** The least markings that a round adds. Smaller rounds notice a counterexample sooner. */
  private static final int ROUND = 1024;

  /** The heap that one marking of each net takes beside its tokens. */
  private static final int OVERHEAD_BYTES = 224;

  private final TokenFlowGraph graph;
  private final Budget budget;
  private final Net n1;
  private final Net n2;
  private final BreadthFirstSearch reached1;
  private final BreadthFirstSearch reached2;
  private final Map<Condition, Detail> refuted = new EnumMap<>(Condition.class);
  private final Map<Condition, Counterexample> runs = new EnumMap<>(Condition.class);

  // These count the markings that have passed A1, and each direction of A3.
  private int consistent;
  private int projected;
  private int expanded;

  private EEquivalence(TokenFlowGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    n1 = graph.reduction().original();
    n2 = graph.reduction().residual();
    reached1 = new BreadthFirstSearch(n1);
    reached2 = new BreadthFirstSearch(n2);
  }

  /** The results for A1, A2 and A3, within the budget and a third of the heap. */
  public static List<ConditionResult> check(TokenFlowGraph graph, Budget budget) {
    return new EEquivalence(graph, budget).run();
  }

  private List<ConditionResult> run() {
    long bytes = 8L * (n1.placeCount() + n2.placeCount()) + OVERHEAD_BYTES;
    long most = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 3 / bytes);
    long limit = 0;
    try {
      a2();
      do {
        limit = Math.min(most, limit + limit / 4 + ROUND);
        reached2.grow(limit, budget);
        reached1.grow(limit, budget);
        a1();
        a3FromOriginal();
        a3FromResidual();
      } while (limit < most && !isDecided() && !budget.isSpent());
    } catch (ArithmeticException overflow) {
      // A token count is beyond 63 bits, so what has not been tested by now stays undecided.
    }
    boolean a1 = reached1.isComplete() && consistent == reached1.size();
    boolean a3 = isExplored() && projected == reached1.size() && expanded == reached2.size();
    String both =
        extent(reached1.isComplete(), reached1.size())
            + (" of the net, " + extent(reached2.isComplete(), reached2.size()));
    return List.of(
        result(Condition.A1, a1, "explored " + extent(a1, consistent) + " of the net"),
        result(Condition.A2, limit > 0, limit > 0 ? "" : "too many tokens"),
        result(Condition.A3, a3, "explored " + both + " of the residual net"));
  }

  private boolean isExplored() {
    return reached1.isComplete() && reached2.isComplete();
  }

  private boolean isDecided() {
    return refuted.containsKey(Condition.A1) || refuted.containsKey(Condition.A3) || isExplored();
  }

  /**
   * A1: every reachable marking satisfies E. Only the original net needs the test, since the
   * residual places are roots, and any tokens in the roots extend to a solution.
   */
  private void a1() {
    for (; consistent < reached1.size() && !budget.isSpent(); consistent++) {
      Equation broken = Configuration.of(graph, reached1.get(consistent)).broken().orElse(null);
      if (broken != null) {
        refute(Condition.A1, "the net " + reaches(n1, reached1, consistent) + ", which", broken);
        runs.put(Condition.A1, new Counterexample(false, path(reached1, consistent), broken, null));
        return;
      }
    }
  }

  /** A2: the two initial markings satisfy E together. */
  private void a2() {
    Configuration start = Configuration.of(graph, n1.initial());
    String subject = "the initial marking " + show(n1, n1.initial());
    Equation broken = start.broken().orElse(null);
    if (broken != null) {
      refute(Condition.A2, subject, broken);
      runs.put(Condition.A2, new Counterexample(false, List.of(), broken, null));
    } else if (!start.residual().equals(n2.initial())) {
      String actual = ", but the residual net starts from " + show(n2, n2.initial());
      String expected = subject + " becomes " + show(n2, start.residual());
      refuted.put(Condition.A2, new Detail(expected + actual, 0));
      runs.put(Condition.A2, new Counterexample(false, List.of(), null, start.residual()));
    }
  }

  /** A3, one way: the residual marking that is compatible with a reachable one is reachable. */
  private void a3FromOriginal() {
    for (; reached2.isComplete() && projected < reached1.size() && !budget.isSpent(); projected++) {
      Configuration c = Configuration.of(graph, reached1.get(projected));
      if (c.broken().isEmpty() && !reached2.contains(c.residual())) {
        refuteA3("net " + reaches(n1, reached1, projected), "residual net", show(n2, c.residual()));
        runs.put(
            Condition.A3, new Counterexample(false, path(reached1, projected), null, c.residual()));
        return;
      }
    }
  }

  /**
   * A3, the other way: every marking that is compatible with a reachable residual one is reachable.
   * They are all distinct, so this stops within as many steps as the net has markings.
   */
  private void a3FromResidual() {
    boolean open = !refuted.containsKey(Condition.A3);
    for (; open && reached1.isComplete() && expanded < reached2.size(); expanded++) {
      for (Solutions all = new Solutions(graph, reached2.get(expanded)); all.hasNext(); ) {
        Marking marking = all.next();
        if (budget.isSpent()) {
          return;
        } else if (!reached1.contains(marking)) {
          refuteA3("residual net " + reaches(n2, reached2, expanded), "net", show(n1, marking));
          runs.put(Condition.A3, new Counterexample(true, path(reached2, expanded), null, marking));
          return;
        }
      }
    }
  }

  private void refute(Condition condition, String subject, Equation broken) {
    String text = subject + " breaks " + Violation.quote(broken);
    refuted.put(condition, new Detail(text, broken.line()));
  }

  private void refuteA3(String reached, String otherNet, String missing) {
    String lack = ", but the " + otherNet + " cannot reach the compatible " + missing;
    refuted.put(Condition.A3, new Detail("the " + reached + lack, 0));
  }

  private ConditionResult result(Condition condition, boolean verified, String remark) {
    Detail detail = refuted.getOrDefault(condition, new Detail(remark, 0));
    Truth holds = refuted.containsKey(condition) ? Truth.NO : Truth.of(verified, true);
    List<Detail> details = detail.text().isEmpty() ? List.of() : List.of(detail);
    return new ConditionResult(
        condition.label(), condition.meaning(), holds, details, runs.get(condition));
  }

  private static List<Integer> path(BreadthFirstSearch search, int i) {
    return Arrays.stream(search.pathTo(i)).boxed().toList();
  }

  private static String extent(boolean all, int markings) {
    return switch (markings) {
      case 0 -> "no marking";
      case 1 -> all ? "the one marking" : "the first marking";
      default -> (all ? "all " : "the first ") + markings + " markings";
    };
  }

  private static String reaches(Net net, BreadthFirstSearch search, int i) {
    PlaceLabels labels = PlaceLabels.ofTransitions(net);
    Stream<String> path = Arrays.stream(search.pathTo(i)).mapToObj(labels::get);
    String firing = " by firing " + path.map(MarkingFormat::spell).collect(Collectors.joining(" "));
    String marking = show(net, search.get(i));
    return i == 0 ? "starts from " + marking : "reaches " + marking + firing;
  }

  private static String show(Net net, Marking marking) {
    return "[" + MarkingFormat.format(net, marking) + "]";
  }
}
