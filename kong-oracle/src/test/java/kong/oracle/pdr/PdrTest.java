package kong.oracle.pdr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.relation.ClashException;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.oracle.core.Protocols;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import kong.oracle.mdd.order.Variables;
import org.junit.jupiter.api.Test;

class PdrTest {
  /** The variables follow the true 0s, which the search itself is not told. */
  private static Moves movesOf(Net net) {
    SharedRelation knowing = SharedRelations.knowing(net, BruteForce.relation(net).copy());
    return new Moves(Variables.of(knowing, () -> true));
  }

  /** Has only the initial marking to go by, so most guesses are false and must be taken back. */
  private static ConcurrencyRelation decideAll(SharedRelation shared, long checks) {
    Moves moves = movesOf(shared.net());
    KnownInvariants known = new KnownInvariants(shared, moves, () -> true);
    Pdr pdr = new Pdr(shared, moves, known, new SplittableRandom(1), () -> true);
    for (int p = 0; p < shared.net().placeCount(); p++) {
      for (int q = 0; q <= p; q++) {
        if (shared.isOpen(p, q)) {
          pdr.decide(p, q, checks);
        }
      }
    }
    shared.seal();
    return shared.relation();
  }

  /** The last ones have a variable of more than 64 values, which takes several words. */
  private static Stream<Net> nets() {
    return Stream.of(
            RandomNets.safe(1, 400),
            RandomNets.unitSafe(2, 100),
            Protocols.random(3, 150, 5, 4, 6),
            Protocols.random(4, 5, 4, 150, 3))
        .flatMap(nets -> nets);
  }

  @Test
  void aVariableMayTakeSeveralWords() {
    assertThat(Protocols.random(4, 5, 4, 150, 3).map(net -> movesOf(net).domains()))
        .anyMatch(
            d -> IntStream.range(0, d.variables()).anyMatch(v -> d.lastWord(v) > d.firstWord(v)));
  }

  @Test
  void decidesEveryCellOfASafeNet() {
    nets()
        .forEach(
            net ->
                assertThat(decideAll(SharedRelations.blank(net), 10_000_000))
                    .as("%s", net)
                    .hasToString(BruteForce.relation(net).toString()));
  }

  @Test
  void isNeverWrongHoweverSoonItStops() {
    SplittableRandom random = new SplittableRandom(5);
    nets()
        .forEach(
            net -> {
              ConcurrencyRelation truth = BruteForce.relation(net);
              SharedRelation shared = SharedRelations.withSomeZeros(net, truth);
              assertThat(BruteForce.agrees(decideAll(shared, 1 + random.nextInt(8)), truth))
                  .as("%s", net)
                  .isTrue();
            });
  }

  @Test
  void aFalseZeroCanOnlyEndInAClash() {
    SplittableRandom random = new SplittableRandom(7);
    List<Throwable> failures = new ArrayList<>();
    for (Net net : Protocols.random(8, 300, 5, 4, 6).toList()) {
      SharedRelation shared = SharedRelations.blank(net);
      int p = random.nextInt(net.placeCount());
      shared.exclude(p, (p + 1 + random.nextInt(net.placeCount() - 1)) % net.placeCount());
      failures.add(catchThrowable(() -> decideAll(shared, 10_000)));
    }
    assertThat(failures)
        .filteredOn(Objects::nonNull)
        .isNotEmpty()
        .hasOnlyElementsOfType(ClashException.class);
  }

  @Test
  void everyStateInTheBoxesOfARunIsReachable() {
    long[] widest = {0};
    Protocols.random(6, 60, 5, 4, 6)
        .forEach(
            net -> {
              Moves moves = movesOf(net);
              Domains domains = moves.domains();
              Set<List<Integer>> reachable =
                  BruteForce.markings(net).stream()
                      .map(marking -> Arrays.stream(Bits.toArray(marking.support())))
                      .map(places -> places.map(domains::valueOf).sorted().boxed().toList())
                      .collect(Collectors.toSet());
              BoxRun run = new BoxRun(moves, new SplittableRandom(1));
              run.load(domains.initial());
              for (int step = 0; step < 40 && run.step(); step++) {
                List<List<Integer>> states = states(domains, run.box(), 0).toList();
                assertThat(reachable.containsAll(states)).as("%s", net).isTrue();
                widest[0] = Math.max(widest[0], states.size());
              }
            });
    assertThat(widest[0]).isGreaterThan(20);
  }

  /** The states of a box from a variable on, each as its values that mark a place. */
  private static Stream<List<Integer>> states(Domains domains, long[] box, int variable) {
    if (variable == domains.variables()) {
      return Stream.of(List.of());
    }
    return IntStream.range(domains.first(variable), domains.end(variable))
        .filter(value -> Bits.get(box, value))
        .boxed()
        .flatMap(
            value -> {
              List<Integer> own = domains.placeOf(value) < 0 ? List.of() : List.of(value);
              return states(domains, box, variable + 1)
                  .map(rest -> Stream.concat(own.stream(), rest.stream()).toList());
            });
  }

  @Test
  void theEngineProvesMutualExclusion() {
    ConcurrencyRelation found = SharedRelations.solve(Protocols.LOCK, "pdr");
    assertThat(found.get(0, 1)).isEqualTo(Truth.NO);
    assertThat(found).hasToString(BruteForce.relation(Protocols.LOCK).toString());
  }
}
