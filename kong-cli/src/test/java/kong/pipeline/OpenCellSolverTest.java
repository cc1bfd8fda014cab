package kong.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import kong.model.Budget;
import kong.model.Net;
import kong.model.bits.BitSelection;
import kong.model.bits.Bits;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.testing.BruteForce;
import kong.model.testing.RandomNets;
import kong.oracle.core.OracleOptions;
import org.junit.jupiter.api.Test;

class OpenCellSolverTest {
  private static final OracleOptions EXPLORER = OracleOptions.standard().withEngines("explorer");

  /** The first look comes at once, and finds most rows decided. */
  @Test
  void decidesWhatIsOpenOnASmallerNet() {
    SplittableRandom random = new SplittableRandom(1);
    for (Net net : Stream.concat(RandomNets.bounded(1, 120), RandomNets.unitSafe(2, 60)).toList()) {
      int places = net.placeCount();
      ConcurrencyRelation truth = BruteForce.relation(net);
      ConcurrencyRelation found = truth.copy();
      Diagonal live = Diagonal.initial(net);
      int[] open = random.ints(3, 0, places).toArray();
      for (int p : open) {
        for (int q : open) {
          if (p != q) {
            found.sure().clearPair(p, q);
            found.possible().setPair(p, q);
          }
        }
      }
      BitSelection known =
          new BitSelection(random.ints(2L * places, 0, places).distinct().sorted().toArray());
      live.mergePart(known, truth.diagonal().select(known));
      ReducedNet same =
          ReducedNet.of(net, PipelineOptions.standard().withReduce(false), Budget.unlimited());
      new OpenCellSolver<>(net, found, Bits.empty(places), new MatrixProblem(same, 1), EXPLORER)
          .solve(0, Budget.unlimited());
      assertThat(found).as("%s", net).hasToString(truth.toString());
      new OpenCellSolver<>(net, live, Bits.empty(places), new VectorProblem(same, 1), EXPLORER)
          .solve(0, Budget.unlimited());
      assertThat(live.live()).as("%s", net).hasToString(truth.diagonal().live().toString());
    }
  }
}
