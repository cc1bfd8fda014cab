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
import kong.model.Units;
import kong.model.io.text.InputException;
import kong.model.relation.ConcurrencyRelation;
import kong.pipeline.Analysis;
import kong.pipeline.Pipeline;
import kong.pipeline.PipelineOptions;
import kong.questions.UnitRelation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = {
      "Prints which places can be marked together, as a half matrix with a line per place.",
      "1: they can; 0: never; a dot: undecided. c(n) is n times c."
    })
public final class ConcCommand extends PlacesCommand {
  @Option(names = "--units", description = "Print the concurrent units instead.")
  boolean units;

  @ArgGroup(validate = false, heading = ResidualOptions.HEADING)
  ResidualMatrix residual = new ResidualMatrix();

  static final class ResidualMatrix extends ResidualOptions {
    @Option(
        names = {"-rm", "--reduced-matrix"},
        paramLabel = "FILE",
        description = "Take its matrix from this file.")
    @Nullable Path file;

    @Option(
        names = {"-srm", "--show-reduced-matrix"},
        description = "Show its matrix.")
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
    if (units && input.noUnits) {
      throw CommandException.usage("--units and --no-units exclude each other");
    }
    if (units && net.units().isEmpty()) {
      throw new InputException(input.name(), 0, "the net has no units");
    }
    ResultFile earlier = readKnown(net, invocation);
    ConcurrencyRelation start = earlier == null ? null : earlier.asMatrix(String.valueOf(known));
    Analysis<ConcurrencyRelation> found =
        Pipeline.concurrent(net, start, options, analysis.budget(invocation));
    if (residual.show) {
      Net left = found.prepared().residual();
      invocation.log("# Reduced concurrency matrix");
      invocation.comment(
          out -> notation.writeMatrix(found.residualAnswer(), Items.places(left), out));
    }
    ConcurrencyRelation relation;
    Items items;
    Summary summary;
    if (units) {
      Units tree = net.units().orElseThrow();
      relation = UnitRelation.of(tree, found.answer());
      items = Items.units(tree);
      summary = new Summary(found, relation.cells(), relation.open());
    } else {
      relation = found.answer();
      items = Items.places(net);
      summary = Summary.of(found);
    }
    output.write(invocation, out -> notation.write(relation, items, summary, out));
    summary.log(analysis, invocation);
    return summary.isComplete();
  }
}
