package kong.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecomposeMeasurementTest {
  @TempDir Path folder;

  private int statusAgainst(String reference, String format) throws IOException {
    Files.writeString(folder.resolve("n.net"), "pl a (1)\npl b\npl c (1)\ntr t a -> b\n");
    Files.createDirectories(folder.resolve("matrices"));
    Files.writeString(folder.resolve("matrices/n.matrix"), reference);
    return Benchmarks.run("decompose", folder.toString(), "--to", format);
  }

  @Test
  void checksTheUnitsAndTheCliqueAgainstTheReference() throws IOException {
    assertThat(statusAgainst("1\n01\n111\n", "PNML")).isZero();
    assertThat(statusAgainst("1\n.1\n..1\n", "NUPN")).isZero();
    assertThat(statusAgainst("1\n11\n111\n", "PNML")).isOne();
    assertThat(statusAgainst("1\n01\n001\n", "PNML")).isOne();
  }
}
