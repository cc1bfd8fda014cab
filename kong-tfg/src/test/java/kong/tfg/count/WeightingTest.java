package kong.tfg.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.TokenSum;
import kong.tfg.Graphs;
import kong.tfg.Graphs.Sample;
import kong.tfg.Solutions;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.SumProjection;
import org.junit.jupiter.api.Test;

class WeightingTest {
  private static final BigInteger MOST = BigInteger.valueOf(Long.MAX_VALUE);

  private static PolynomialWeighting polynomial(TokenFlowGraph graph, long most) {
    long[] bounds = new long[graph.residualCount()];
    Arrays.fill(bounds, most);
    return new PolynomialWeighting(graph, bounds, Long.MAX_VALUE, Budget.unlimited());
  }

  private static TokenFlowGraph graph(String places, String residual, String... equations) {
    return TokenFlowGraph.of(Graphs.reduction(places, residual, equations));
  }

  /** Draws from the leaves of the graph so far, so that a sum may have a node and its own part. */
  private static TokenFlowGraph tangled(Random random) {
    List<String> nodes = new ArrayList<>(List.of("r0", "r1"));
    List<String> leaves = new ArrayList<>(nodes);
    List<String> equations = new ArrayList<>();
    for (int step = random.nextInt(2, 8); step > 0; step--) {
      String v = "v" + step;
      Collections.shuffle(nodes, random);
      int kind = random.nextInt(8);
      if (kind < 4) {
        String whole = leaves.remove(random.nextInt(leaves.size()));
        equations.add("A " + whole + " = " + v + " + w" + step);
        nodes.add("w" + step);
        leaves.add("w" + step);
      } else if (kind == 4) {
        equations.add("R " + v + (random.nextBoolean() ? " = 2" : " <= 2"));
      } else {
        String sum = String.join(" + ", nodes.subList(0, random.nextInt(1, 3)));
        equations.add("R " + v + " = " + sum + (kind == 5 ? " + 1" : ""));
      }
      nodes.add(v);
      leaves.add(v);
    }
    return graph(String.join(" ", leaves), "r0 r1", equations.toArray(String[]::new));
  }

  @Test
  void polynomialsCountTheMarkingsOfAnyNet() {
    for (Sample sample : Graphs.samples(3, 1000).toList()) {
      TokenWeighting weighting = polynomial(sample.graph(), 2);
      assertThat(sample.residual().stream().map(weighting::of).reduce(BigInteger::add))
          .as("%s", sample)
          .hasValue(BigInteger.valueOf(sample.original().size()));
    }
  }

  @Test
  void tangledGraphsAreWeighedAsTheirSolutionsAre() {
    Random random = new Random(4);
    for (int round = 0; round < 600; round++) {
      TokenFlowGraph graph = tangled(random);
      Marking residual = Marking.of(random.nextInt(4), random.nextInt(4));
      long[] coefficients = random.longs(graph.placeCount(), 0, 4).toArray();
      long count = 0;
      long most = Long.MIN_VALUE;
      for (Solutions all = new Solutions(graph, residual); all.hasNext(); count++) {
        Marking marking = all.next();
        IntStream places = IntStream.range(0, coefficients.length);
        most = Math.max(most, places.mapToLong(p -> coefficients[p] * marking.tokens(p)).sum());
      }
      String shown = graph.reduction().equations() + " " + residual;
      assertThat(polynomial(graph, 3).of(residual)).as(shown).isEqualTo(count);
      assertThat(polynomial(graph, Long.MAX_VALUE).of(residual)).as(shown).isEqualTo(count);
      int[] terms =
          IntStream.range(0, coefficients.length).filter(p -> coefficients[p] > 0).toArray();
      Arcs sum = Arcs.of(terms, Arrays.stream(coefficients).filter(c -> c > 0).toArray());
      SumProjection.Projected projected = new SumProjection(graph).project(sum);
      assertThat(projected.constant().add(TokenSum.value(projected.terms(), residual)))
          .as(shown)
          .isEqualTo(most);
    }
  }

  @Test
  void countsTokensUpToTheLargestLong() {
    // For each q from 0 to n, the sum s holds q + n tokens and splits them in q + n + 1 ways.
    TokenFlowGraph graph = graph("p q r x y", "a r", "A s = x + y", "R s = q + r", "A a = p + q");
    BigInteger next = MOST.add(BigInteger.ONE);
    Marking full = Marking.of(Long.MAX_VALUE, Long.MAX_VALUE);
    assertThat(polynomial(graph, Long.MAX_VALUE).of(full))
        .isEqualTo(next.multiply(next).add(MOST.multiply(next).shiftRight(1)));
    assertThat(new LinearWeighting(graph, Measure.MAX_TOKENS).of(full))
        .isEqualTo(MOST.shiftLeft(2));
  }

  @Test
  void stopsWhenTheWorkIsSpent() {
    TokenFlowGraph graph = graph("q r x y", "q r", "A s = x + y", "R s = q + r");
    assertThatThrownBy(
            () -> new PolynomialWeighting(graph, new long[] {9, 9}, 2, Budget.unlimited()))
        .isInstanceOf(TooCostlyException.class);
  }
}
