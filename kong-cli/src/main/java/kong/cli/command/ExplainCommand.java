package kong.cli.command;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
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
import kong.model.relation.Truth;
import kong.tfg.ConditionResult;
import kong.tfg.Hints;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kong explain}: a lesson on the method, as one web page. */
@Command(
    description =
        "Writes a web page that takes a net through the method step by step: the reductions, E-equivalence, the"
            + " Token Flow Graph, its checks, the propagation, the matrix and exercises. The page needs no"
            + " other file and no network. On a terminal it goes to NAME.lesson.html.")
public final class ExplainCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputFile output = new OutputFile();
  @Mixin ReductionChoice choice = new ReductionChoice();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Time to reduce and solve the net, and as much to check a file (default: 10).")
  Duration timeout = Duration.ofSeconds(10);

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    String title = String.valueOf(input.sibling("").getFileName());
    boolean named = output.file == null && invocation.outIsTerminal();
    if (named) {
      output.file = Path.of(title + ".lesson.html");
    }
    output.check();
    Kong kong = input.open(invocation);
    boolean fromFile = choice.file != null;
    Budget untilInterrupted = invocation.budget(null);
    Budget budget = untilInterrupted.atMost(timeout);
    progress(invocation, 1, fromFile ? "reading the equations" : "reducing the net");
    Reduction reduction = Bridge.inside(choice.of(invocation, kong, budget), Reduction.class);
    Duration left = Duration.ofNanos(budget.remainingNanos());
    progress(invocation, 2, "checking A1 to A3");
    List<ConditionResult> conditions = Lesson.check(reduction, fromFile, budget);
    progress(invocation, 3, "solving the net");
    Lesson lesson = Lesson.of(reduction, fromFile, conditions, untilInterrupted.atMost(left));
    progress(invocation, 4, "drawing the page");
    ByteArrayOutputStream page = new ByteArrayOutputStream();
    LessonPage.write(lesson, title, untilInterrupted, page);
    output.write(invocation, page::writeTo);
    report(invocation, lesson);
    if (named) {
      invocation.print("Wrote " + output.file + "; open it in a browser.\n");
      invocation.flush();
    }
    return ExitStatus.OK;
  }

  private static void progress(Invocation invocation, int phase, String work) {
    if (invocation.errIsTerminal()) {
      invocation.status("kong: " + work + " (" + phase + " of 4)");
    }
  }

  /** Names each condition that fails, or that stays undecided for a file. */
  private static void report(Invocation invocation, Lesson lesson) {
    ConcurrencyRelation matrix = lesson.matrix();
    if (matrix != null && matrix.open() > 0) {
      invocation.note("the matrix is partial; a longer --timeout may decide more");
    }
    for (ConditionResult result : lesson.conditions()) {
      String condition = result.condition() + " (" + result.meaning() + ")";
      if (result.holds() == Truth.NO) {
        ConditionResult.Detail first = result.details().get(0);
        String line = first.line() > 0 ? "line " + first.line() + ": " : "";
        invocation.warn(condition + " is refuted: " + line + first.text());
      } else if (result.holds() == Truth.UNKNOWN && lesson.fromFile() && !lesson.hasFailed()) {
        invocation.warn(condition + " is undecided; a longer --timeout explores more");
      }
    }
    if (lesson.hasFailed()) {
      invocation.warn("the reduction fails its checks; the page opens on the first that fails");
    }
    if (lesson.fromFile()) {
      Hints.of(lesson.reduction()).forEach(invocation::note);
    }
  }
}
