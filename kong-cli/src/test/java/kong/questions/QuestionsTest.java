package kong.questions;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.time.Duration;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.Step;
import kong.model.Units;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.Contribution;
import kong.oracle.core.OracleOptions;
import kong.oracle.reachability.UnitInvariants;
import kong.oracle.search.Finding;
import kong.oracle.search.Search;
import kong.oracle.search.Sequences;
import kong.oracle.search.Target;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.reduce.Reducer;
import kong.tfg.count.Measure;
import kong.tfg.lift.CoverProjection;
import org.junit.jupiter.api.Test;

/** Holds every question to brute force, with and without reductions. */
class QuestionsTest {
  private static final int SCALE = Integer.getInteger("kong.scale", 1);
  private static final OracleOptions OPTIONS = OracleOptions.standard();
  private static final Budget FOREVER = Budget.unlimited();

  private static ReducedNet prepare(Net net, boolean reduce) {
    return ReducedNet.of(net, PipelineOptions.standard().withReduce(reduce), FOREVER);
  }

  private static ReducedNet prepare(String net) {
    return prepare(Nets.parse(net), true);
  }

  private static List<ReducedNet> cases(long seed, int count) {
    return Stream.concat(
            RandomNets.bounded(seed, count * SCALE), RandomNets.unitSafe(seed, count * SCALE / 5))
        .flatMap(net -> Stream.of(prepare(net, true), prepare(net, false)))
        .toList();
  }

  private static Truth truth(boolean holds) {
    return holds ? Truth.YES : Truth.NO;
  }

  private static BigInteger count(ReducedNet prepared, Measure measure) {
    return Count.of(prepared, measure, OPTIONS, FOREVER).value();
  }

  @Test
  void countsAreExact() {
    for (ReducedNet prepared : cases(1, 300)) {
      Set<Marking> all = BruteForce.markings(prepared.net());
      long most = all.stream().mapToLong(m -> Arrays.stream(m.toArray()).sum()).max().orElseThrow();
      assertThat(count(prepared, Measure.MARKINGS)).as("%s", prepared.net()).isEqualTo(all.size());
      assertThat(count(prepared, Measure.MAX_TOKENS)).as("%s", prepared.net()).isEqualTo(most);
    }
  }

  @Test
  void saturationAloneCountsSafeNets() {
    OracleOptions saturation = OPTIONS.withEngines("saturation");
    for (Net net : RandomNets.safe(2, 40 * SCALE).toList()) {
      assertThat(Count.of(prepare(net, true), Measure.MARKINGS, saturation, FOREVER).value())
          .as("%s", net)
          .isEqualTo(BruteForce.markings(net).size());
    }
  }

  @Test
  void countsAMillionTokensInAChainWithoutListingThem() {
    ReducedNet chain = prepare("pl p (1000000); tr t p -> q; tr u q -> r");
    assertThat(count(chain, Measure.MARKINGS)).isEqualTo(1_000_002L * 1_000_001 / 2);
    assertThat(count(chain, Measure.MAX_TOKENS)).isEqualTo(1_000_000);
  }

  @Test
  void anEngineThatOnlyFindsMarkingsIsNotCreditedWithANo() {
    for (String finder : List.of("runs", "guided", "closure", "unfolding")) {
      Contribution ones = new Contribution(finder, 1, 5, false);
      Reason explored = Reasons.ofEngines(List.of(ones, new Contribution("explorer", 1, 5, false)));
      assertThat(explored.kind()).as(finder).isEqualTo(Reason.Kind.EXPLORATION);
      Reason proved = Reasons.ofEngines(List.of(ones, new Contribution("pairs", 1, 5, false)));
      assertThat(proved.text()).endsWith("(engines: pairs)");
    }
  }

