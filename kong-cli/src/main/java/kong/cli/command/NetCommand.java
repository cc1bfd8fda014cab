package kong.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import kong.cli.batch.Batch;
import kong.cli.batch.BatchOptions;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.output.NetAnswer;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import picocli.CommandLine.Mixin;

/** A command that reads a net and gives a {@link NetAnswer}. It keeps no state about the net. */
public abstract class NetCommand extends Subcommand {
  @Mixin public InputOptions input = new InputOptions();
  @Mixin public OutputFile output = new OutputFile();
  @Mixin public FormatOption format = new FormatOption();

  /** Refuses bad options before the time to read a net is spent. */
  protected void check() throws IOException {}

  protected abstract NetAnswer answer(InputOptions net, Invocation invocation) throws IOException;

  /** Answers for the one net of the command line. */
  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    prepare(invocation);
    NetAnswer answer = answer(input, invocation);
    output.write(invocation, out -> answer.write(format.value, out));
    answer.conclude();
    return answer.status();
  }

  /** Answers for each net. A command that has {@link BatchOptions} calls this when they apply. */
  protected final ExitStatus runBatch(
      List<Path> more, BatchOptions options, Batch.Profile profile, Invocation invocation)
      throws IOException {
    prepare(invocation);
    return new Batch(this::answer, profile, input, more, options, format, invocation).run(output);
  }

  private void prepare(Invocation invocation) throws IOException {
    if (input.quiet) {
      invocation.silence();
    }
    check();
    output.check();
  }
}
