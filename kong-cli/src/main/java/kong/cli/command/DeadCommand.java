package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import kong.cli.external.ResidualOptions;
import kong.cli.option.ResultFile;
import kong.cli.output.Items;
import kong.cli.output.Summary;
import kong.cli.process.CommandException;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.io.MatrixFormat;
import kong.model.relation.Diagonal;
import kong.model.relation.Verdicts;
import kong.pipeline.Analysis;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.questions.TransitionSolver;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Prints which places are never marked, as one line with a character per place.",
      "1: dead; 0: not dead; a dot: undecided. c(n) is n times c."
    })
public final class DeadCommand extends PlacesCommand {
  @Option(names = "--transitions", description = "Print the dead transitions instead.")
  boolean transitions;

  @ArgGroup(validate = false, heading = ResidualOptions.HEADING)
  ResidualVector residual = new ResidualVector();

  static final class ResidualVector extends ResidualOptions {
    @Option(
        names = {"-rm", "--reduced-vector"},
        paramLabel = "FILE",
        description = "Take its vector from this file.")
    @Nullable Path file;

    @Option(
        names = {"-srv", "--show-reduced-vector"},
        description = "Show its vector.")
    boolean show;

    @Override
    public @Nullable Path answerFile() {
      return file;
    }

    @Override
    public boolean showsAnswer() {
      return show;
    }
  }

  @Override
  public ResidualOptions residual() {
    return residual;
  }

  @Override
  boolean answer(Net net, PipelineOptions options, Invocation invocation) throws IOException {
    if (transitions) {
      return answerForTransitions(net, options, invocation);
    }
    ResultFile earlier = readKnown(net, invocation);
    // A single cell may be a matrix or a vector, which say opposite things with it.
    Diagonal start = earlier == null || earlier.size() == 1 ? null : earlier.asDiagonal();
    Analysis<Diagonal> found = Pipeline.dead(net, start, options, analysis.budget(invocation));
    if (residual.show) {
      Verdicts dead = MatrixFormat.negate(found.residualAnswer().live());
      Items left = Items.places(found.prepared().residual());
      invocation.log("# Reduced dead places vector");
      invocation.comment(out -> notation.writeVector(dead, left, out));
    }
    return print(found.answer().live(), Items.places(net), Summary.of(found), invocation);
  }

  private boolean answerForTransitions(Net net, PipelineOptions options, Invocation invocation)
      throws IOException {
    if (known != null || options.outside() != null || residual.show) {
      throw CommandException.usage("--known, -rm, -cr and -srv are for places, not --transitions");
    }
    Analysis<Verdicts> found = TransitionSolver.analyse(net, options, analysis.budget(invocation));
    return print(found.answer(), Items.transitions(net), Summary.of(found), invocation);
  }

  private boolean print(Verdicts live, Items items, Summary summary, Invocation invocation)
      throws IOException {
    output.write(invocation, out -> notation.write(MatrixFormat.negate(live), items, summary, out));
    summary.log(analysis, invocation);
    return summary.isComplete();
  }
}
