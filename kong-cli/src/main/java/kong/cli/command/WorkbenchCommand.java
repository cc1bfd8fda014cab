package kong.cli.command;

import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import kong.cli.option.InputOptions;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.workbench.Draft;
import kong.workbench.WorkbenchServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong workbench}: the lesson page, with a chapter in which to edit and reduce a net. */
@Command(
    description =
        "Serves a web page on which you edit a net, reduce it by hand and have your equations"
            + " checked. Prints its address, opens a browser, and runs until Ctrl-C.")
public final class WorkbenchCommand extends Subcommand {
  private static final int HIGHEST_PORT = 65_535;
  private static final Duration POLL = Duration.ofMillis(100);

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "The net to begin with; - for standard input. It is never written.")
  @Nullable Path file;

  @Option(names = "--port", paramLabel = "N", description = "The port (default: any free one).")
  int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    if (port < 0 || port > HIGHEST_PORT) {
      throw CommandException.usage("--port must be from 0 to " + HIGHEST_PORT + ", not " + port);
    }
    Draft draft = file == null ? Draft.SAMPLE : read(file, invocation);
    try (WorkbenchServer server = new WorkbenchServer(draft, port)) {
      Budget untilSignal = invocation.budget(null);
      invocation.print(server.address() + "\n");
      invocation.flush();
      invocation.note("the workbench runs until Ctrl-C");
      if (!noBrowser) {
        browse(server.address(), invocation);
      }
      while (!untilSignal.isSpent()) {
        LockSupport.parkNanos(POLL.toNanos());
      }
    } catch (BindException taken) {
      throw CommandException.usage(
          "cannot listen on port " + port + " (" + taken.getMessage() + "); try without --port");
    }
    return ExitStatus.OK;
  }

  private static Draft read(Path file, Invocation invocation) throws IOException {
    boolean piped = InputOptions.isDash(file);
    try (InputStream in = piped ? invocation.in() : Files.newInputStream(file)) {
      String name = piped ? "net" : String.valueOf(file.getFileName());
      return Draft.ofFile(name, in.readNBytes(Draft.MOST_BYTES + 1));
    }
  }

  private static void browse(URI address, Invocation invocation) {
    String chosen = invocation.environment("BROWSER");
    String system = System.getProperty("os.name", "");
    List<String> command;
    if (chosen != null && !chosen.isBlank()) {
      command = List.of(chosen, address.toString());
    } else if (system.startsWith("Windows")) {
      command = List.of("rundll32", "url.dll,FileProtocolHandler", address.toString());
    } else {
      command = List.of(system.startsWith("Mac") ? "open" : "xdg-open", address.toString());
    }
    try {
      new ProcessBuilder(command)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .redirectError(ProcessBuilder.Redirect.DISCARD)
          .start();
    } catch (IOException missing) {
      invocation.note("cannot run " + command.get(0) + ": open the address in a browser");
    }
  }
}
