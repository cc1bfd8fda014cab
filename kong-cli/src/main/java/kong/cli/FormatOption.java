package kong.cli;

import picocli.CommandLine.Option;

/** The choice of a result's notation. */
final class FormatOption {
  @Option(names = "--format", paramLabel = "NAME", description = "text (default), list or json.")
  Format value = Format.TEXT;
}
