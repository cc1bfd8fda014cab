package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static kong.cli.PlacesCommandTest.PAPER;
import static kong.cli.PlacesCommandTest.PAPER_MATRIX;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs kong.jar and the launcher as processes, once they are built. */
@DisabledOnOs(OS.WINDOWS)
class PackagedIT {
  private static final Path JAR = Shared.root().resolve("kong-cli/target/kong.jar");
  private static final String JAVA = System.getProperty("java.home") + "/bin/java";

  @TempDir Path folder;

  private ProcessBuilder command(List<String> program, String... args) {
    List<String> line = new ArrayList<>(program);
    line.addAll(List.of(args));
    ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C");
    return builder;
  }

  private ProcessBuilder jar(String... args) {
    return command(List.of(JAVA, "-jar", JAR.toString()), args);
  }

  private InProcess.Result run(ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    return new InProcess.Result(await(process), Files.readString(out), Files.readString(err));
  }

  private static int await(Process process) throws InterruptedException {
    try {
      assertThat(process.waitFor(5, MINUTES)).isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void theJarAloneSolvesAndDraws() throws Exception {
    Files.copy(JAR, folder.resolve("kong.jar"));
    Files.copy(Path.of(PAPER), folder.resolve("paper.pnml"));
    List<String> alone = List.of(JAVA, "-jar", "kong.jar");
    assertThat(run(command(alone, "conc", "paper.pnml", "-dg")).out()).isEqualTo(PAPER_MATRIX);
    assertThat(folder.resolve("paper_tfg.svg")).content().contains("<svg");
    assertThat(run(command(alone, "--version")).out()).matches("kong \\d+\\.\\d+\\.\\d+\\S*\n");
  }

  @Test
  void aPlainRunLoadsNoLibraryThatItDoesNotNeed() throws Exception {
    List<String> tracing = List.of(JAVA, "-verbose:class", "-jar", JAR.toString());
    assertThat(run(command(tracing, "conc", PAPER)).out().lines())
        .anyMatch(line -> line.contains("kong.cli.command.question.ConcCommand"))
        .noneMatch(
            line ->
                line.matches(".* (kong.draw|org.eclipse.elk|org.ojalgo|com.fasterxml.jackson).*"));
  }

  @Test
  void theJarHoldsItsNoticesAndNoNativeCode() throws IOException {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("META-INF/THIRD-PARTY.txt", "META-INF/NOTICE.txt", "LICENSE-EPL-1.0.txt")
          .noneMatch(name -> name.matches(".*\\.(so|dll|dylib|jnilib)"));
    }
  }

  @Test
  void namesComeOutAsUtf8UnderTheCLocale() throws Exception {
    Files.writeString(folder.resolve("n.net"), "pl a (1)\npl {死}");
    assertThat(run(jar("dead", "n.net", "--format", "list")).out()).isEqualTo("死\n");
  }

  @Test
  void theLauncherWorksThroughALinkAndKeepsStandardOutputClean() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("k k"), Shared.root().resolve("kong"));
    ProcessBuilder launcher = command(List.of(link.toString()), "conc", PAPER);
    assertThat(run(launcher).out()).isEqualTo(PAPER_MATRIX);
    // These options make the class archive unusable.
    launcher.environment().put("KONG_JAVA_OPTS", "-Xmx64m -XX:+UseSerialGC -XX:-UseCompressedOops");
    InProcess.Result result = run(launcher);
    assertThat(result.out()).isEqualTo(PAPER_MATRIX);
    assertThat(result.err().lines()).hasSize(1);
    Files.delete(link);
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', true",
    "'--timeout 59.9', '', true",
    "'--timeout=10 --seed 600', '', true",
    "'--timeout soon', 'x', true",
    "'--timeout 60', '', false",
    "'--timeout=3600.5', '', false",
    "'--bdd-timeout 600', '', false",
    "'', '600', false"
  })
  void theLauncherKeepsToTheQuickCompilerUnlessTheLimitIsLong(
      String options, String variable, boolean quick) throws Exception {
    String kong = Shared.root().resolve("kong").toString();
    ProcessBuilder launcher = command(List.of(kong, "--version"), options.split(" "));
    launcher.environment().put("CAESAR_BDD_TIMEOUT", variable);
    launcher.environment().put("KONG_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    InProcess.Result result = run(launcher);
    assertThat(result.out()).startsWith("kong ");
    assertThat(result.err().contains("TieredStopAtLevel=1")).isEqualTo(quick);
  }

  @Test
  void sigtermStillPrintsThePartialResult() throws Exception {
    Path stuck = Files.writeString(folder.resolve("stuck"), "#!/bin/sh\nexec sleep 600\n");
    Files.setPosixFilePermissions(stuck, PosixFilePermissions.fromString("rwx------"));
    Process process = jar("dead", PAPER, "--no-reduce", "-srr", "-cr", stuck.toString()).start();
    try (BufferedReader err = process.errorReader(UTF_8)) {
      assertThat(err.readLine()).startsWith("# Reduction ratio");
      process.toHandle().destroy();
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEqualTo("0.(5)0\n");
      assertThat(err.readLine()).contains("partial", "interrupted");
      assertThat(await(process)).isZero();
    }
  }

  @Test
  void aReaderThatLeavesEndsTheRunQuietly() throws Exception {
    Process process = jar("conc", "-").start();
    process.getInputStream().close();
    process.getOutputStream().write("pl a (1)".getBytes(UTF_8));
    process.getOutputStream().close();
    assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    assertThat(await(process)).isZero();
  }
}
