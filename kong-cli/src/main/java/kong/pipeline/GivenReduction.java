package kong.pipeline;

import kong.model.Equation;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.behaviour.TokenGame;
import kong.model.io.ReducedNetFile;
import kong.pipeline.FalseFactException.Source;
import kong.tfg.Configuration;
import kong.tfg.IllFormedException;
import kong.tfg.TokenFlowGraph;

/** The cheap tests that another tool's reduction must pass before a run trusts it. */
final class GivenReduction {
  // More and longer runs catch more false equations, but delay every analysis that trusts them.
  private static final long MOST_WORK = 1_000_000;
  private static final int RUN_LENGTH = 64;
  private static final int MOST_STEPS = 8 * RUN_LENGTH;

  private GivenReduction() {}

  /** Requires a well-formed graph, A2, and A1 along a few random runs. */
  static TokenFlowGraph accept(Net net, Reduction given) {
    TokenFlowGraph graph;
    try {
      graph =
          TokenFlowGraph.of(new Reduction(net, given.residual(), given.equations(), given.steps()));
    } catch (IllFormedException e) {
      throw refusal(e.violation().line(), e.violation().message());
    }
    try {
      requireSameStart(graph);
    } catch (ArithmeticException overflow) {
      throw refusal(0, "an agglomeration has more tokens than a place can hold");
    }
    requireEquationsAlongRuns(graph);
    return graph;
  }

  private static void requireSameStart(TokenFlowGraph graph) {
    Configuration start = Configuration.of(graph, graph.reduction().original().initial());
    requireEquations(start, "the initial marking");
    Net residual = graph.reduction().residual();
    for (int r = 0; r < residual.placeCount(); r++) {
      long expected = start.tokens(graph.root(r));
      if (residual.initial().tokens(r) != expected) {
        throw refusal(
            0,
            "the initial marking of "
                + residual.placeId(r)
                + " is "
                + residual.initial().tokens(r)
                + ", but the net and the equations make it "
                + expected);
      }
    }
  }

  private static void requireEquationsAlongRuns(TokenFlowGraph graph) {
    Net net = graph.reduction().original();
    long steps = Math.min(MOST_STEPS, MOST_WORK / (1L + graph.size() + net.transitionCount()));
    TokenGame game = new TokenGame(net, 0);
    for (int step = 1; step <= steps; step++) {
      int fired = step % RUN_LENGTH == 0 ? -1 : game.step();
      if (fired < 0) {
        game.restart();
        continue;
      }
      String where = "a marking reached by " + net.transitionId(fired);
      try {
        requireEquations(Configuration.of(graph, game.marking()), where);
      } catch (ArithmeticException overflow) {
        return;
      }
    }
  }

  private static void requireEquations(Configuration configuration, String where) {
    Equation broken = configuration.broken().orElse(null);
    if (broken != null) {
      throw refusal(broken.line(), "`" + ReducedNetFile.format(broken) + "` is false in " + where);
    }
  }

  private static FalseFactException refusal(int line, String reason) {
    return new FalseFactException(Source.EQUATIONS, line, reason);
  }
}
