package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.cli.Processes.JAR;
import static kong.cli.Processes.LAUNCHER;
import static kong.cli.Processes.await;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the launcher on the built jar, and on a stand-in checkout with a stand-in JDK and Maven. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final String PAPER = InProcess.example("paper.pnml");
  private static final String FLAGS = "KONG_JAVA_OPTS=-XX:+PrintCommandLineFlags";

  @TempDir Path folder;
  private Processes shell;

  @BeforeEach
  void enterTheFolder() {
    shell = new Processes(folder, "off");
  }

  @Test
  void itWorksThroughALinkAndKeepsStandardOutputClean() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("k k"), LAUNCHER);
    InProcess.Result plain = shell.run(FLAGS, link, "dead", PAPER);
    assertThat(plain.out()).isEqualTo("0(7)\n");
    assertThat(plain.err()).contains("SharedArchiveFile").doesNotContain("TieredStopAtLevel");
    // These options make the class archive unusable.
    InProcess.Result result =
        shell.run(
            "KONG_JAVA_OPTS=-Xmx64m -XX:+UseSerialGC -XX:-UseCompressedOops", link, "dead", PAPER);
    assertThat(result.out()).isEqualTo("0(7)\n");
    assertThat(result.err().lines()).hasSize(1);
    Files.delete(link);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void theUsersCollectorIsKept(String variable) throws Exception {
    InProcess.Result result = shell.run(FLAGS, variable + "=-XX:+UseG1GC", LAUNCHER, "dead", PAPER);
    assertThat(result.out()).isEqualTo("0(7)\n");
    assertThat(result.err()).contains("UseG1GC", "MaxRAMPercentage=80");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void itRunsInTwoGigabytesOfAddresses() throws Exception {
    assertThat(
            shell
                .run(
                    "/bin/sh",
                    "-c",
                    "ulimit -v 2000000 && exec \"$@\"",
                    "sh",
                    LAUNCHER,
                    "dead",
                    PAPER,
                    "--no-reduce")
                .out())
        .isEqualTo("0(7)\n");
  }

  @Test
  void aSmallMemoryGetsAHeapThatLeavesRoom() throws Exception {
    assertThat(shell.run(FLAGS + " -XX:MaxRAM=256m", LAUNCHER, "--version").err())
        .containsPattern("MaxHeapSize=\\d{8} ");
  }

  @Test
  void optionsThatWereWrittenForAnotherJdkAreWrittenAgain() throws Exception {
    Path launcher = standInCheckout();
    shell.run(standIn(launcher, "--version"));
    Path jar =
        Files.copy(
            JAR, folder.resolve("kong-cli/target/kong.jar"), StandardCopyOption.REPLACE_EXISTING);
    Files.writeString(jar.resolveSibling("kong.options"), "-Dkong.options=another");
    assertThat(shell.run(launcher, "--version").out()).startsWith("kong ");
    shell.run(standIn(launcher, "--version"));
    assertThat(jar.resolveSibling("kong.options")).hasContent("fresh");
  }

  @Test
  void launchersThatStartTogetherBuildOnceWithNeitherFlockNorLn() throws Exception {
    Path launcher = standInCheckout();
    Process gone = new ProcessBuilder("true").start();
    await(gone);
    Files.writeString(
        Files.createDirectories(folder.resolve("kong-cli/target")).resolve("kong.pid"),
        gone.pid() + "\n");
    assertThat(shell.run(standIn(launcher, "first")).out()).endsWith("JarMain first\n");
    Files.delete(folder.resolve("kong-cli/target/kong.jar"));
    Process other = shell.command(standIn(launcher, "other")).start();
    assertThat(shell.run(standIn(launcher, "second")).out()).endsWith("JarMain second\n");
    assertThat(await(other)).isZero();
    assertThat(folder.resolve("builds")).hasContent("built\nbuilt");
  }

  @ParameterizedTest
  @CsvSource({
    "conc n, '', false",
    "conc n --timeout 59.9, '', true",
    "conc n --timeout=10 --seed 600, '', true",
    "conc n --timeout 60, '', false",
    "conc n --timeout=3600.5, '', false",
    "conc n --bdd-timeout 5, '', true",
    "conc n, 5, false",
    "-dead-places n, 5, true",
    "-dead-places n, 600, false"
  })
  void itKeepsToTheQuickCompilerOnlyUnderAShortLimit(String line, String variable, boolean quick)
      throws Exception {
    ProcessBuilder builder = shell.command(standIn(standInCheckout(), line));
    builder.environment().put("CAESAR_BDD_TIMEOUT", variable);
    String arguments = new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    assertThat(arguments).endsWith(line + "\n");
    assertThat(arguments.contains("TieredStopAtLevel=1")).isEqualTo(quick);
  }

  /** A checkout whose {@code java} prints its arguments, with a {@code PATH} of a few tools. */
  private Path standInCheckout() throws IOException {
    Files.createDirectories(folder.resolve("kong-cli/src/main"));
    Files.createFile(folder.resolve("pom.xml"));
    Files.createFile(folder.resolve("kong-cli/pom.xml"));
    shell.script("bin/mvn", "echo built >>builds; echo jar >kong-cli/target/kong.jar");
    shell.script(
        "bin/java",
        "case $* in *LauncherOptions) echo fresh >kong-cli/target/kong.options ;; *) echo \"$@\" ;; esac");
    for (String tool : List.of("find", "mkdir", "rm", "cat", "sleep")) {
      shell.script("bin/" + tool, "PATH=/usr/bin:/bin exec " + tool + " \"$@\"");
    }
    return shell.script("kong", Files.readString(LAUNCHER));
  }

  private Object[] standIn(Path launcher, String arguments) {
    return Stream.concat(
            Stream.of("PATH=" + folder.resolve("bin"), "JAVA_HOME=" + folder, launcher),
            Stream.of(arguments.split(" ")))
        .toArray();
  }
}
