package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static kong.cli.PlacesCommandTest.PAPER;
import static kong.cli.PlacesCommandTest.PAPER_MATRIX;
import static kong.cli.Processes.JAR;
import static kong.cli.Processes.JAVA;
import static kong.cli.Processes.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs kong.jar as a process, once it is built. */
@DisabledOnOs(OS.WINDOWS)
class PackagedIT {
  private static final String FLAGS = "KONG_JAVA_OPTS=-XX:+PrintCommandLineFlags";

  /** An outside oracle that never answers, and ends when Kong has gone. */
  private static final String STUCK = "exec 2>/dev/null; while kill -0 $PPID; do sleep 0.2; done";

  private static Path cache;
  private static InProcess.Result firstRun;

  @TempDir Path folder;
  private Processes shell;

  /** All tests share the cache that this run fills, since the jar starts far sooner with it. */
  @BeforeAll
  static void runForTheFirstTime(@TempDir Path home) throws Exception {
    cache = home.resolve("cache");
    firstRun = new Processes(home, cache.toString()).run(FLAGS, JAVA, "-jar", JAR, "dead", PAPER);
    for (int polls = 0; polls < 3000 && Files.exists(cache.resolve("kong.attempt")); polls++) {
      Thread.sleep(100);
    }
  }

  @BeforeEach
  void enterTheFolder() {
    shell = new Processes(folder, cache.toString());
  }

  @Test
  void theJarAloneSolvesAndDraws() throws Exception {
    Files.copy(JAR, folder.resolve("kong.jar"));
    Files.copy(Path.of(PAPER), folder.resolve("the paper.pnml"));
    assertThat(
            shell
                .run("KONG_CACHE=off", JAVA, "-jar", "kong.jar", "conc", "the paper.pnml", "-dg")
                .out())
        .isEqualTo(PAPER_MATRIX);
    assertThat(folder.resolve("the paper_tfg.svg")).content().contains("<svg");
    assertThat(shell.run(JAVA, "-jar", JAR, "--version").out())
        .matches("kong \\d+\\.\\d+\\.\\d+\\S*\n");
    assertThat(shell.run(JAVA, "-jar", JAR, "conc", "absent").status()).isEqualTo(3);
  }

