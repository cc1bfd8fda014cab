package kong.cli.option;

import picocli.CommandLine.Option;

/** The choice of a result's notation. */
public final class FormatOption {
  @Option(names = "--format", paramLabel = "NAME", description = "text (default), list or json.")
  public Format value = Format.TEXT;
}