  @Test
  void reachConsultsNoEngineOnceItsBudgetIsSpent() {
    AtomicInteger consulted = new AtomicInteger();
    Set<String> engines =
        new AbstractSet<>() {
          @Override
          public Iterator<String> iterator() {
            return Collections.emptyIterator();
          }

          @Override
          public int size() {
            consulted.incrementAndGet();
            return 0;
          }
        };
    OracleOptions options = new OracleOptions(1, 0, engines, -1, share -> {});
    Net net = Nets.parse("pl a (1); pl b; pl c (1); pl d; tr t a -> b; tr u c -> d");
    Reach.Result result =
        Reach.of(prepare(net, false), Marking.of(0, 1, 0, 1), options, Budget.of(Duration.ZERO));
    assertThat(result.answer().truth()).isEqualTo(Truth.UNKNOWN);
    assertThat(consulted).hasValue(0);
  }

  @Test
  void anUnboundedNetIsCalledSo() {
    ReducedNet net = prepare("pl a; tr src -> a; tr t a*3 -> b");
    assertThat(Count.of(net, Measure.MARKINGS, OPTIONS, FOREVER).bounded()).isEqualTo(Truth.NO);
  }

  @Test
  void reachesExactlyTheReachableMarkings() {
    SplittableRandom random = new SplittableRandom(3);
    for (ReducedNet prepared : cases(3, 200)) {
      Set<Marking> all = BruteForce.markings(prepared.net());
      List<Marking> list = List.copyOf(all);
      for (int i = 0; i < 9; i++) {
        long[] tokens = list.get(i == 0 ? 0 : random.nextInt(list.size())).toArray();
        for (int flips = i % 3; flips > 0; flips--) {
          tokens[random.nextInt(tokens.length)] ^= 1;
        }
        Marking marking = Marking.of(tokens);
        assertThat(Reach.of(prepared, marking, OPTIONS, FOREVER).answer().truth())
            .as("%s in %s", marking, prepared.net())
            .isEqualTo(truth(all.contains(marking)));
      }
    }
  }

  @Test
  void refutesMarkingsOfUnboundedNets() {
    ReducedNet even = prepare("pl a; tr in -> a*2; tr out a*4 ->");
    assertThat(Reach.of(even, Marking.of(7), OPTIONS, FOREVER).answer().truth())
        .isEqualTo(Truth.NO);
    ReducedNet ahead = prepare("pl a; pl b; tr both -> a b; tr one -> a; tr back a b ->");
    assertThat(Reach.of(ahead, Marking.of(2, 3), OPTIONS, FOREVER).answer().truth())
        .isEqualTo(Truth.NO);
  }

  @Test
  void anyDemandIsDecidedAndHasAWitness() {
    SplittableRandom random = new SplittableRandom(4);
    for (ReducedNet prepared : cases(4, 80)) {
      Net net = prepared.net();
      Set<Marking> all = BruteForce.markings(net);
      List<Arcs> demands =
          Stream.generate(
                  () -> Arcs.of(random.ints(random.nextInt(1, 4), 0, net.placeCount()).toArray()))
              .limit(8)
              .toList();
      CoverSolver covers = new CoverSolver(prepared, demands, false, OPTIONS, FOREVER);
      for (CoverQuery cover : covers.decide()) {
        boolean met = all.stream().anyMatch(marking -> marking.covers(cover.demand));
        assertThat(cover.truth()).as("%s", net).isEqualTo(truth(met));
        if (met) {
          Marking reached = Sequences.replay(net, covers.witness(cover).sequence());
          assertThat(reached.covers(cover.demand)).as("%s", net).isTrue();
        }
      }
    }
  }

