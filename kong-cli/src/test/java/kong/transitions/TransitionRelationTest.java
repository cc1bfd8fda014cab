package kong.transitions;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.pipeline.PipelineOptions;
import kong.pipeline.ReducedNet;
import kong.questions.Decision;
import kong.questions.ObserverPlaces;
import kong.questions.Why;
import org.junit.jupiter.api.Test;

class TransitionRelationTest {
  private static final Budget FOREVER = Budget.unlimited();

  private static ConcurrencyRelation solve(Net net, Budget budget) {
    return TransitionRelation.of(net, PipelineOptions.standard(), budget).answer();
  }

  private static ConcurrencyRelation byDefinition(Net net) {
    Set<Marking> markings = BruteForce.markings(net);
    BitMatrix pairs = BitMatrix.empty(net.transitionCount());
    for (int t = 0; t < pairs.size(); t++) {
      for (int u = 0; u <= t; u++) {
        Arcs first = net.pre(t);
        Arcs second = t == u ? Arcs.NONE : net.pre(u);
        if (markings.stream()
            .anyMatch(
                m ->
                    IntStream.range(0, m.size())
                        .allMatch(p -> m.tokens(p) >= first.weightOf(p) + second.weightOf(p)))) {
          pairs.setPair(t, u);
        }
      }
    }
    return new ConcurrencyRelation(pairs, pairs, Verdicts.none(pairs.size()));
  }

  @Test
  void theMatrixIsThatOfTheDefinition() {
    Stream.concat(RandomNets.bounded(1, 250), RandomNets.unitSafe(2, 50))
        .forEach(
            net -> {
              ConcurrencyRelation truth = byDefinition(net);
              assertThat(solve(net, FOREVER)).as("%s", net).hasToString(truth.toString());
              ConcurrencyRelation stopped = solve(net, Budget.of(Duration.ZERO));
              assertThat(BruteForce.agrees(stopped, truth)).as("%s", net).isTrue();
            });
  }

  @Test
  void theMatrixOfTheObserversDecidesEveryCell() {
    RandomNets.bounded(3, 100)
        .filter(
            net -> IntStream.range(0, net.transitionCount()).noneMatch(t -> net.pre(t).isEmpty()))
        .forEach(
            net -> {
              List<Arcs> observed = new ArrayList<>();
              Arcs[] standIns = new Arcs[net.transitionCount()];
              for (int t = 0; t < standIns.length; t++) {
                if (!TransitionCells.isOneToken(net.pre(t)) && !observed.contains(net.pre(t))) {
                  observed.add(net.pre(t));
                }
                int at = observed.indexOf(net.pre(t));
                standIns[t] = at < 0 ? net.pre(t) : Arcs.of(net.placeCount() + at);
              }
              TransitionCells cells = new TransitionCells(net);
              cells.read(
                  standIns, BruteForce.relation(ObserverPlaces.added(net, observed)), FOREVER);
              cells.close(FOREVER);
              assertThat(cells.finish()).as("%s", net).hasToString(byDefinition(net).toString());
            });
  }

  @Test
  void sharedInputsAddUpAndASourceGoesWithAllThatFires() {
    Net net =
        Nets.parse(
            "pl p (3); tr one p -> p; tr two p*2 -> p*2; tr twin p*2 -> p*2; tr four p*4 -> ;"
                + " tr source -> q; tr sink q*9 ->");
    assertThat(solve(net, FOREVER)).hasToString("1\n11\n101\n0000\n11101\n111011\n");
  }

  @Test
  void whyAgreesWithEachCell() {
    RandomNets.bounded(4, 25)
        .forEach(
            net -> {
              ConcurrencyRelation truth = byDefinition(net);
              ReducedNet reduced = ReducedNet.of(net, PipelineOptions.standard(), FOREVER);
              for (int t = 0; t < net.transitionCount(); t++) {
                for (int u = 0; u <= t; u++) {
                  Arcs demand = TransitionRelation.demand(net, t, u).orElseThrow();
                  Decision why = Why.of(reduced, demand, OracleOptions.standard(), FOREVER);
                  assertThat(why.truth()).as("%s %s %s", net, t, u).isEqualTo(truth.get(t, u));
                  assertThat(why.truth() == Truth.YES ? why.sequence() : why.reason()).isNotNull();
                }
              }
            });
  }
}
