package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import kong.benchmarks.protocols.Protocol;
import kong.model.Net;
import kong.model.io.AtomicFile;
import kong.model.io.NetFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the net of each {@link Protocol} at several sizes, as a folder for {@code corpus}. */
@Command(name = "protocols", description = "Write nets of mutual exclusion protocols.")
final class ProtocolsCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FOLDER", description = "Where the nets go.")
  Path folder = Path.of("");

  @Option(
      names = "--processes",
      paramLabel = "N",
      split = ",",
      description = "The numbers of processes. Default: 4,5,6,7,8,10.")
  List<Integer> processes = List.of(4, 5, 6, 7, 8, 10);

  @Override
  public Integer call() throws IOException {
    if (processes.stream().anyMatch(n -> n < 2)) {
      throw new ParameterException(spec.commandLine(), "A protocol needs two processes or more.");
    }
    Files.createDirectories(folder);
    for (Protocol protocol : Protocol.values()) {
      for (int n : processes) {
        Net net = protocol.net(n);
        AtomicFile.write(
            folder.resolve(net.name() + ".pnml"),
            out -> NetFormat.PNML.write(net, out, net.name(), System.err::println));
      }
    }
    return 0;
  }
}