  @Test
  void aSequenceOfTheResidualNetExpandsIntoOneOfTheUsersNet() {
    int expanded = 0;
    int met = 0;
    for (Net net : RandomNets.bounded(9, 200 * SCALE).toList()) {
      ReducedNet prepared = prepare(net, true);
      Net residual = prepared.residual();
      List<CoverProjection> layers =
          prepared.layers().stream().map(l -> new CoverProjection(l.graph())).toList();
      for (int p = 0; p < net.placeCount(); p++) {
        CoverQuery cover = new CoverQuery(prepared, layers, Arcs.of(p, p / 2));
        for (ProjectedDemand route : cover.projections) {
          if (cover.isOpen()
              && new Search(residual, Target.covering(residual, route.demand())).exploreBriefly()
                  instanceof Finding.Found found) {
            cover.meet(route, found.sequence());
          }
        }
        met += cover.truth() == Truth.YES ? 1 : 0;
        for (int[] steps : cover.expand(prepared, FOREVER).stream().toList()) {
          assertThat(Sequences.replay(net, steps).covers(cover.demand)).as("%s", net).isTrue();
          expanded++;
        }
      }
    }
    // The rest is left to a search of the user's net.
    assertThat(expanded).isGreaterThan(met * 97 / 100).isGreaterThan(100);
  }

  @Test
  void aCopyOfATransitionIsTracedToItsSource() {
    Net net =
        Nets.parse("pl s (1); tr go s -> p q; tr back p q -> s; tr x p -> p a; tr x_1 q -> q b*2");
    Reduction reduction =
        Reducer.standard().withRules(List.of("duplicate-place")).recordingSteps(true).reduce(net);
    Step.Copy copy = reduction.steps().flatCollect(Step::copies).getOnly();
    Net residual = reduction.residual();
    int[] all = IntStream.range(0, residual.transitionCount()).toArray();
    assertThat(
            Arrays.stream(ProjectedDemand.renumber(all, residual, net)).mapToObj(net::transitionId))
        .containsExactlyElementsOf(
            Arrays.stream(all)
                .mapToObj(residual::transitionId)
                .map(id -> id.equals(copy.id()) ? copy.source() : id)
                .toList());
  }

  @Test
  void everyCellHasItsEvidence() {
    for (ReducedNet prepared : cases(5, 30)) {
      Net net = prepared.net();
      ConcurrencyRelation truth = BruteForce.relation(net);
      for (int p = 0; p < net.placeCount(); p++) {
        for (int q = 0; q <= p; q++) {
          Decision answer = Why.of(prepared, p, q, OPTIONS, FOREVER);
          assertThat(answer.truth()).as("%s", net).isEqualTo(truth.get(p, q));
          if (answer.truth() == Truth.YES) {
            Marking reached = Sequences.replay(net, answer.sequence());
            assertThat(Math.min(reached.tokens(p), reached.tokens(q))).isPositive();
          } else if (answer.reason().places().length > 0) {
            assertThat(answer.reason().places()).as("%s", net).containsAnyOf(p, q);
          }
        }
      }
    }
  }

  @Test
  void safetyIsProvedOrRefutedByASequence() {
    for (ReducedNet prepared : cases(6, 80)) {
      Net net = prepared.net();
      Safety.Result result = Safety.of(prepared, OPTIONS, FOREVER);
      assertThat(result.doubled().truth()).as("%s", net).isEqualTo(truth(!BruteForce.isSafe(net)));
      if (result.place() >= 0) {
        assertThat(Sequences.replay(net, result.doubled().sequence()).tokens(result.place()))
            .isGreaterThan(1);
      }
    }
  }

  @Test
  void unitsProveSafetyOnlyOfSafeNets() {
    assertThat(RandomNets.unitSafe(10, 30)).allMatch(UnitInvariants::proveSafe);
    SplittableRandom random = new SplittableRandom(10);
    String[] ids = {"root", "a", "b", "b1", "b2"};
    for (Net net : RandomNets.bounded(10, 600 * SCALE).toList()) {
      int[] unitOf = random.ints(net.placeCount(), 0, ids.length).toArray();
      Units units = new Units(ids, new int[] {-1, 0, 0, 2, 2}, unitOf, true);
      if (UnitInvariants.proveSafe(net.withUnits(units))) {
        assertThat(BruteForce.isSafe(net)).as("%s", net).isTrue();
      }
    }
  }

