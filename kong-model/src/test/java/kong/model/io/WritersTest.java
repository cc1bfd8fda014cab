package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.model.io.Inputs.bytes;
import static kong.model.io.Inputs.read;
import static kong.model.io.Inputs.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import kong.model.Net;
import kong.model.io.nupn.NupnWriter;
import kong.model.io.text.InputException;
import kong.model.io.text.PlaceLabels;
import kong.model.relation.ConcurrencyRelation;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class WritersTest {
  private static byte[] write(Net net, NetFormat format) throws IOException {
    return bytes(out -> format.write(net, out, "f", warning -> {}));
  }

  @Test
  void pnmlAndTinaKeepAnyNet() throws IOException {
    for (Net net : RandomNets.any(1, 200).toList()) {
      assertThat(read(write(net, NetFormat.PNML)).toString()).isEqualTo(net.toString());
      assertThat(read(write(net, NetFormat.NET)).toString()).isEqualTo(net.toString());
    }
  }

  @ParameterizedTest
  @EnumSource(NetFormat.class)
  void awkwardNamesSurvive(NetFormat format) throws IOException {
    Net net = read("pl {a <b> & \"c\"} (1)\ntr x {a <b> & \"c\"} -> 1 {tr} {\\{\\\\} 茶 x {p-0}");
    Net copy = read(write(net, format));
    assertThat(shape(copy)).isEqualTo(shape(net));
    assertThat(PlaceLabels.of(copy).all()).isEqualTo(PlaceLabels.of(net).all());
    assertThat(PlaceLabels.ofTransitions(copy).all()).containsExactly("x");
  }

  @Test
  void unitsSurvivePnmlAndNupn() throws IOException {
    Net net = NetFiles.read(Inputs.dialect("standard.pnml"));
    byte[] nupn = write(read(write(net, NetFormat.PNML)), NetFormat.NUPN);
    assertThat(new String(nupn, UTF_8))
        .isEqualTo(
            """
            !creator kong
            !unit_safe
            places #2 0...1
            initial place 0
            units #2 0...1
            root unit 0
            U0 #0 1...0 #1 1
            U1 #2 0...1 #0
            transitions #1 0...0
            T0 #1 0 #1 1
            labels 1 1 1 4
            p0 cold
            p1 hot
            t0 boil
            u0 u0
            u1 u1
            """);
    assertThat(write(read(nupn), NetFormat.NUPN)).isEqualTo(nupn);
  }

  @Test
  void aSafeNetKeepsItsRelationInNupn() throws IOException {
    for (Net net : Stream.concat(RandomNets.safe(2, 150), RandomNets.unitSafe(3, 150)).toList()) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      int[] order = NupnWriter.writeSafe(net, out, "f");
      ConcurrencyRelation written = BruteForce.relation(read(out.toByteArray()));
      ConcurrencyRelation truth = BruteForce.relation(net);
      for (int i = 0; i < order.length; i++) {
        for (int j = 0; j <= i; j++) {
          assertThat(written.get(i, j)).isEqualTo(truth.get(order[i], order[j]));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"net n, no place", "pl p (2), 2 tokens", "tr t p*2 ->, weight", "tr t -> p, adds"})
  void nupnRefusesWhatItCannotHold(String net, String reason) {
    assertThatThrownBy(() -> write(read(net), NetFormat.NUPN))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void aFailedWriteLeavesTheFolderAsItWas(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("out"), "old");
    AtomicFile.checkWritable(file);
    AtomicFile.Content failing =
        out -> {
          out.write(new byte[1 << 20]);
          throw new IOException("No space left on device");
        };
    assertThatThrownBy(() -> AtomicFile.write(file, failing))
        .hasMessage(file + ": No space left on device");
    assertThat(file).hasContent("old");
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.toList()).isEqualTo(List.of(file));
    }
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("no/out")))
        .hasMessageEndingWith("out: No such directory");
  }

  @Test
  void aLinkIsWrittenThrough(@TempDir Path folder) throws IOException {
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("target"));
    AtomicFile.write(link, "new");
    assertThat(link).isSymbolicLink();
    assertThat(folder.resolve("target")).hasContent("new");
  }
}
