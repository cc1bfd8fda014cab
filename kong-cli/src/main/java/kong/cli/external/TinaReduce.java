package kong.cli.external;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Budget;
import kong.model.Net;
import kong.model.io.AtomicFile;
import kong.model.io.NetFormat;
import kong.model.io.text.InputException;

/** Tina's {@code reduce} program, started without a shell. */
public record TinaReduce(Path program, List<String> options) {
  /** The options that the Python Kong gives it. */
  public static final String USUAL_OPTIONS =
      "-rg,redundant,compact,4ti2 -redundant-limit 650 -redundant-time 10 -inv-limit 1000 -inv-time 10";

  public static TinaReduce onPath(String options, Invocation invocation) {
    List<String> words = options.isBlank() ? List.of() : List.of(options.strip().split("\\s+"));
    String path = Objects.requireNonNullElse(invocation.environment("PATH"), "");
    for (String folder : path.split(File.pathSeparator)) {
      for (String name : List.of("reduce", "reduce.exe")) {
        Path program = Path.of(folder, name);
        if (!folder.isEmpty() && Files.isRegularFile(program) && Files.isExecutable(program)) {
          return new TinaReduce(program.toAbsolutePath(), words);
        }
      }
    }
    throw new CommandException(
        ExitStatus.FILE,
        "Tina's reduce is not installed: there is no program 'reduce' on the PATH."
            + " Install Tina, or give a file that it wrote with --with");
  }

  /** Hands the net over as plain PNML, whatever file it came from. */
  public OtherReduction reduce(Kong kong, String source, Budget budget, Invocation invocation)
      throws IOException {
    Net net = Bridge.inside(kong, Net.class);
    try (ProgramRun run = new ProgramRun()) {
      Path in = run.file("net.pnml");
      Path out = run.file("reduced.net");
      Path log = run.file("log");
      AtomicFile.write(in, stream -> NetFormat.PNML.write(net, stream, source, invocation::warn));
      List<String> command = new ArrayList<>(List.of(program.toString()));
      command.addAll(options);
      command.addAll(List.of("-PNML", in.toString(), out.toString()));
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
      long start = System.nanoTime();
      int status = run.execute(builder, budget, 0);
      long nanos = System.nanoTime() - start;
      if (status != 0 || !Files.exists(out)) {
        ProgramRun.relay(log, "reduce", invocation);
        String cause = status == 0 ? "wrote no file" : "failed with exit status " + status;
        throw new InputException(
            source, 0, program + " " + (budget.isSpent() ? "was stopped" : cause));
      }
      return OtherReduction.read(kong, out, "Reduce's output for " + source, nanos);
    }
  }
}
