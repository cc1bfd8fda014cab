package kong.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import kong.model.Arcs;
import kong.model.Budget;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Reduction;
import kong.model.behaviour.PairInvariant;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.io.MatrixFormat;
import kong.model.relation.ConcurrencyRelation;
import kong.oracle.Oracle;
import kong.oracle.core.OracleOptions;
import kong.oracle.explorer.ReachableMarkings;
import kong.reduce.Reducer;
import kong.tfg.TokenFlowGraph;
import kong.tfg.lift.Lift;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The hot loops, each on a table of dining philosophers. */
@State(Scope.Benchmark)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 750, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class Kernels {
  private static final OracleOptions ONE_THREAD =
      new OracleOptions(1, 0, Set.of(), -1, share -> {});

  private final Net small = philosophers(7);
  private final Net medium = philosophers(100);
  private final Net large = philosophers(400);
  private final ConcurrencyRelation unknown = ConcurrencyRelation.unknown(large.placeCount());

  /** The large net, solved. */
  @State(Scope.Benchmark)
  public static class Solved {
    private final TokenFlowGraph graph =
        TokenFlowGraph.of(Reducer.standard().forAnalysis().reduce(philosophers(400)));
    private final ConcurrencyRelation residual = solve(graph.reduction().residual());
    private final ConcurrencyRelation lifted = Lift.relation(graph, residual, 1);
    private final byte[] text = text(lifted);
  }

  @Benchmark
  public long listMarkings() {
    return ReachableMarkings.of(small, 1, Budget.unlimited()).orElseThrow().count();
  }

  @Benchmark
  public ConcurrencyRelation saturate() {
    return solve(medium, "saturation");
  }

  @Benchmark
  public BitMatrix pairInvariant() {
    PairInvariant invariant = new PairInvariant(large, unknown);
    invariant.close(work -> true);
    return invariant.pairs();
  }

  @Benchmark
  public ConcurrencyRelation portfolio() {
    return solve(medium);
  }

  @Benchmark
  public Reduction reduce() {
    return Reducer.standard().forAnalysis().reduce(large);
  }

  @Benchmark
  public ConcurrencyRelation propagate(Solved solved) {
    return Lift.relation(solved.graph, solved.residual, 1);
  }

  @Benchmark
  public byte[] writeMatrix(Solved solved) {
    return text(solved.lifted);
  }

  @Benchmark
  public ConcurrencyRelation readMatrix(Solved solved) throws IOException {
    return MatrixFormat.read(new ByteArrayInputStream(solved.text), "matrix");
  }

  private static byte[] text(ConcurrencyRelation relation) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      MatrixFormat.write(relation, out, true, null);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return out.toByteArray();
  }

  private static ConcurrencyRelation solve(Net net, String... engines) {
    ConcurrencyRelation relation = ConcurrencyRelation.unknown(net.placeCount());
    Oracle.concurrent(
        net,
        relation,
        Bits.full(net.placeCount()),
        ONE_THREAD.withEngines(engines),
        Budget.unlimited());
    return relation;
  }

  /** Six places each, of which the reductions remove two. */
  private static Net philosophers(int count) {
    NetBuilder net = new NetBuilder("philosophers");
    for (int i = 0; i < count; i++) {
      int fork = net.place("fork" + i, 1);
      int thinks = net.place("thinks" + i, 1);
      int hungry = net.place("hungry" + i, 0);
      int holds = net.place("holds" + i, 0);
      int eats = net.place("eats" + i, 0);
      int sated = net.place("sated" + i, 0);
      int nextFork = (fork + 6) % (6 * count);
      net.transition("wake" + i, Arcs.of(thinks), Arcs.of(hungry));
      net.transition("left" + i, Arcs.of(hungry, fork), Arcs.of(holds));
      net.transition("right" + i, Arcs.of(holds, nextFork), Arcs.of(eats));
      net.transition("finish" + i, Arcs.of(eats), Arcs.of(sated));
      net.transition("leave" + i, Arcs.of(sated), Arcs.of(thinks, fork, nextFork));
    }
    return net.build();
  }
}
