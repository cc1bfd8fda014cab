package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatrixCommandTest {
  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(Files.createTempFile(folder, "result", ""), text);
  }

  @Test
  void undecidedCellsAndTheCharactersOfUnitsClashWithNothing() throws IOException {
    InProcess.Result diff =
        InProcess.pipe("1\n=1\n~[.\n", "matrix", "diff", "-", file("1\n01\n101\n"));
    assertThat(diff.out()).isEqualTo("compatible\n");
    assertThat(diff.status()).isZero();
  }

  @Test
  void diffListsEachClashOnce() throws IOException {
    Path a = file("1\n<1\n1.0\n");
    Path b = file("1\n11\n101\n");
    InProcess.Result diff = InProcess.run("matrix", "diff", a, b);
    assertThat(diff.out())
        .isEqualTo("row 2, column 1: 0 against 1\nrow 3, column 3: 0 against 1\n");
    assertThat(diff.status()).isEqualTo(7);
    assertThat(InProcess.run("matrix", "diff", a, b, "--format", "json").out())
        .startsWith("{\"compatible\":false,\"clashes\":[{\"row\":2,\"column\":1,\"a\":false,");
  }

  @Test
  void diffSeesClashesOnBothSidesOfAWordBorder() throws IOException {
    assertThat(InProcess.run("matrix", "diff", file("0(128)\n"), file("0(63)110(62)1\n")).out())
        .isEqualTo("cell 64: 0 against 1\ncell 65: 0 against 1\ncell 128: 0 against 1\n");
  }

  @Test
  void mergeKnowsWhatAnyFileKnows() throws IOException {
    Path a = file("1\n..\n0..\n");
    Path b = file(".\n1.\n...\n");
    Path c = file(".\n.1\n.=.\n");
    assertThat(InProcess.run("matrix", "merge", a, b, c).out()).isEqualTo("1\n11\n00.\n");
    assertThat(InProcess.run("matrix", "merge", a, b, c, "--require-complete").status())
        .isEqualTo(5);
    assertThat(InProcess.run("matrix", "merge", file("00..1\n"), file("..00.\n")).out())
        .isEqualTo("0(4)1\n");
  }

  @Test
  void mergeWritesNothingWhenFilesClash() throws IOException {
    Path target = file("kept");
    InProcess.Result merge =
        InProcess.run("matrix", "merge", file("1\n01\n"), file("1\n11\n"), "-o", target);
    assertThat(merge.status()).isEqualTo(7);
    assertThat(merge.err()).contains("row 2, column 1");
    assertThat(target).hasContent("kept");
  }

  @Test
  void resultsOfDifferentShapesAreRefused() throws IOException {
    InProcess.Result diff = InProcess.run("matrix", "diff", file("1\n01\n"), file("01\n"));
    assertThat(diff.status()).isEqualTo(4);
    assertThat(diff.err()).contains("a vector of 2 cells", "a matrix of 2 places");
  }

  @Test
  void statsCountsTheHalfMatrix() {
    assertThat(InProcess.pipe("1\n00\n1].\n", "matrix", "stats", "-").out())
        .isEqualTo(
            """
            places: 3
            cells: 6
            ones: 2
            zeros: 2
            unknown: 2
            dead: 1
            filling: 66.66%
            complete: no
            """);
  }
}
