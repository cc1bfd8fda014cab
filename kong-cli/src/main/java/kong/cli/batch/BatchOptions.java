package kong.cli.batch;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.cli.option.InputOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The arguments of a command that takes several nets. */
public final class BatchOptions {
  /**
   * Each command declares its further nets itself, since picocli lets no mixin start at index 1.
   */
  public static final String MORE =
      "More nets. FILE and each of these may be a folder. Each net gets a line of JSON, or a row"
          + " under --format csv. Time limits are then per net.";

  @Option(
      names = FormatOption.BATCH_OPTION,
      paramLabel = "FOLDER",
      description = "Write a result file for each net into this folder.")
  @Nullable Path outputFolder;

  /** Whether the command line asks for more than the plain result of one net. */
  public boolean apply(Path first, List<Path> more, Format format) {
    return !more.isEmpty()
        || outputFolder != null
        || format == Format.CSV
        || (!InputOptions.isDash(first) && Files.isDirectory(first));
  }
}
