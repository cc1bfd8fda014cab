package kong.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import kong.decompose.UnitColouring.Request;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.io.NetFiles;
import kong.model.io.NetFormat;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.pipeline.Analysis;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineListener;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import org.junit.jupiter.api.Test;

class DecomposerTest {
  private static final Request BITS = new Request(false, false, 0);
  private static final Request UNITS = new Request(true, false, 0);

  private static Decomposer.Result run(Net net, Request request, Budget budget) {
    return new Decomposer(net, PipelineOptions.standard(), request, budget).run(null);
  }

  private static void assertSound(Net net, UnitColouring colouring) {
    BitMatrix truth = BruteForce.relation(net).sure();
    assertExclusive(net, colouring.partition(), truth);
    for (int p : colouring.clique()) {
      assertThat(Arrays.stream(colouring.clique())).as("%s", net).allMatch(q -> truth.get(p, q));
    }
  }

  private static void assertExclusive(Net net, Partition partition, BitMatrix truth) {
    assertThat(partition.units().stream().flatMapToInt(Arrays::stream).sorted().toArray())
        .isEqualTo(IntStream.range(0, net.placeCount()).toArray());
    assertThat(partition.units()).as("%s", net).allMatch(unit -> isExclusive(unit, truth));
  }

  private static boolean isExclusive(int[] unit, BitMatrix truth) {
    return Arrays.stream(unit)
        .allMatch(p -> Arrays.stream(unit).noneMatch(q -> p != q && truth.get(p, q)));
  }

  /** The least cost of any partition, by trying every unit for the first place of every subset. */
  private static int optimum(BitMatrix truth, IntUnaryOperator costOfSize) {
    int[] least = new int[1 << truth.size()];
    boolean[] exclusive = new boolean[least.length];
    exclusive[0] = true;
    for (int set = 1; set < least.length; set++) {
      int first = Integer.numberOfTrailingZeros(set);
      int rest = set & (set - 1);
      exclusive[set] = exclusive[rest] && (truth.row(first)[0] & rest) == 0;
      least[set] = Integer.MAX_VALUE;
      for (int unit = set; unit > 0; unit = (unit - 1) & set) {
        if (exclusive[unit] && (unit >> first & 1) == 1) {
          int cost = costOfSize.applyAsInt(Integer.bitCount(unit)) + least[set & ~unit];
          least[set] = Math.min(least[set], cost);
        }
      }
    }
    return least[least.length - 1];
  }

  @Test
  void reachesBothOptimaOnSmallSafeNets() {
    List<Net> nets = RandomNets.safe(1, 100).filter(net -> net.placeCount() <= 11).toList();
    assertThat(nets).hasSizeGreaterThan(30);
    for (Net net : nets) {
      BitMatrix truth = BruteForce.relation(net).sure();
      Decomposer.Result bits = run(net, BITS, Budget.unlimited());
      Decomposer.Result units = run(net, UNITS, Budget.unlimited());
      assertSound(net, bits.colouring());
      assertSound(net, units.colouring());
      assertThat(bits.safe() && !bits.stopped()).as("%s", net).isTrue();
      assertThat(bits.colouring().partition().bits())
          .as("%s", net)
          .isEqualTo(optimum(truth, Partition::bitsOf));
      assertThat(units.colouring().partition().count())
          .as("%s", net)
          .isEqualTo(optimum(truth, size -> 1))
          .isGreaterThanOrEqualTo(units.colouring().lowerBound());
    }
  }

  @Test
  void refusesANetThatIsNotSafeWithASequenceThatShowsIt() {
    List<Net> nets = RandomNets.bounded(2, 150).filter(net -> !BruteForce.isSafe(net)).toList();
    assertThat(nets).hasSizeGreaterThan(20);
    for (Net net : nets) {
      String message =
          catchThrowableOfType(NotSafeException.class, () -> run(net, BITS, Budget.unlimited()))
              .getMessage();
      List<String> ids =
          IntStream.range(0, net.transitionCount()).mapToObj(net::transitionId).toList();
      Marking marking = net.initial();
      String[] halves = message.split(": ");
      for (String id : halves.length == 1 ? new String[0] : halves[1].split(" ")) {
        assertThat(marking.covers(net.pre(ids.indexOf(id)))).isTrue();
        marking = marking.fire(net, ids.indexOf(id));
      }
      int place = net.indexOfPlace(message.replaceAll(".*place (\\S+) holds.*", "$1"));
      assertThat(marking.tokens(place)).as("%s: %s", net, message).isGreaterThan(1);
    }
  }

  @Test
  void withoutTimeItIsSoundAndClaimsNoUnprovedSafety() {
    for (Net net : RandomNets.bounded(3, 100).toList()) {
      try {
        Decomposer.Result result = run(net, UNITS, Budget.of(Duration.ZERO));
        assertSound(net, result.colouring());
        assertThat(!result.safe() || BruteForce.isSafe(net)).as("%s", net).isTrue();
      } catch (NotSafeException refusal) {
        assertThat(BruteForce.isSafe(net)).as("%s", net).isFalse();
      }
    }
  }

  @Test
  void anUndecidedCellCountsAsConcurrent() {
    SplittableRandom random = new SplittableRandom(4);
    for (Net net : RandomNets.safe(4, 100).toList()) {
      ConcurrencyRelation partial = BruteForce.relation(net).copy();
      for (int i = 0; i < 2 * net.placeCount(); i++) {
        int p = random.nextInt(net.placeCount());
        int q = random.nextInt(net.placeCount());
        if (p != q) {
          partial.sure().clearPair(p, q);
          partial.possible().setPair(p, q);
        }
      }
      UnitColouring colouring = UnitColouring.of(net, partial, List.of(), BITS, Budget.unlimited());
      assertSound(net, colouring);
      assertExclusive(net, colouring.partition(), partial.possible());
    }
  }