  @Test
  void deadTransitionsAreThoseNoMarkingEnables() {
    for (ReducedNet prepared : cases(7, 100)) {
      Net net = prepared.net();
      Set<Marking> all = BruteForce.markings(net);
      Verdicts live = TransitionSolver.live(prepared, OPTIONS, FOREVER);
      for (int t = 0; t < net.transitionCount(); t++) {
        Arcs inputs = net.pre(t);
        assertThat(live.get(t))
            .as("t%d of %s", t, net)
            .isEqualTo(truth(all.stream().anyMatch(marking -> marking.covers(inputs))));
      }
    }
  }

  @Test
  void aTransitionCanBeDeadThoughItsInputsArePairwiseConcurrent() {
    ReducedNet net =
        prepare("pl s (1); tr x s -> a b; tr y s -> b c; tr z s -> a c; tr t a b c -> d");
    assertThat(TransitionSolver.live(net, OPTIONS, FOREVER)).hasToString("1110");
  }

  @Test
  void deadTransitionsOfAnUnboundedNetAreDecided() {
    ReducedNet net =
        prepare(
            "pl s (1); tr x s -> a b; tr y s -> b c; tr z s -> a c; tr t a b c n -> d; tr more -> n; tr u n*900 a ->");
    assertThat(TransitionSolver.live(net, OPTIONS, FOREVER)).hasToString("111011");
  }

  @Test
  void unitsAreConcurrentWhenDisjointAndMarkedTogether() {
    Net net = Nets.parse("pl s (1); tr f s -> a b; tr j a b -> c");
    String[] ids = {"root", "ua", "ub", "uc"};
    Units units = new Units(ids, new int[] {-1, 0, 0, 0}, new int[] {0, 1, 2, 3}, true);
    assertThat(UnitRelation.of(units, BruteForce.relation(net))).hasToString("0\n00\n010\n0000\n");
    assertThat(UnitRelation.of(units, ConcurrencyRelation.unknown(4)))
        .hasToString("0\n00\n0.0\n0..0\n");
  }

  @Test
  void concurrentUnitsAreThoseThatAMarkingShows() {
    SplittableRandom random = new SplittableRandom(11);
    String[] ids = {"root", "a", "b", "b1", "b2"};
    for (Net net : RandomNets.bounded(11, 200 * SCALE).toList()) {
      int[] unitOf = random.ints(net.placeCount(), 0, ids.length).toArray();
      Units units = new Units(ids, new int[] {-1, 0, 0, 2, 2}, unitOf, false);
      BitMatrix shown = BitMatrix.empty(ids.length);
      for (Marking marking : BruteForce.markings(net)) {
        for (int p : Bits.toArray(marking.support())) {
          for (int q : Bits.toArray(marking.support())) {
            if (units.disjoint(unitOf[p], unitOf[q])) {
              shown.setPair(unitOf[p], unitOf[q]);
            }
          }
        }
      }
      ConcurrencyRelation places =
          Pipeline.concurrent(net.withUnits(units), PipelineOptions.standard(), FOREVER).answer();
      ConcurrencyRelation found = UnitRelation.of(units, places);
      assertThat(found.sure()).as("%s", net).isEqualTo(shown).isEqualTo(found.possible());
    }
  }

  @Test
  void aSpentBudgetGivesNoWrongAnswer() {
    Budget spent = Budget.of(Duration.ZERO);
    for (ReducedNet prepared : cases(8, 60)) {
      Net net = prepared.net();
      int last = net.placeCount() - 1;
      assertThat(Why.of(prepared, 0, last, OPTIONS, spent).truth())
          .isIn(Truth.UNKNOWN, BruteForce.relation(net).get(0, last));
      assertThat(Safety.of(prepared, OPTIONS, spent).doubled().truth())
          .isIn(Truth.UNKNOWN, truth(!BruteForce.isSafe(net)));
      assertThat(Count.of(prepared, Measure.MARKINGS, OPTIONS, spent).value())
          .isIn(null, BigInteger.valueOf(BruteForce.markings(net).size()));
      Verdicts full = TransitionSolver.live(prepared, OPTIONS, FOREVER);
      assertThat(BruteForce.agrees(TransitionSolver.live(prepared, OPTIONS, spent), full)).isTrue();
    }
  }
}