  @Test
  void everyCommandAndEngineRunsFromTheJar() throws Exception {
    Path tests =
        Path.of(EveryCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String path = JAR + File.pathSeparator + tests;
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    assertThat(
            shell.run(
                JAVA,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                path,
                EveryCommand.class.getName(),
                PAPER,
                scratch))
        .isEqualTo(new InProcess.Result(0, "", ""));
  }

  @Test
  void theWorkbenchServesItsPageFromTheJar() throws Exception {
    Process process = shell.command(JAVA, "-jar", JAR, "workbench", "--no-browser").start();
    try (InputStream page =
        URI.create(process.inputReader(UTF_8).readLine()).toURL().openStream()) {
      assertThat(new String(page.readAllBytes(), UTF_8)).contains("</html>");
      process.toHandle().destroy();
      assertThat(await(process)).isZero();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aPlainRunLoadsNoLibraryThatItDoesNotNeed() throws Exception {
    assertThat(
            shell
                .run(JAVA, "-XX:TieredStopAtLevel=1", "-verbose:class", "-jar", JAR, "conc", PAPER)
                .out()
                .lines())
        .anyMatch(line -> line.contains("kong.cli.command.question.ConcCommand"))
        .noneMatch(
            line ->
                line.matches(".* (kong.draw|org.eclipse.elk|org.ojalgo|com.fasterxml.jackson).*"));
  }

  @Test
  void theJarIsSmallAndHoldsItsLicencesAndNoNativeCode() throws IOException {
    assertThat(Files.size(JAR)).isLessThan(15_000_000);
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("META-INF/NOTICE.txt", "LICENSE-EPL-1.0.txt")
          .noneMatch(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"));
      String list =
          new String(
              jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(), UTF_8);
      assertThat(Pattern.compile("\\((\\S+\\.(txt|md))\\)").matcher(list).results())
          .hasSizeGreaterThan(5)
          .allMatch(text -> jar.getEntry("META-INF/licenses/" + text.group(1)).getSize() > 1000);
    }
  }

  @Test
  void namesComeOutAsUtf8UnderTheCLocale() throws Exception {
    Files.writeString(folder.resolve("n.net"), "pl a (1)\npl {死}");
    assertThat(shell.run(JAVA, "-jar", JAR, "dead", "n.net", "--format", "list").out())
        .isEqualTo("死\n");
  }

  @Test
  void theSecondJvmHasTheMachinesMemoryAndTheUsersOptions() throws Exception {
    assertThat(shell.run(FLAGS, JAVA, "-jar", JAR, "--version").err())
        .contains("MaxRAMPercentage=80", "UseParallelGC")
        .doesNotContain("TieredStopAtLevel");
    InProcess.Result result =
        shell.run(
            FLAGS,
            "JAVA_TOOL_OPTIONS=-XX:+UseG1GC",
            JAVA,
            "-Xmx64m",
            "-jar",
            JAR,
            "dead",
            PAPER,
            "--timeout=9");
    assertThat(result.out()).isEqualTo("0(7)\n");
    assertThat(result.err())
        .contains("MaxHeapSize=" + (64 << 20), "UseG1GC", "TieredStopAtLevel=1")
        .containsOnlyOnce("Picked up");
    assertThat(shell.run(FLAGS, JAVA, "-XX:MaxRAM=256m", "-jar", JAR, "--version").err())
        .containsPattern("MaxHeapSize=\\d{8} ");
  }

  @Test
  void aFileThatIsAnOpenDescriptorIsRead() throws Exception {
    String line = "exec \"$0\" -jar \"$1\" dead /dev/fd/7 7<\"$2\"";
    assertThat(shell.run("/bin/sh", "-c", line, JAVA, JAR, PAPER).out()).isEqualTo("0(7)\n");
  }

  private ProcessBuilder stuck() throws IOException {
    Path oracle = shell.script("stuck", STUCK);
    return shell.command(JAVA, "-jar", JAR, "dead", PAPER, "--no-reduce", "-srr", "-cr", oracle);
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "ALRM"})
  void aSignalStillPrintsThePartialResult(String signal) throws Exception {
    Process process = stuck().start();
    try (BufferedReader err = process.errorReader(UTF_8)) {
      assertThat(err.readLine()).startsWith("# Reduction ratio");
      shell.run("/bin/sh", "-c", "kill -s " + signal + " " + process.pid());
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("0.(5)0\n");
      assertThat(err.readLine()).contains("partial", "interrupted");
      assertThat(await(process)).isZero();
    }
  }

  @Test
  void theSecondJvmDoesNotOutliveAKilledParent() throws Exception {
    // The reader of the pipe ends only when both JVMs have closed their standard output.
    List<Process> pipe = ProcessBuilder.startPipeline(List.of(stuck(), new ProcessBuilder("cat")));
    assertThat(pipe.get(0).errorReader(UTF_8).readLine()).startsWith("# Reduction ratio");
    assertThat(pipe.get(0).children()).hasSize(1);
    pipe.get(0).destroyForcibly();
    assertThat(pipe.get(1).waitFor(1, MINUTES)).isTrue();
  }

  @Test
  void progressShowsOnATerminalWhileTheResultGoesToAFile() throws Exception {
    assumeTrue(OS.LINUX.isCurrentOs() && Files.isExecutable(Path.of("/usr/bin/script")));
    Path slow = shell.script("slow", "sleep 1; echo 0000000");
    String line =
        "'%s' -jar '%s' dead '%s' '%3$s' --no-reduce -cr '%s' >result"
            .formatted(JAVA, JAR, PAPER, slow);
    assertThat(shell.run("/usr/bin/script", "-qec", line, "/dev/null").out())
        .contains("-] 0 of 2 nets");
  }

  @Test
  void aReaderThatLeavesEndsTheRunQuietly() throws Exception {
    Process process = shell.command(JAVA, "-jar", JAR, "conc", "-").start();
    process.getInputStream().close();
    process.getOutputStream().write("pl a (1)".getBytes(UTF_8));
    process.getOutputStream().close();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    assertThat(await(process)).isZero();
  }

  @Test
  void theFirstRunFillsAPrivateCacheForTheNext() throws Exception {
    assertThat(firstRun.out()).isEqualTo("0(7)\n");
    assertThat(firstRun.err()).doesNotContain("SharedArchiveFile");
    InProcess.Result cached = shell.run(FLAGS, JAVA, "-jar", JAR, "dead", PAPER);
    assertThat(cached.out()).isEqualTo("0(7)\n");
    assertThat(cached.err()).contains("SharedArchiveFile=" + cache);
    assertThat(Files.getPosixFilePermissions(cache))
        .isEqualTo(PosixFilePermissions.fromString("rwx------"));
  }
}
