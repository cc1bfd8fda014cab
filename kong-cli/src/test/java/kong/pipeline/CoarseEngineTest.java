package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.Oracle;
import kong.oracle.coarse.CoarseEngine;
import kong.oracle.coarse.CoarseNet;
import kong.oracle.coarse.CoarseSaturation;
import kong.oracle.core.Engine;
import kong.oracle.core.OracleOptions;
import kong.oracle.core.SharedRelation;
import kong.oracle.runs.SeededRuns;
import kong.oracle.schedule.Task;
import kong.oracle.schedule.TaskContext;
import org.junit.jupiter.api.Test;

class CoarseEngineTest {
  /** Starters launch a process and a lock, which gets its token back through a delay. */
  private static final Net LOCK =
      Nets.parse(
          "pl root (1); tr a root -> first second; tr b first -> idle; tr c second -> free;"
              + "tr take idle free -> busy; tr give busy -> done back; tr d back -> free;"
              + "tr e done -> idle");

  private static Stream<Net> nets() {
    return Stream.of(Stream.of(LOCK), RandomNets.safe(1, 30), RandomNets.unitSafe(2, 10))
        .flatMap(nets -> nets);
  }

  private static ConcurrencyRelation solve(Net net, BiConsumer<SharedRelation, TaskContext> body) {
    ConcurrencyRelation found = ConcurrencyRelation.unknown(net.placeCount());
    found.assumeSafe(net);
    OracleOptions options =
        OracleOptions.standard()
            .withEngines("guest")
            .withGuest(Engine.single("guest", Engine.Gives.BOTH, body));
    Oracle.concurrent(net, found, Bits.empty(found.size()), options, Budget.unlimited());
    assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
    return found;
  }

  @Test
  void theCoarseNetsDecideEveryCell() {
    nets()
        .forEach(
            net ->
                assertThat(
                        solve(
                            net,
                            (shared, context) -> {
                              CoarseEngine engine = new CoarseEngine(shared, new CoarseReducer());
                              engine.solve(engine.coarsen(), context);
                              context.spawn(new Task("guest", 1, engine::solveRows));
                              engine.solveRows(context);
                            }))
                    .as("%s", net)
                    .hasToString(BruteForce.relation(net).toString()));
  }

  @Test
  void holdingAStarterDecidesItsCellsWithTheKeptPlaces() {
    ConcurrencyRelation found =
        solve(
            LOCK,
            (shared, context) -> new CoarseEngine(shared, new CoarseReducer()).solveRows(context));
    int second = LOCK.indexOfPlace("second");
    assertThat(found.sure().get(second, LOCK.indexOfPlace("idle"))).isTrue();
    assertThat(found.possible().get(second, LOCK.indexOfPlace("busy"))).isFalse();
  }

  @Test
  void everySeedIsCoveredByAReachableMarking() {
    AtomicInteger drawn = new AtomicInteger();
    SplittableRandom random = new SplittableRandom(1);
    nets()
        .forEach(
            net ->
                solve(
                    net,
                    (shared, context) -> {
                      CoarseNet coarse = new CoarseEngine(shared, new CoarseReducer()).coarsen();
                      new CoarseSaturation(shared)
                          .solve(coarse, Bits.empty(net.placeCount()), () -> true, context)
                          .ifPresent(
                              diagram ->
                                  drawn.addAndGet(checkSeeds(net, coarse.seeds(diagram, random))));
                    }));
    assertThat(drawn).hasValueGreaterThan(10);
  }

  private static int checkSeeds(Net net, SeededRuns.Seeds seeds) {
    Set<Marking> markings = BruteForce.markings(net);
    int drawn = 0;
    for (int p = 0; p < net.placeCount(); p++) {
      if (seeds.knows(p) && seeds.require(new int[] {p})) {
        drawn++;
        Arcs seed = Arcs.of(Bits.toArray(seeds.draw()));
        assertThat(markings).as("%s", net).anyMatch(marking -> marking.covers(seed));
      }
    }
    return drawn;
  }
}
