package kong.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import kong.cli.command.Subcommand;
import kong.cli.external.CaesarLine;
import kong.cli.option.FormatOption;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Failures;
import kong.cli.process.Invocation;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code kong} program. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    // No option needs these converters, and picocli would load their classes.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Invocation invocation =
        new Invocation(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            System.getenv());
    Shutdown shutdown = Shutdown.watch(invocation);
    ExitStatus status = ExitStatus.INTERNAL;
    try {
      status = run(invocation, args);
    } finally {
      shutdown.exit(status);
    }
  }

  /** Runs one command line to its end. Every failure becomes a message and a status. */
  public static ExitStatus run(Invocation invocation, String... args) {
    try {
      ExitStatus status = dispatch(invocation, CaesarLine.translate(args, invocation));
      invocation.flush();
      return status;
    } catch (IOException | RuntimeException | Error problem) {
      return Failures.report(problem, invocation);
    }
  }

  private static ExitStatus dispatch(Invocation invocation, String[] args) throws IOException {
    if (args.length == 0) {
      invocation.log(Commands.overview().stripTrailing());
      return ExitStatus.USAGE;
    }
    String name = args[0];
    String[] rest = Arrays.copyOfRange(args, 1, args.length);
    if (name.equals("--version") || name.equals("-V")) {
      String version = Main.class.getPackage().getImplementationVersion();
      invocation.print("kong " + (version == null ? "(not packaged)" : version) + "\n");
      return ExitStatus.OK;
    }
    if (name.equals("--help") || name.equals("-h") || name.equals("help")) {
      if (rest.length == 0) {
        invocation.print(Commands.overview());
        return ExitStatus.OK;
      }
      name = rest[0];
      rest = Arrays.copyOfRange(args, 2, args.length + 1);
      rest[rest.length - 1] = "--help";
    }
    Subcommand plain = PlainLine.parse(name, rest);
    return plain != null ? plain.run(invocation) : execute(Commands.parser(name), rest, invocation);
  }

  private static ExitStatus execute(CommandLine parser, String[] args, Invocation invocation)
      throws IOException {
    List<CommandLine> chain;
    try {
      chain =
          parser.parseArgs(Abbreviations.expand(parser.getCommandSpec(), args)).asCommandLineList();
    } catch (ParameterException mistake) {
      throw new CommandException(ExitStatus.USAGE, explain(mistake));
    }
    for (CommandLine command : chain) {
      if (command.isUsageHelpRequested()) {
        invocation.print(Commands.help(command.getCommandSpec()));
        return ExitStatus.OK;
      }
    }
    CommandLine last = chain.get(chain.size() - 1);
    FormatOption.check(last.getCommandSpec());
    Subcommand command = last.getCommand();
    return command.run(invocation);
  }

  private static String explain(ParameterException mistake) {
    StringBuilder text = new StringBuilder(String.valueOf(mistake.getMessage()));
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      text.append("\nDid you mean ").append(String.join(" or ", unmatched.getSuggestions()));
      text.append('?');
    }
    String command = mistake.getCommandLine().getCommandSpec().qualifiedName();
    return text.append("\nTry '").append(command).append(" --help'.").toString();
  }
}
