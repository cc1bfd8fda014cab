package kong.oracle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Units;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import kong.oracle.schedule.Task;
import org.junit.jupiter.api.Test;

class OracleTest {
  private static ConcurrencyRelation solve(Net net, OracleOptions options, Budget budget) {
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    Oracle.concurrent(net, relation, Bits.full(net.placeCount()), options, budget);
    return relation;
  }

  @Test
  void thePortfolioEqualsBruteForce() {
    Stream.concat(RandomNets.bounded(1, 400), RandomNets.unitSafe(2, 100))
        .forEach(
            net -> {
              ConcurrencyRelation found = solve(net, OracleOptions.standard(), Budget.unlimited());
              ConcurrencyRelation truth = BruteForce.relation(net);
              assertThat(found).as("%s", net).hasToString(truth.toString());
              assertThat(found.twice()).as("%s", net).hasToString(truth.twice().toString());
            });
  }

  @Test
  void deadPlacesEqualBruteForce() {
    RandomNets.bounded(3, 300)
        .forEach(
            net -> {
              Diagonal found = Diagonal.unknown(net.placeCount());
              Oracle.dead(net, found, OracleOptions.standard(), Budget.unlimited());
              Diagonal truth = BruteForce.relation(net).diagonal();
              assertThat(found.live()).as("%s", net).hasToString(truth.live().toString());
              assertThat(BruteForce.agrees(found.twice(), truth.twice())).as("%s", net).isTrue();
            });
  }

  @Test
  void aTaskThatOutlivesTheSearchForDeadPlacesChangesNothing() {
    Net net = Nets.parse("pl a (1); tr t a -> b");
    Diagonal result = Diagonal.unknown(2);
    Budget budget = Budget.unlimited();
    CompletableFuture<Void> returned = new CompletableFuture<>();
    CompletableFuture<Void> written = new CompletableFuture<>();
    Function<Diagonal, Task> late =
        found ->
            new Task(
                "late",
                1,
                context -> {
                  Bits.set(found.live().sure(), 0);
                  budget.cancel();
                  returned.join();
                  Bits.set(found.live().sure(), 1);
                  written.complete(null);
                });
    new DeadPlaceSearch(net, result, OracleOptions.standard())
        .runOnCopy(late.andThen(List::of), budget);
    returned.complete(null);
    written.join();
    assertThat(result.live()).hasToString("1.");
  }

  @Test
  void aRunCutShortContradictsNothing() {
    RandomNets.bounded(4, 200)
        .forEach(
            net -> {
              Budget budget = Budget.of(Duration.ofNanos(100_000L * net.transitionCount()));
              ConcurrencyRelation found = solve(net, OracleOptions.standard(), budget);
              assertThat(BruteForce.agrees(found, BruteForce.relation(net))).as("%s", net).isTrue();
            });
  }

  @Test
  void runsAloneGiveUpAndProveNoZero() {
    Net net = Nets.parse("pl a (1); tr t a -> b");
    ConcurrencyRelation found =
        solve(net, OracleOptions.standard().withEngines("runs"), Budget.unlimited());
    assertThat(found).hasToString("1\n.1\n");
    assertThat(found.twice().any()).isEqualTo(Truth.UNKNOWN);
  }

  @Test
  void aMarkingThatRefutesTheUnitsIsReported() {
    Units oneUnit = new Units(new String[] {"u"}, new int[] {-1}, new int[2], true);
    Net net = Nets.parse("pl a (1); pl b (1)").withUnits(oneUnit);
    assertThatThrownBy(() -> solve(net, OracleOptions.standard(), Budget.unlimited()))
        .isInstanceOf(ClashException.class);
  }
}
