package kong.cli.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.cli.option.InputOptions;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import org.jspecify.annotations.Nullable;

/** The files that a command line names, with each folder replaced by the nets under it. */
final class NetList {
  /** A folder also holds results and notes, so only these names count as nets there. */
  private static final Pattern NET =
      Pattern.compile(
          "(?i).*\\.((pnml|xml|tapn|nupn|bpn|net|ndr|lola|tpn|ll_net|g|apt)(\\.gz)?|tgz|tar\\.gz)");

  private final List<Path> files = new ArrayList<>();
  private @Nullable Path base;
  private int skipped;

  /** Keeps the order of the arguments, and sorts the nets of each folder by name. */
  NetList(List<Path> arguments) throws IOException {
    for (Path argument : arguments) {
      Path absolute = argument.toAbsolutePath().normalize();
      if (!InputOptions.isDash(argument) && Files.isDirectory(argument)) {
        addFolder(argument);
        widenBase(absolute);
      } else {
        files.add(argument);
        widenBase(Objects.requireNonNullElse(absolute.getParent(), absolute));
      }
    }
  }

  List<Path> files() {
    return files;
  }

  /** How many files of the folders were not taken for nets. */
  int skipped() {
    return skipped;
  }

  /** A file's path below the deepest folder that holds all the arguments. No two files share it. */
  Path relative(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return base != null && absolute.startsWith(base)
        ? base.relativize(absolute)
        : absolute.subpath(0, absolute.getNameCount());
  }

  private void widenBase(Path folder) {
    base = base == null ? folder : base;
    while (!folder.startsWith(base) && base.getParent() != null) {
      base = base.getParent();
    }
  }

  private void addFolder(Path folder) throws IOException {
    List<Path> found = new ArrayList<>();
    collect(folder, found);
    if (found.isEmpty()) {
      throw new CommandException(ExitStatus.FILE, folder + ": the folder holds no net");
    }
    files.addAll(found);
  }

  /** Leaves out hidden files, and follows no link to a folder, since that could form a cycle. */
  private void collect(Path folder, List<Path> found) throws IOException {
    List<Path> entries;
    try (Stream<Path> listing = Files.list(folder)) {
      entries = listing.sorted().toList();
    }
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        collectOrList(entry, found);
      } else if (NET.matcher(name).matches()
          && (Files.isRegularFile(entry) || !Files.exists(entry))) {
        found.add(entry);
      } else {
        skipped++;
      }
    }
  }

  /** A folder that cannot be read is listed as a net, so that it gets a line with the failure. */
  private void collectOrList(Path folder, List<Path> found) {
    try {
      collect(folder, found);
    } catch (IOException unreadable) {
      found.add(folder);
    }
  }
}
