package kong.tfg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import kong.model.Equation;
import kong.model.Equation.Kind;
import kong.model.Marking;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Reduction;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.io.ReducedNetFile;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import org.eclipse.collections.impl.factory.Lists;

/** Graphs for tests: written out, or random with a set of markings said to be the residual ones. */
public final class Graphs {
  private Graphs() {}

  /** The original markings are all the solutions for the residual ones. */
  public record Sample(TokenFlowGraph graph, Set<Marking> residual, Set<Marking> original) {
    public ConcurrencyRelation residualRelation() {
      return relation(graph.residualCount(), residual);
    }

    public ConcurrencyRelation truth() {
      return relation(graph.placeCount(), original);
    }

    boolean isSafe() {
      return Bits.isEmpty(truth().twice().sure());
    }

    @Override
    public String toString() {
      return graph.reduction().equations().collect(ReducedNetFile::format).makeString("; ")
          + " over "
          + graph.reduction().residual()
          + residual;
    }
  }

  /** Takes place names parted by blanks, and equations such as {@code R p = q + 1}. */
  public static Reduction reduction(String places, String residual, String... equations) {
    List<Equation> parsed = new ArrayList<>();
    for (String text : equations) {
      List<String> words = Arrays.asList(text.replace(" +", "").split(" "));
      List<String> right = words.subList(3, words.size());
      Kind tag = words.get(0).equals("A") ? Kind.AGGLOMERATION : Kind.REDUNDANCY;
      parsed.add(
          new Equation(
              words.get(2).equals("<=") ? Kind.AT_MOST : tag,
              words.get(1),
              Lists.immutable.fromStream(right.stream().filter(word -> !word.matches("\\d+"))),
              right.stream().filter(word -> word.matches("\\d+")).mapToLong(Long::parseLong).sum(),
              parsed.size() + 1));
    }
    return new Reduction(
        net(places), net(residual), Lists.immutable.withAll(parsed), Lists.immutable.empty());
  }

  private static Net net(String places) {
    NetBuilder net = new NetBuilder("test");
    Arrays.stream(places.split(" ")).filter(id -> !id.isEmpty()).forEach(id -> net.place(id, 0));
    return net.build();
  }

  public static Stream<Sample> samples(long seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(() -> sample(random)).limit(count);
  }

  public static Stream<Sample> safeSamples(long seed, int count) {
    return samples(seed, Integer.MAX_VALUE).filter(Sample::isSafe).limit(count);
  }

  private static Sample sample(Random random) {
    boolean heavy = random.nextInt(3) == 0;
    TokenFlowGraph graph = graph(random, random.nextInt(1, 10), heavy);
    Set<Marking> residual = new HashSet<>();
    Set<Marking> original = new HashSet<>();
    for (int i = random.nextInt(1, 5); i > 0; i--) {
      long[] tokens = new long[graph.residualCount()];
      Arrays.setAll(tokens, r -> random.nextInt(3) > 0 ? 0 : heavy ? random.nextInt(1, 3) : 1);
      residual.add(Marking.of(tokens));
      new Solutions(graph, Marking.of(tokens)).forEachRemaining(original::add);
    }
    return new Sample(graph, residual, original);
  }

  /** Removes places as a reducer would, but by equations drawn at random. */
  private static TokenFlowGraph graph(Random random, int size, boolean heavy) {
    List<String> left = new ArrayList<>();
    for (int p = 0; p < size; p++) {
      left.add("p" + p);
    }
    String places = String.join(" ", left);
    List<String> equations = new ArrayList<>();
    for (int step = random.nextInt(size + 2); step > 0 && !left.isEmpty(); step--) {
      Collections.shuffle(left, random);
      String first = left.remove(0);
      int constant = random.nextInt(heavy ? 3 : 2);
      int kind = left.isEmpty() ? 0 : random.nextInt(9);
      List<String> terms = left.subList(0, Math.min(left.size(), random.nextInt(1, 3)));
      if (kind == 0) {
        equations.add("R " + first + (random.nextBoolean() ? " = " : " <= ") + constant);
      } else if (kind < 5) {
        equations.add("R " + first + " = " + String.join(" + ", terms) + (kind == 1 ? " + 1" : ""));
      } else {
        equations.add("A a" + step + " = " + first + " + " + String.join(" + ", terms));
        terms.clear();
        left.add("a" + step);
      }
    }
    return TokenFlowGraph.of(
        reduction(places, String.join(" ", left), equations.toArray(String[]::new)));
  }

  public static ConcurrencyRelation relation(int places, Collection<Marking> markings) {
    BitMatrix sure = BitMatrix.empty(places);
    long[] twice = Bits.empty(places);
    for (Marking marking : markings) {
      long[] marked = marking.support();
      for (int p : Bits.toArray(marked)) {
        Bits.or(sure.row(p), marked);
        if (marking.tokens(p) > 1) {
          Bits.set(twice, p);
        }
      }
    }
    return new ConcurrencyRelation(sure, sure.copy(), new Verdicts(places, twice, twice.clone()));
  }

  /** Forgets about half of the cells of a complete relation, and all about {@code twice}. */
  public static ConcurrencyRelation forget(ConcurrencyRelation truth, Random random) {
    ConcurrencyRelation partial = ConcurrencyRelation.unknown(truth.size());
    for (int p = 0; p < truth.size(); p++) {
      for (int q = 0; q <= p; q++) {
        if (random.nextBoolean()) {
          continue;
        }
        if (truth.sure().get(p, q)) {
          partial.sure().setPair(p, q);
          partial.sure().setPair(p, p);
          partial.sure().setPair(q, q);
        } else {
          partial.possible().clearPair(p, q);
        }
      }
    }
    return partial;
  }
}
