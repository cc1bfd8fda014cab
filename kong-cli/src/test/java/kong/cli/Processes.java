package kong.cli;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import kong.model.testing.Shared;

/**
 * Starts the jar and the launcher in a folder and under the C locale. The cache is for KONG_CACHE.
 */
record Processes(Path folder, String cache) {
  static final Path JAR = Shared.root().resolve("kong-cli/target/kong.jar");
  static final Path LAUNCHER = Shared.root().resolve("kong");
  static final String JAVA = System.getProperty("java.home") + "/bin/java";

  /** The words may be paths. Those that come first may set variables, as in a shell. */
  ProcessBuilder command(Object... words) {
    ProcessBuilder builder = new ProcessBuilder().directory(folder.toFile());
    Map<String, String> variables = builder.environment();
    variables.keySet().removeIf(name -> name.matches(".*JAVA_(TOOL_)?OPT.*"));
    variables.putAll(
        Map.of("LC_ALL", "C", "KONG_CACHE", cache, "JAVA_HOME", System.getProperty("java.home")));
    List<String> line = new ArrayList<>(Stream.of(words).map(String::valueOf).toList());
    while (line.get(0).matches("[A-Z_]+=.*")) {
      String[] variable = line.remove(0).split("=", 2);
      variables.put(variable[0], variable[1]);
    }
    return builder.command(line);
  }

  InProcess.Result run(Object... words) throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    Process process =
        command(words).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    return new InProcess.Result(await(process), Files.readString(out), Files.readString(err));
  }

  Path script(String name, String body) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + body + "\n");
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }

  static int await(Process process) throws InterruptedException {
    try {
      assertThat(process.waitFor(5, MINUTES)).isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }
}
