package kong.cli.command;

import java.io.IOException;
import java.time.Duration;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ReductionChoice;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.lesson.Lesson;
import kong.lesson.LessonPage;
import kong.model.Budget;
import kong.model.Reduction;
import kong.model.relation.ConcurrencyRelation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kong explain}: a lesson on the method, as one web page. */
@Command(
    description =
        "Writes a web page that takes a net through the method step by step: the reductions, the"
            + " Token Flow Graph, its checks, the propagation and the matrix. The page needs no"
            + " other file and no network.")
public final class ExplainCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputFile output = new OutputFile();
  @Mixin ReductionChoice choice = new ReductionChoice();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Time to reduce and solve the net (default: 10).")
  Duration timeout = Duration.ofSeconds(10);

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    output.check();
    Kong kong = input.open(invocation);
    Budget untilInterrupted = invocation.budget(null);
    Budget budget = untilInterrupted.atMost(timeout);
    Reduction reduction = Bridge.inside(choice.of(invocation, kong, budget), Reduction.class);
    Lesson lesson = Lesson.of(reduction, choice.file != null, budget);
    String title = String.valueOf(input.sibling("").getFileName());
    output.write(invocation, out -> LessonPage.write(lesson, title, untilInterrupted, out));
    ConcurrencyRelation matrix = lesson.matrix();
    if (matrix != null && matrix.open() > 0) {
      invocation.note("the matrix is partial; a longer --timeout may decide more");
    }
    if (lesson.hasFailed()) {
      invocation.warn("the reduction fails its checks; the page shows where");
    }
    return ExitStatus.OK;
  }
}
