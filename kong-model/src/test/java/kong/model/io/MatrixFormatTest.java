package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.model.io.Inputs.bytes;
import static kong.model.io.Inputs.stream;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixFormatTest {
  private static ConcurrencyRelation random(int size, Random random) {
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(size);
    int stickiness = 1 + random.nextInt(100);
    int value = 0;
    for (int p = 0; p < size; p++) {
      for (int q = 0; q <= p; q++) {
        value = random.nextInt(stickiness) == 0 ? random.nextInt(3) : value;
        if (value == 0) {
          relation.possible().clearPair(p, q);
        } else if (value == 1) {
          relation.sure().setPair(p, q);
        }
      }
    }
    return relation;
  }

  @Test
  void writingFollowsTheRunLengthRuleAndReadingUndoesIt() throws IOException {
    Random random = new Random(1);
    Pattern run = Pattern.compile("0{4,}|1{4,}|\\.{4,}");
    for (int size : new int[] {0, 1, 2, 5, 63, 64, 65, 127, 128, 129, 200, 450}) {
      ConcurrencyRelation relation = random(size, random);
      String plain = relation.toString();
      String packed =
          run.matcher(plain).replaceAll(m -> m.group().charAt(0) + "(" + m.group().length() + ")");
      List<String> names = IntStream.range(0, size).mapToObj(i -> i + " é 1").toList();
      assertThat(bytes(out -> MatrixFormat.write(relation, out, true, null)))
          .asString(UTF_8)
          .isEqualTo(packed);
      assertThat(bytes(out -> MatrixFormat.write(relation, out, false, null)))
          .asString(UTF_8)
          .isEqualTo(plain);
      String named =
          new String(bytes(out -> MatrixFormat.write(relation, out, true, names)), UTF_8);
      for (String text : List.of(plain, packed, named)) {
        ConcurrencyRelation copy = MatrixFormat.read(stream(text), "f");
        assertThat(copy.sure()).isEqualTo(relation.sure());
        assertThat(copy.possible()).isEqualTo(relation.possible());
      }
    }
  }

  @Test
  void theCharactersForUnitsAndAnySpacingAreRead() throws IOException {
    byte[] text = " 1\r\n\r\n=\t1 \r\n<>1\r\n~[]0\r\n= ( 4 ) 1".getBytes(UTF_16);
    assertThat(MatrixFormat.read(new ByteArrayInputStream(text), "f"))
        .hasToString("1\n01\n001\n...0\n00001\n");
  }

  @Test
  void vectorsRoundTrip() throws IOException {
    Verdicts vector = MatrixFormat.readVector(stream("10(5)1110(4).\n"), "f");
    assertThat(vector).hasToString("1000001110000.");
    assertThat(bytes(out -> MatrixFormat.writeVector(vector.not(), out, true, null)))
        .asString(UTF_8)
        .isEqualTo("01(5)0001(4).\n");
    String named = "a    1\nbcd  .\n";
    Verdicts pair = MatrixFormat.readVector(stream(named), "f");
    assertThat(bytes(out -> MatrixFormat.writeVector(pair, out, true, List.of("a", "bcd"))))
        .asString(UTF_8)
        .isEqualTo(named);
    assertThatThrownBy(() -> MatrixFormat.readVector(stream("0(2000000000)"), "f"))
        .hasMessageContaining("too large");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1              | must have 2 cells, not 1
          1 01           | must have 2 cells, not 3
          0(2000000000)  | must have 2 cells, not 2000000000
          1x             | expected cells
          1(2            | expected cells
          """)
  void aWrongRowIsRefused(String row, String reason) {
    assertThatThrownBy(() -> MatrixFormat.read(stream("1\n" + row), "f"))
        .hasMessageStartingWith("f:2: ")
        .hasMessageContaining(reason);
  }
}
