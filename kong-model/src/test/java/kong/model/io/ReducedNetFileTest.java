package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReducedNetFileTest {
  private static Reduction read(String original, String reduced) throws IOException {
    return ReducedNetFile.read(Inputs.stream(reduced), "f", Inputs.read(original));
  }

  private static List<String> equations(Reduction reduction) {
    return reduction.equations().collect(ReducedNetFile::format).castToList();
  }

  @Test
  void ourLayoutRoundTrips() throws IOException {
    String text =
        """
        # from 5 place(s), 0 transition(s), 0 arc(s)
        # left 1 place(s), 1 transition(s), 1 arc(s)

        # generated equations
        # R |- {1} = p + {a + b} + 4
        # A |- a1 = p + {a + b}
        # R |- q = 0
        # R |- r <= 5

        net n
        pl a1 (1)
        tr t a1*2 ->
        """;
    Reduction reduction = read("pl 1 pl p pl {a + b} pl q pl r", text);
    assertThat(reduction.equations().getFirst().line()).isEqualTo(5);
    assertThat(Inputs.bytes(out -> ReducedNetFile.write(reduction, out)))
        .asString(UTF_8)
        .isEqualTo(text);
  }

  @Test
  void shrinksSpellingAndCleanedPlacesAreRead() throws IOException {
    String text =
        """
        # generated equations
        # A |- a0 = p.1 + two words
        # R |- 2.x = 1*p-2 + 1
        # I |- z <=

        net {n}
        pl {p-2}
        """;
    String original = "pl p.1 (1) tr t p.1 -> {two words} pl {2.x} pl {p-2} pl z tr u lost ->";
    Reduction reduction = read(original, text);
    assertThat(equations(reduction))
        .containsExactly("A |- a0 = {p.1} + {two words}", "R |- {2.x} = {p-2} + 1", "R |- z <= 0");
    assertThat(reduction.residual()).hasToString("pl p-2; pl a0 (1); ");
  }

  @Test
  void namesMatchByIdOrElseByNameButNeverHalfAndHalf() throws IOException {
    String original = "pl p0 : p1 pl p1 : p2 pl a1 : p3";
    assertThat(equations(read(original, "# R |- p0 = p1\npl p1 pl a1")))
        .containsExactly("R |- p0 = p1");
    assertThat(equations(read(original, "# A |- a1 = p1 + p2\npl a1 pl p3")))
        .containsExactly("A |- a1' = p0 + p1");
    assertThatThrownBy(() -> read("pl p : x pl q : x", "# R |- x = 0"))
        .hasMessage("f:1: several places are named 'x'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          R |- p = 2.q       ; coefficient
          R |- p = 2*q       ; coefficient
          R |- p = 2.{q}     ; coefficient
          R |- p = q - r     ; subtraction
          R |- p = -1.q      ; subtraction
          I |- p + q = 2     ; left side
          I |- p = q         ; invariant
          R |- p >= 1        ; comparison
          R |- p <= q        ; bound
          A |- a <= 1        ; agglomeration
          O |- p = q         ; tag
          R |- p = q r       ; expected
          R |- p =           ; expected
          """)
  void whatNoGraphCanHoldIsRefused(String equation, String reason) {
    for (String header : List.of("# generated equations", "# by hand")) {
      assertThatThrownBy(() -> read("pl p pl q pl r", header + "\n# " + equation + "\n\nnet n"))
          .hasMessageStartingWith("f:2: ")
          .hasMessageContaining(reason);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          '# |- p = q'       ; has no tag
          R |- p = q         ; starts with '#'
          R|-p=q             ; starts with '#'
          p = q              ; starts with '#'
          '# A |- p + q = a' ; swapped: write 'A |- a = p + q'
          '# R |- 1 = p'     ; swapped: write 'R |- p = 1'
          """)
  void aSlipOfNotationIsNamedWithItsLine(String slip, String help) {
    for (String around : List.of("\n%s\npl q", "pl q\n%s\n", "# generated equations\n%s")) {
      assertThatThrownBy(() -> read("pl p pl q pl r", around.formatted(slip)))
          .hasMessageStartingWith("f:2: ")
          .hasMessageContaining(help);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"# p = q", "#p=q+r", "# R p = q", "# A: a = p + q"})
  void anEquationWithoutATagStaysACommentAndIsPointedOut(String slip) throws IOException {
    for (String around : List.of("\n%s\npl q", "pl q\n%s\n")) {
      Reduction reduction = read("pl p pl q pl r", around.formatted(slip));
      assertThat(equations(reduction)).isEmpty();
      assertThat(reduction.slips().getOnly()).startsWith("line 2: ").contains("has no tag");
    }
    assertThatThrownBy(() -> read("pl p pl q pl r", "# generated equations\n" + slip))
        .hasMessageStartingWith("f:2: ")
        .hasMessageContaining("has no tag");
  }

  @Test
  void aCommentMayLookLikeAnEquationIfNoPlaceIsLost() throws IOException {
    Reduction reduction = read("pl p pl q", "# p = q\n# n = 3\n# R |- p = q\npl q");
    assertThat(equations(reduction)).containsExactly("R |- p = q");
    assertThat(reduction.slips().castToList()).isEmpty();
  }

  @Test
  void realReduceOutputsAreReadWhole() throws IOException {
    try (Stream<Path> files = Files.list(Shared.path("reduce-outputs"))) {
      for (Path file : files.filter(f -> f.toString().endsWith("_reduced.net")).toList()) {
        Net original = NetFiles.read(Path.of(file.toString().replace("_reduced", "")));
        Reduction reduction = ReducedNetFile.read(file, original);
        List<String> lines = Files.readAllLines(file);
        assertThat(reduction.equations().size())
            .isEqualTo(lines.stream().filter(line -> line.matches("# [RA] \\|- .*")).count());
        String left = "# left " + reduction.residual().placeCount() + " place(s)";
        assertThat(lines).anyMatch(line -> line.startsWith(left));
      }
    }
  }
}
