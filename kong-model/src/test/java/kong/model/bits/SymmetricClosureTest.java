package kong.model.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SymmetricClosureTest {
  /** The sizes lie around the edges of blocks and of tiles. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, 200, 1024, 1025, 2150})
  void joinsEachCellWithItsMirrorImage(int size) {
    SplittableRandom random = new SplittableRandom(size);
    BitMatrix given = BitMatrix.empty(size);
    for (int p = 0; p < size; p++) {
      for (int q = 0; q < size; q++) {
        int kindOfBlock = (p / 64 + 2 * (q / 64) + 2) % 3;
        if (kindOfBlock == 1 || (kindOfBlock == 2 && random.nextBoolean())) {
          Bits.set(given.row(p), q);
        }
      }
    }
    BitMatrix either = BitMatrix.empty(size);
    BitMatrix both = BitMatrix.empty(size);
    for (int p = 0; p < size; p++) {
      for (int q : Bits.toArray(given.row(p))) {
        either.setPair(p, q);
        if (given.get(q, p)) {
          both.setPair(p, q);
        }
      }
    }
    BitMatrix shared = given.copy();
    BitMatrix alone = given.copy();
    SymmetricClosure.union(shared);
    SymmetricClosure.unionAlone(alone, () -> true);
    SymmetricClosure.intersection(given);
    assertThat(shared).isEqualTo(either);
    assertThat(alone).isEqualTo(either);
    assertThat(given).isEqualTo(both);
  }
}
