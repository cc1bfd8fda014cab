package kong.cli.command;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.ExtendedNet;
import kong.model.io.NetFormat;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code kong convert}: the same net in another format. */
@Command(description = "Write a net as PNML, NUPN or .net, or refuse if the format cannot hold it.")
public final class ConvertCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "A .pnml, .nupn or .net file, perhaps with .gz; - for standard output.")
  Path target = Path.of("-");

  @Option(
      names = "--to",
      paramLabel = "FORMAT",
      description = "pnml, nupn or net (default: by the extension of OUT).")
  @Nullable NetFormat format;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    String name = target.toString().toLowerCase(Locale.ROOT);
    NetFormat chosen = format == null ? byExtension(name.replaceFirst("\\.gz$", "")) : format;
    OutputFile output = new OutputFile();
    output.file = target;
    output.check();
    ExtendedNet net = input.readExtended(invocation);
    List<String> warnings = new ArrayList<>();
    output.write(
        invocation,
        out -> {
          try (OutputStream gzip = name.endsWith(".gz") ? new GZIPOutputStream(out) : null) {
            chosen.write(net, gzip == null ? out : gzip, input.name(), warnings::add);
          }
        });
    warnings.forEach(invocation::warn);
    return ExitStatus.OK;
  }

  private NetFormat byExtension(String name) {
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".pnml", ".xml" -> NetFormat.PNML;
      case ".nupn", ".bpn" -> NetFormat.NUPN;
      case ".net" -> NetFormat.NET;
      default ->
          throw CommandException.usage(
              "cannot tell the format of '"
                  + target
                  + "': end it in .pnml, .nupn or .net, or give --to pnml, nupn or net");
    };
  }
}
