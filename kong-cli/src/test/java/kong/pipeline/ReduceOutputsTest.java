package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.bits.Bits;
import kong.model.io.NetFiles;
import kong.model.io.ReducedNetFile;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import kong.model.testing.BruteForce;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;

/** Files that Tina's Reduce wrote, in place of our reducer. */
class ReduceOutputsTest {
  private static final String NAMES =
      "AirplaneLD-0010 AirplaneLD-0020 HouseConstruction-00002 HouseConstruction-00005 IBM319"
          + " IBMB2S565S3960 Kanban-00005 afcs_02_a afcs_48_a afcs_96_a";

  private static Reduction read(String name) throws IOException {
    Net net = NetFiles.read(Shared.path("reduce-outputs/" + name + ".net"));
    return ReducedNetFile.read(Shared.path("reduce-outputs/" + name + "_reduced.net"), net);
  }

  @Test
  void eachAgreesWithOurReducer() throws IOException {
    PipelineOptions options = PipelineOptions.standard();
    for (String name : NAMES.split(" ")) {
      Reduction given = read(name);
      Net net = given.original();
      Analysis<ConcurrencyRelation> theirs =
          Pipeline.concurrent(net, options.withGiven(given), generous());
      Analysis<ConcurrencyRelation> ours = Pipeline.concurrent(net, options, generous());
      assertThat(theirs.open()).as(name).isZero();
      for (int p = 0; p < net.placeCount(); p++) {
        long[] truth = theirs.answer().sure().row(p);
        ConcurrencyRelation row = ours.answer();
        Verdicts cells = new Verdicts(row.size(), row.sure().row(p), row.possible().row(p));
        assertThat(BruteForce.agrees(cells, new Verdicts(row.size(), truth, truth)))
            .as(name)
            .isTrue();
      }
    }
  }

  /** One of the nets is unbounded, so a weaker oracle might never stop. */
  private static Budget generous() {
    return Budget.of(Duration.ofMinutes(1));
  }

  @Test
  void arcWeightsAreKept() throws IOException {
    Reduction given = read("IBM319");
    PipelineOptions options = PipelineOptions.standard().withGiven(given);
    long[] live =
        Pipeline.dead(given.original(), options, Budget.unlimited()).answer().live().sure();
    assertThat(given.original().placeCount() - Bits.count(live)).isEqualTo(9);
  }
}
