package kong.model.relation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import kong.model.Net;
import kong.model.bits.BitMatrix;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.testing.BruteForce;
import kong.model.testing.Nets;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;

class ConcurrencyRelationTest {
  private final Random random = new Random(1);

  private Verdicts randomVerdicts(int size) {
    Verdicts verdicts = Verdicts.unknown(size);
    for (int i = 0; i < size; i++) {
      switch (random.nextInt(8)) {
        case 0 -> Bits.set(verdicts.sure(), i);
        case 1 -> Bits.clear(verdicts.possible(), i);
        default -> {}
      }
    }
    return verdicts;
  }

  @Test
  void theNextClashIsFoundFromAnyItem() {
    for (int size = 0; size < 200; size += 8) {
      Verdicts a = randomVerdicts(size);
      Verdicts b = randomVerdicts(size);
      int next = -1;
      for (int i = size; i >= 0; i--) {
        if (i < size && a.get(i) != Truth.UNKNOWN && a.get(i) == b.not().get(i)) {
          next = i;
        }
        assertThat(a.nextClash(b, i)).isEqualTo(next);
      }
    }
  }

  @Test
  void twoHalvesOfARelationMergeIntoTheWhole() {
    for (Net net : RandomNets.bounded(1, 100).toList()) {
      ConcurrencyRelation truth = BruteForce.relation(net);
      ConcurrencyRelation first = ConcurrencyRelation.initial(net);
      ConcurrencyRelation second = ConcurrencyRelation.unknown(truth.size());
      for (int p = 0; p < truth.size(); p++) {
        for (int q = 0; q <= p; q++) {
          ConcurrencyRelation half = random.nextBoolean() ? first : second;
          if (truth.get(p, q) == Truth.YES) {
            half.sure().setPair(p, q);
          } else {
            half.possible().clearPair(p, q);
          }
        }
      }
      assertThat(first.clashWith(second)).isEmpty();
      first.merge(net, second);
      assertThat(first).as("%s", net).hasToString(truth.toString());
    }
  }

  @Test
  void aRelationThatSharesItsMatricesNeverHidesAClash() {
    Net net = Nets.parse("pl p (1); tr t p -> q");
    BitMatrix both = BruteForce.relation(net).sure();
    ConcurrencyRelation shared = new ConcurrencyRelation(both, both, Verdicts.none(2));
    ConcurrencyRelation wrong = ConcurrencyRelation.unknown(2);
    wrong.sure().setPair(0, 1);
    assertThat(shared.clashWith(wrong)).contains(new ConcurrencyRelation.Cell(1, 0));
    assertThatThrownBy(() -> shared.merge(net, wrong)).isInstanceOf(ClashException.class);
    assertThatThrownBy(() -> shared.mergePart(new BitSelection(new int[] {0, 1}), wrong))
        .isInstanceOf(IllegalStateException.class);
    assertThat(shared).hasToString("1\n01\n");
    shared.copy().requireUnshared();
  }
}
