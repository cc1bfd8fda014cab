package kong.benchmarks.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kong.cli.Main;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.behaviour.TokenGame;
import kong.model.io.MarkingFormat;
import kong.model.io.NetFiles;
import kong.model.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A few small contest nets that are not safe, one of them unbounded, in each mode. */
class UnsafeContestTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> everyAnswerIsCompleteAndAsPublished() throws IOException {
    NetSelection selection = new NetSelection();
    selection.folder = Shared.path("mcc-unsafe");
    selection.names =
        List.of(
            "BridgeAndVehicles-PT-V04P05N02",
            "CryptoMiner-PT-D03N000",
            "HouseConstruction-PT-00002",
            "PGCD-PT-D02N005");
    return selection.instances().stream()
        .flatMap(
            net ->
                Stream.of(Mode.values())
                    .map(
                        mode ->
                            DynamicTest.dynamicTest(
                                net.name() + " " + mode, () -> check(net, mode))));
  }

  private void check(CorpusNet net, Mode mode) throws IOException {
    List<String> words = new ArrayList<>(mode.command());
    words.add(net.file().toString());
    words.addAll(mode.operands(net));
    if (mode == Mode.REACH) {
      Net read = NetFiles.read(net.file());
      TokenGame game = new TokenGame(read, 0);
      for (int step = 0; step < 10; step++) {
        game.step();
      }
      Path marking = folder.resolve("marking");
      Files.writeString(marking, MarkingFormat.format(read, game.marking()));
      words.addAll(List.of("-m", marking.toString()));
    }
    Path output = folder.resolve("output");
    try (OutputStream out = Files.newOutputStream(output)) {
      Invocation invocation =
          new Invocation(
              InputStream.nullInputStream(), out, OutputStream.nullOutputStream(), Map.of());
      assertThat(Main.run(invocation, words.toArray(new String[0]))).isEqualTo(ExitStatus.OK);
    }
    CellCounts counts = mode.check(net, output);
    assertThat(counts.wrong()).as(counts.note()).isZero();
    assertThat(counts.decided()).isPositive().isEqualTo(counts.cells());
  }
}
