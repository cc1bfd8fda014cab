package kong.benchmarks.corpus;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.AtomicFile;
import kong.model.io.MatrixFormat;
import kong.model.io.NetFiles;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.model.testing.Shared;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** A small net of each family of the contest. A slow machine leaves more open, and still passes. */
class ContestTest {
  private static final Duration LIMIT = Duration.ofMillis(300);

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> noCellContradictsTheReference() throws IOException {
    NetSelection selection = new NetSelection();
    selection.folder = Shared.path("mcc");
    selection.subset = "ci";
    return selection.instances().stream()
        .map(instance -> DynamicTest.dynamicTest(instance.name(), () -> check(instance)));
  }

  private void check(CorpusNet instance) throws IOException {
    Net net = NetFiles.read(instance.file());
    PipelineOptions options = PipelineOptions.standard();
    ConcurrencyRelation matrix = Pipeline.concurrent(net, options, Budget.of(LIMIT)).answer();
    check(instance, Mode.CONC, out -> MatrixFormat.write(matrix, out, true, null));
    Verdicts live = Pipeline.dead(net, null, options, Budget.of(LIMIT)).answer().live();
    check(instance, Mode.DEAD, out -> MatrixFormat.writeVector(live.not(), out, true, null));
  }

  private void check(CorpusNet instance, Mode mode, AtomicFile.Content answer) throws IOException {
    Path output = folder.resolve("output");
    AtomicFile.write(output, answer);
    CellCounts counts = mode.check(instance, output);
    assertThat(counts.wrong()).as("%s: %s", mode, counts.note()).isZero();
    assertThat(counts.decided()).as("%s: decided cells", mode).isPositive();
  }
}
