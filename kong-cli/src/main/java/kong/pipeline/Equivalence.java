package kong.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import kong.model.Budget;
import kong.model.Equation;
import kong.model.Marking;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.ReducedNetFile;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.Truth;
import kong.pipeline.Finding.Detail;
import kong.tfg.Configuration;
import kong.tfg.Solutions;
import kong.tfg.TokenFlowGraph;
import org.jspecify.annotations.Nullable;

/**
 * Tests the paper's conditions A1 to A3 of an E-equivalence, by exploring both nets in step.
 *
 * <p>With a well-formed graph, every residual marking satisfies the equations, and a marking of the
 * original net that satisfies them fixes one residual marking. To refute A3 takes all the markings
 * of one net and only some of the other's; to verify it takes all of both.
 */
final class Equivalence {
  private static final int FIRST_LIMIT = 1024;
  private static final int BYTES_PER_ENTRY = 80;

  private enum Condition {
    A1("reachable markings satisfy the equations"),
    A2("the initial markings are compatible"),
    A3("of two compatible markings, both or neither is reachable");

    private final String meaning;

    Condition(String meaning) {
      this.meaning = meaning;
    }

    Finding finding(@Nullable Detail refutation, boolean verified, String remark) {
      if (refutation != null) {
        return new Finding(name(), meaning, Truth.NO, List.of(refutation));
      }
      List<Detail> details = remark.isEmpty() ? List.of() : List.of(new Detail(remark, 0));
      return new Finding(name(), meaning, verified ? Truth.YES : Truth.UNKNOWN, details);
    }
  }

  private final TokenFlowGraph graph;
  private final Net net;
  private final Net residual;
  private final Budget budget;
  private final Exploration large;
  private final Exploration small;
  private @Nullable Detail inconsistent;
  private @Nullable Detail unmatched;

  // How many markings have passed each test.
  private int consistent;
  private int projected;
  private int expanded;

  private Equivalence(TokenFlowGraph graph, Budget budget) {
    this.graph = graph;
    this.budget = budget;
    net = graph.reduction().original();
    residual = graph.reduction().residual();
    large = new Exploration(net);
    small = new Exploration(residual);
  }

  /** A1, A2 and A3, within the budget and a third of the heap. */
  static List<Finding> check(TokenFlowGraph graph, Budget budget) {
    Equivalence check = new Equivalence(graph, budget);
    Detail start = null;
    boolean started = false;
    try {
      start = check.compareStarts();
      started = true;
      check.explore();
    } catch (ArithmeticException overflow) {
      // Token counts beyond 63 bits: what has not been tested by now stays undecided.
    }
    return List.of(check.consistency(), compatibility(start, started), check.reachability());
  }

  /** A1, A2 and A3 when there is no graph to test them with. */
  static List<Finding> untested() {
    return Arrays.stream(Condition.values())
        .map(
            condition -> condition.finding(null, false, "not tested: the graph is not well-formed"))
        .toList();
  }

  private @Nullable Detail compareStarts() {
    Configuration start = Configuration.of(graph, net.initial());
    String subject = "the initial marking " + show(net, net.initial());
    Equation broken = start.broken().orElse(null);
    if (broken != null) {
      return breaks(subject, broken);
    }
    if (start.residual().equals(residual.initial())) {
      return null;
    }
    String expected = subject + " becomes " + show(residual, start.residual());
    return new Detail(
        expected + ", but the reduced net starts from " + show(residual, residual.initial()), 0);
  }

  private void explore() {
    long bytes = 8L * (net.placeCount() + residual.placeCount()) + 2 * BYTES_PER_ENTRY;
    long most = Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 3 / bytes);
    long limit = 0;
    do {
      limit = Math.min(most, limit + limit / 4 + FIRST_LIMIT);
      small.grow(limit, budget);
      large.grow(limit, budget);
      testEquations();
      testProjections();
      testSolutions();
    } while (limit < most && !isDecided() && !budget.isSpent());
  }

  /** Once A1 falls, the claim is lost, and A3 is not worth the wait. */
  private boolean isDecided() {
    return inconsistent != null || unmatched != null || (large.isComplete() && small.isComplete());
  }

  private void testEquations() {
    for (; consistent < large.size() && !budget.isSpent(); consistent++) {
      Equation broken = Configuration.of(graph, large.get(consistent)).broken().orElse(null);
      if (broken != null) {
        inconsistent = breaks("the net " + reaches(net, large, consistent) + ", which", broken);
        return;
      }
    }
  }

  private void testProjections() {
    for (; small.isComplete() && projected < large.size() && !budget.isSpent(); projected++) {
      Configuration configuration = Configuration.of(graph, large.get(projected));
      Marking image = configuration.residual();
      if (configuration.broken().isEmpty() && !small.contains(image)) {
        unmatched =
            unmatched("net", reaches(net, large, projected), "reduced net", residual, image);
        return;
      }
    }
  }

  /** Solutions are all distinct, so this stops within as many steps as the net has markings. */
  private void testSolutions() {
    for (; unmatched == null && large.isComplete() && expanded < small.size(); expanded++) {
      Solutions solutions = new Solutions(graph, small.get(expanded));
      while (solutions.hasNext()) {
        if (budget.isSpent()) {
          return;
        }
        Marking marking = solutions.next();
        if (!large.contains(marking)) {
          String reached = reaches(residual, small, expanded);
          unmatched = unmatched("reduced net", reached, "net", net, marking);
          return;
        }
      }
    }
  }

  private Finding consistency() {
    boolean verified = large.isComplete() && consistent == large.size();
    String detail = "explored " + extent(verified, consistent) + " of the net";
    return Condition.A1.finding(inconsistent, verified, detail);
  }

  private static Finding compatibility(@Nullable Detail refutation, boolean tested) {
    String detail = tested ? "" : "too many tokens";
    return Condition.A2.finding(refutation, tested, detail);
  }

  private Finding reachability() {
    boolean both = large.isComplete() && small.isComplete();
    boolean verified = both && projected == large.size() && expanded == small.size();
    String detail =
        "explored "
            + extent(large.isComplete(), large.size())
            + " of the net, "
            + extent(small.isComplete(), small.size())
            + " of the reduced net";
    return Condition.A3.finding(unmatched, verified, detail);
  }

  private static String extent(boolean all, int markings) {
    if (markings == 0) {
      return "no marking";
    }
    if (markings == 1) {
      return all ? "the one marking" : "the first marking";
    }
    return (all ? "all " : "the first ") + markings + " markings";
  }

  private static Detail breaks(String subject, Equation equation) {
    String text = ReducedNetFile.format(equation);
    return new Detail(subject + " breaks `" + text + "`", equation.line());
  }

  private static Detail unmatched(
      String one, String reaches, String other, Net otherNet, Marking missing) {
    String lack = ", but the " + other + " cannot reach the compatible " + show(otherNet, missing);
    return new Detail("the " + one + " " + reaches + lack, 0);
  }

  private static String reaches(Net net, Exploration exploration, int i) {
    if (i == 0) {
      return "starts from " + show(net, net.initial());
    }
    PlaceLabels labels = PlaceLabels.ofTransitions(net);
    StringJoiner path = new StringJoiner(" ");
    for (int t : exploration.pathTo(i)) {
      path.add(MarkingFormat.spell(labels.get(t)));
    }
    return "reaches " + show(net, exploration.get(i)) + " by firing " + path;
  }

  private static String show(Net net, Marking marking) {
    return "[" + MarkingFormat.format(net, marking) + "]";
  }
}
