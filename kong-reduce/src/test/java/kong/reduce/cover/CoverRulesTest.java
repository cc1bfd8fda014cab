package kong.reduce.cover;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Components.Part;
import kong.model.Marking;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

/** Holds each rule to its claim: the same markings can be covered on the places that are left. */
class CoverRulesTest {
  private record Case(Net net, Set<Marking> markings, long[] wanted) {
    boolean covers(Arcs tokens) {
      return markings.stream().anyMatch(marking -> marking.covers(tokens));
    }
  }

  private static final List<Case> CASES = cases();

  private static List<Case> cases() {
    SplittableRandom random = new SplittableRandom(1);
    List<Case> cases = new ArrayList<>();
    for (Net net : Stream.concat(RandomNets.bounded(1, 900), RandomNets.safe(2, 300)).toList()) {
      long[] wanted = Bits.empty(net.placeCount());
      for (int p = 0; p < net.placeCount(); p++) {
        if (random.nextInt(3) == 0) {
          Bits.set(wanted, p);
        }
      }
      BruteForce.markings(net, 200).ifPresent(all -> cases.add(new Case(net, all, wanted)));
    }
    return cases;
  }

  /** Also requires that the reduction changes some nets that are safe, and some that are not. */
  private static void assertKeepsCovering(BiPredicate<Case, CoverNet> reduction) {
    int[] changed = new int[2];
    for (Case next : CASES) {
      CoverNet working = new CoverNet(next.net);
      if (reduction.test(next, working)) {
        changed[BruteForce.isSafe(next.net) ? 0 : 1]++;
        assertSameCovering(next, working.toPart());
      }
    }
    assertThat(changed[0]).as("safe nets").isGreaterThan(10);
    assertThat(changed[1]).as("other nets").isGreaterThan(10);
  }

  private static void assertSameCovering(Case next, Part part) {
    assertThat(Arrays.stream(part.places()).filter(p -> Bits.get(next.wanted, p)).count())
        .isEqualTo(Bits.count(next.wanted));
    List<long[]> before =
        next.markings.stream()
            .map(m -> Arrays.stream(part.places()).mapToLong(m::tokens).toArray())
            .toList();
    List<long[]> after = BruteForce.markings(part.net()).stream().map(Marking::toArray).toList();
    assertThat(coversAll(before, after) && coversAll(after, before)).as("%s", next.net).isTrue();
  }

  private static boolean coversAll(List<long[]> upper, List<long[]> lower) {
    return lower.stream().allMatch(low -> upper.stream().anyMatch(high -> covers(high, low)));
  }

  private static boolean covers(long[] high, long[] low) {
    for (int p = 0; p < low.length; p++) {
      if (high[p] < low[p]) {
        return false;
      }
    }
    return true;
  }

  private static void assertHolds(CoverRule rule) {
    assertKeepsCovering((next, working) -> rule.apply(working, next.wanted));
  }

  @Test
  void freeAgglomeration() {
    assertHolds(new FreeAgglomeration());
  }

  @Test
  void postAgglomeration() {
    assertHolds(new PostAgglomeration());
  }

  @Test
  void dominatedTransitions() {
    assertHolds(new DominatedTransitions());
  }

  @Test
  void coneOfInfluence() {
    assertHolds(new ConeOfInfluence());
  }

  @Test
  void refutedTransitions() {
    assertKeepsCovering(
        (next, working) -> new RefutedTransitions(next::covers).apply(working, next.wanted));
  }

  @Test
  void allRulesTogether() {
    for (Case next : CASES) {
      assertSameCovering(
          next, CoverReducer.reduce(next.net, next.wanted, next::covers, Budget.unlimited()));
    }
  }

  @Test
  void aForkAndAJoinGoOnceTheirCellsAreDecided() {
    Net net =
        Nets.parse(
            "pl a; pl b; pl start (1); tr fork start -> a b; tr join a b -> done; tr again done -> start");
    long[] wanted = Bits.empty(net.placeCount());
    Bits.set(wanted, 0);
    Bits.set(wanted, 1);
    Part part = CoverReducer.reduce(net, wanted, tokens -> true, Budget.unlimited());
    assertThat(part.places()).containsExactly(0, 1);
    assertThat(part.net().initial().toArray()).containsExactly(1, 1);
    assertThat(part.net().transitionCount()).isZero();
  }
}
