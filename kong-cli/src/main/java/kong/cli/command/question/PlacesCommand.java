package kong.cli.command.question;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.api.Kong;
import kong.api.PetriNet;
import kong.api.TableResult;
import kong.bridge.Hooks;
import kong.cli.batch.Batch;
import kong.cli.batch.BatchOptions;
import kong.cli.command.NetCommand;
import kong.cli.external.ResidualOptions;
import kong.cli.option.AnalysisOptions;
import kong.cli.option.InputOptions;
import kong.cli.output.Items;
import kong.cli.output.NetAnswer;
import kong.cli.output.Notation;
import kong.cli.output.Summary;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The one path of {@code conc} and {@code dead}, which differ in the call and a few options. */
public abstract class PlacesCommand extends NetCommand {

  @Parameters(index = "1..*", paramLabel = "MORE", description = BatchOptions.MORE)
  List<Path> more = new ArrayList<>();

  @Mixin BatchOptions batch = new BatchOptions();
  @Mixin Notation notation = new Notation();
  @Mixin public AnalysisOptions analysis = new AnalysisOptions();

  @Option(
      names = "--known",
      paramLabel = "FILE",
      description = "Go on from this earlier, partial result.")
  @Nullable Path known;

  public abstract ResidualOptions residual();

  /** What the result is about. */
  abstract Items items();

  /** Runs the analysis that {@link #items} asks for. */
  abstract TableResult solve(Kong kong);

  @Override
  public final ExitStatus run(Invocation invocation) throws IOException {
    if (!batch.apply(input.file, more, format.value)) {
      return super.run(invocation);
    }
    analysis.checkForBatch();
    if (known != null || residual().namesFile()) {
      throw CommandException.usage("--known, -rm and -srn are for one net at a time");
    }
    String extension = this instanceof DeadCommand ? "vector" : "matrix";
    return runBatch(
        more,
        batch,
        new Batch.Profile(Summary.columns(), extension, analysis.threads, analysis.requireComplete),
        invocation);
  }

  @Override
  protected final void check() throws IOException {
    analysis.check(input);
    residual().check();
    Items items = items();
    if (items == Items.UNITS && input.noUnits) {
      throw CommandException.usage("--units and --no-units exclude each other");
    }
    if (items == Items.TRANSITIONS && (known != null || residual().concernsAnswer())) {
      throw CommandException.usage("--known, -rm, -cr and -srv are for places, not --transitions");
    }
  }

  @Override
  protected final NetAnswer answer(InputOptions source, Invocation invocation) throws IOException {
    if (Files.isRegularFile(source.file)) {
      // Reading a file always ends, unlike reading a pipe, so a signal can wait for the result.
      invocation.deferSignals();
    }
    Kong kong = source.open(invocation);
    if (analysis.verbose) {
      invocation.log("kong: stage read: " + Seconds.format(invocation.elapsed().toNanos()) + " s");
    }
    if (known != null) {
      kong = kong.withKnown(InputOptions.readTable(known, invocation));
    }
    Hooks shows = analysis.shows.hooks(false, source, invocation);
    Hooks hooks = residual().addTo(shows, analysis.timeout, invocation);
    TableResult result = solve(analysis.apply(kong, hooks, invocation));
    Summary summary = new Summary(result);
    if (residual().showsAnswer) {
      notation.showResidual(summary, invocation);
    }
    PetriNet net = kong.net();
    return new NetAnswer() {
      @Override
      public ExitStatus status() {
        return analysis.status(result.isComplete());
      }

      @Override
      public void writeText(OutputStream out) throws IOException {
        notation.write(summary, items(), net, format.value, out);
      }

      @Override
      public void writeFields(JsonGenerator json) throws IOException {
        Notation.writeJson(summary, items(), net, json);
      }

      @Override
      public List<String> row() {
        return summary.row();
      }

      @Override
      public void conclude() {
        summary.log(analysis, invocation);
      }
    };
  }
}
