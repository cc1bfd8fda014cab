package kong.cli.start;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * An archive of the classes that common commands load, which the JVM maps instead of parsing them.
 * It fits one jar and one JDK, so its name holds a key of both. Kong runs without it, only slower.
 */
final class ClassArchive {
  /** A shorter wait makes up sooner for a failed attempt, but repeats a hopeless one more often. */
  static final long RETRY_MILLIS = 600_000;

  private static final String SUFFIX = ".jsa";

  /** More archives serve more pairs of a jar and a JDK, at some 30 MB each. */
  private static final int MOST_KEPT = 3;

  private static final Duration LONGEST_STEP = Duration.ofMinutes(2);

  private ClassArchive() {}

  static File jar() {
    return new File(System.getProperty("java.class.path", "")).getAbsoluteFile();
  }

  /** A value that changes with the jar and with the JDK. */
  static String key() throws IOException {
    File jar = jar().getCanonicalFile();
    long hash = 31 * jar.lastModified() + jar.length();
    hash = 1_000_003 * hash + jar.getPath().hashCode();
    for (String property : List.of("java.home", "java.vm.version")) {
      hash = 1_000_003 * hash + System.getProperty(property, "").hashCode();
    }
    return Long.toHexString(hash);
  }

  static File in(File folder) throws IOException {
    return new File(folder, "kong-" + key() + SUFFIX);
  }

  static String option(File archive) {
    return "-XX:SharedArchiveFile=" + archive.getAbsolutePath();
  }

  /** Makes the archive unless it is there. It appears whole or not at all. */
  static void make(File folder) throws IOException, InterruptedException {
    File archive = in(folder);
    if (archive.isFile()) {
      return;
    }
    Path scratch = Files.createTempDirectory(folder.toPath(), "training");
    Path classes = scratch.resolve("classes");
    Path dump = scratch.resolve("dump");
    try {
      if (succeeds(
              List.of("-XX:DumpLoadedClassList=" + classes, JvmOptions.QUICK_COMPILER_ONLY),
              List.of("kong.cli.CdsTrainingRun", scratch.resolve("net").toString()))
          && succeeds(
              List.of("-Xshare:dump", "-XX:SharedClassListFile=" + classes, option(dump.toFile())),
              List.of())) {
        // The JVM trusts the contents, so they must be on the disk before they have the name.
        dump.toFile().setWritable(true);
        try (FileChannel contents = FileChannel.open(dump, WRITE)) {
          contents.force(true);
        }
        Files.move(dump, archive.toPath(), ATOMIC_MOVE);
        deleteOldArchives(folder.toPath());
      }
    } finally {
      for (Path file : list(scratch)) {
        Files.deleteIfExists(file);
      }
      Files.delete(scratch);
    }
  }

  /** Runs a JVM with the heap of a real run, since the size of pointers depends on it. */
  private static boolean succeeds(List<String> options, List<String> arguments)
      throws IOException, InterruptedException {
    long memory = JvmOptions.memoryBehindDefaultHeap(Runtime.getRuntime().maxMemory());
    List<String> all = new ArrayList<>(JvmOptions.of(memory, List.of()));
    all.addAll(options);
    List<String> line = SecondJvm.java(all);
    line.addAll(arguments);
    Process jvm = startSilently(line);
    try {
      return jvm.waitFor(LONGEST_STEP.toSeconds(), TimeUnit.SECONDS) && jvm.exitValue() == 0;
    } finally {
      jvm.destroyForcibly();
    }
  }

  /** Starts a JVM that holds none of this process's streams, and has none of the user's options. */
  static Process startSilently(List<String> line) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(line).redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
    UserOptions.clearVariables(builder);
    return builder.start();
  }

  private static void deleteOldArchives(Path folder) throws IOException {
    List<Path> old =
        list(folder).stream()
            .filter(file -> String.valueOf(file.getFileName()).matches("kong-\\p{XDigit}+\\.jsa"))
            .sorted(Comparator.comparingLong(file -> -file.toFile().lastModified()))
            .skip(MOST_KEPT)
            .toList();
    for (Path archive : old) {
      Files.deleteIfExists(archive);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
