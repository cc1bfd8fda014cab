package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.io.NetFiles;
import kong.model.io.ReducedNetFile;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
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
      assertThat(ours.open()).as(name).isZero();
      assertThat(ours.answer().sure()).as(name).isEqualTo(theirs.answer().sure());
    }
  }

  /** One of the nets is unbounded, so a weaker oracle might never stop. */
  private static Budget generous() {
    return Budget.of(Duration.ofMinutes(1));
  }

  @Test
  void arcWeightsAreKept() throws IOException {
    // The residual net has arcs of weight above 1. Read as weight 1, they make dead places seem
    // live.
    Reduction given = read("IBM319");
    Verdicts truth = BruteForce.relation(given.original()).diagonal().live();
    assertThat(truth.not().any()).isEqualTo(Truth.YES);
    PipelineOptions options = PipelineOptions.standard().withGiven(given);
    assertThat(Pipeline.dead(given.original(), null, options, Budget.unlimited()).answer().live())
        .hasToString(truth.toString());
  }
}
