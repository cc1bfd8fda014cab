package kong.oracle.folding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.oracle.core.SharedRelation;
import kong.oracle.core.SharedRelations;
import kong.oracle.symmetry.Folding;
import kong.oracle.symmetry.SymmetricNets;
import org.junit.jupiter.api.Test;

class FoldingTest {
  @Test
  void zerosUnfoldAndOnesFoldWhateverTheClassesAre() {
    SplittableRandom random = new SplittableRandom(1);
    int checked = 0;
    for (Net net : RandomNets.bounded(1, 600).toList()) {
      int[] classOf = new int[net.placeCount()];
      for (int p = 0, classes = 0; p < classOf.length; p++) {
        classOf[p] = p > 0 && random.nextInt(4) == 0 ? random.nextInt(classes) : classes++;
      }
      Folding folding = new Folding(net, classOf);
      if (BruteForce.markings(folding.net(), 300).isPresent()) {
        checked++;
        ConcurrencyRelation truth = BruteForce.relation(net);
        ConcurrencyRelation foldedTruth = BruteForce.relation(folding.net());
        SharedRelation zeros = SharedRelations.blank(net);
        folding.unfoldZeros(foldedTruth, zeros);
        assertThat(BruteForce.agrees(zeros.relation(), truth)).as("%s", net).isTrue();
        SharedRelation ones = SharedRelations.blank(folding.net());
        folding.foldOnes(SharedRelations.knowing(net, truth.copy()), ones);
        assertThat(BruteForce.agrees(ones.relation(), foldedTruth)).as("%s", net).isTrue();
      }
    }
    assertThat(checked).isGreaterThan(300);
  }

  @Test
  void noTicketIsHeldTwice() {
    Net net = SymmetricNets.ticketLock(5);
    int p = net.indexOfPlace("holds0_2");
    int q = net.indexOfPlace("holds3_2");
    assertThat(SharedRelations.solve(net, "pairs").get(p, q)).isEqualTo(Truth.UNKNOWN);
    ConcurrencyRelation found = SharedRelations.solve(net, FoldingEngine.ENGINE, 100_000);
    assertThat(found.get(p, q)).isEqualTo(Truth.NO);
    assertThat(BruteForce.agrees(found, BruteForce.relation(net))).isTrue();
  }
}