  @Test
  void isNeverWorseThanDeclaredUnitsEvenWithoutTime() {
    for (Net net : RandomNets.unitSafe(5, 100).toList()) {
      Partition own = Partition.of(net.units().orElseThrow());
      for (Budget budget : List.of(Budget.of(Duration.ZERO), Budget.unlimited())) {
        UnitColouring bits = run(net, BITS, budget).colouring();
        assertSound(net, bits);
        assertThat(bits.partition().bits()).isLessThanOrEqualTo(own.bits());
        assertThat(run(net, UNITS, budget).colouring().partition().count())
            .isLessThanOrEqualTo(own.count());
      }
    }
  }

  @Test
  void unitsThatAreNotDeclaredSafeAreNotTrusted() {
    for (Net plain : RandomNets.safe(6, 50).toList()) {
      Net net = plain.withUnits(Units.numbered(new int[] {-1}, new int[plain.placeCount()], false));
      assertSound(net, run(net, BITS, Budget.unlimited()).colouring());
    }
  }

  @Test
  void theGraphCarriesUnitsOfTheResidualNetToUnitsOfTheNet() {
    for (Net net : RandomNets.safe(7, 100).toList()) {
      Analysis<ConcurrencyRelation> matrix =
          Pipeline.concurrent(net, PipelineOptions.standard(), Budget.unlimited());
      if (!matrix.reduced().hasStartUp()) {
        Partition lifted =
            UnitColouring.throughGraph(
                matrix.reduced().graph(), matrix.residualAnswer(), BITS, Budget.unlimited());
        assertExclusive(net, lifted, BruteForce.relation(net).sure());
      }
    }
  }

  @Test
  void theTokenPathsAreTheProcessesEvenIfTheyReadEachOther() {
    Net net = Nets.parse("pl a (1); pl x (1); tr t a x -> b x; tr u x b -> y b; tr v b y -> z");
    assertThat(TokenPaths.of(net).sorted().units())
        .map(unit -> Arrays.stream(unit).mapToObj(net::placeId).toList())
        .containsExactly(List.of("a", "b"), List.of("x", "y"), List.of("z"));
  }

  @Test
  void findsALargestCliqueOfRandomGraphs() {
    SplittableRandom random = new SplittableRandom(9);
    for (int round = 0; round < 100; round++) {
      BitMatrix graph = BitMatrix.empty(12);
      for (int p = 0; p < graph.size(); p++) {
        for (int q = 0; q <= p; q++) {
          if (p == q || random.nextInt(3) > 0) {
            graph.setPair(p, q);
          }
        }
      }
      int largest = 0;
      for (long set = 0; set < 1 << graph.size(); set++) {
        largest = isClique(graph, set) ? Math.max(largest, Long.bitCount(set)) : largest;
      }
      int[] found = CliqueSearch.largest(graph, new int[0], 12, round, Budget.unlimited());
      assertThat(found).hasSize(largest);
      assertThat(isClique(graph, Arrays.stream(found).map(p -> 1 << p).sum())).isTrue();
    }
  }

  private static boolean isClique(BitMatrix graph, long set) {
    return IntStream.range(0, graph.size())
        .allMatch(p -> (set >> p & 1) == 0 || (set & ~graph.row(p)[0]) == 0);
  }

  @Test
  void aRunThatStopsAfterASecondTokenStillRefusesTheNet() {
    Net net = Nets.parse("pl a (1); tr t a -> b c; tr u b -> c");
    Budget budget = Budget.unlimited();
    PipelineListener stop =
        new PipelineListener() {
          @Override
          public void reduced(ReducedNet reduced) {
            budget.cancel();
          }
        };
    PipelineOptions options =
        new PipelineOptions(true, false, null, null, OracleOptions.standard(), null, stop);
    assertThatThrownBy(() -> new Decomposer(net, options, BITS, budget).run(null))
        .hasMessage("place c holds more than one token after the sequence: t u");
  }

  @Test
  void aResumedAnalysisCompletesTheMatrix() {
    for (Net net : RandomNets.bounded(8, 50).toList()) {
      PipelineOptions options = PipelineOptions.standard();
      Analysis<ConcurrencyRelation> early =
          Pipeline.concurrent(net, options, Budget.of(Duration.ZERO));
      assertThat(Pipeline.resume(early, options, Budget.unlimited()).answer().toString())
          .isEqualTo(BruteForce.relation(net).toString());
    }
  }

  @Test
  void nupnHoldsTheInputsOfADeadTransitionApart() throws IOException {
    Net net = Nets.parse("pl a (1); tr t a -> b; tr dead a b -> c");
    assertThat(run(net, UNITS, Budget.unlimited()).colouring().partition().count()).isEqualTo(1);
    UnitColouring apart = run(net, new Request(true, true, 0), Budget.unlimited()).colouring();
    assertThat(apart.isMinimal()).isFalse();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    NetFormat.NUPN.write(net.withUnits(apart.partition().toUnits(true)), out, "n", line -> {});
    Net back = NetFiles.read(new ByteArrayInputStream(out.toByteArray()), "n", null, line -> {});
    assertThat(back.transitionCount()).isEqualTo(2);
    assertThat(Partition.of(back.units().orElseThrow()).count()).isEqualTo(2);
  }
}
