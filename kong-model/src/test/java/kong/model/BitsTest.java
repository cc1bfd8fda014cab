package kong.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import kong.model.bits.Bits;
import org.junit.jupiter.api.Test;

class BitsTest {
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void findsTheLowestBitWhateverLiesAboveIt() {
    for (int bit = 0; bit < 64; bit++) {
      for (long above : new long[] {1, -1, random.nextLong() | 1}) {
        assertThat(Bits.lowest(above << bit)).isEqualTo(bit);
      }
    }
  }

  @Test
  void transposesBlocksThatAreRandomUniformOrNearlySo() {
    for (int round = 0; round < 60; round++) {
      long[] block = random.longs(64).toArray();
      if (round % 3 > 0) {
        Arrays.fill(block, round % 3 == 1 ? 0 : -1L);
        block[63 - round] ^= round % 2 == 0 ? 1L << random.nextInt(64) : 0;
      }
      long[] expected = new long[64];
      for (int cell = 0; cell < 64 * 64; cell++) {
        if (Bits.get(block, cell)) {
          expected[cell % 64] |= 1L << (cell / 64);
        }
      }
      Bits.transpose(block);
      assertThat(block).isEqualTo(expected);
    }
  }
}
