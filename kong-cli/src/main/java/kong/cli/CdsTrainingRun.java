package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.io.NetFiles;
import kong.model.io.NetFormat;
import kong.oracle.Oracle;

/**
 * Goes through what common commands do, so that the JVM can list the classes and lambdas that they
 * need, and archive them.
 */
final class CdsTrainingRun {
  private static final int PHILOSOPHERS = 24;
  private static final String LIMIT = "--timeout=0.5";

  private CdsTrainingRun() {}

  /** Takes a path at which to keep a scratch file for a moment. */
  public static void main(String[] args) throws IOException, URISyntaxException {
    Path file = Path.of(args[0]);
    String name = file.toString();
    try {
      Files.writeString(file, "pl a (1)\ntr s a -> b c\ntr t b -> d\ntr u c -> e\ntr v d e -> b c");
      run("conc", name, "--format=json");
      run("conc", name, "--no-reduce");
      for (boolean declared : new boolean[] {true, false}) {
        Files.writeString(file, philosophers(declared));
        Net net = NetFiles.read(file);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
          NetFormat.PNML.write(net, out, name, warning -> {});
        }
        run("conc", name, LIMIT, "-o", name + ".out");
        run("dead", name, LIMIT, "--format=list", "--verbose");
      }
      for (String engine : Oracle.engines()) {
        run("conc", name, "--no-reduce", "--timeout=0.15", "--engine", engine);
      }
      run("count", name, LIMIT);
      run("info", name);
      run("safe", name, name, LIMIT);
    } finally {
      Files.deleteIfExists(file);
      Files.deleteIfExists(Path.of(name + ".out"));
    }
    loadOwnClasses();
    // This ends the process, by the way that a real run takes.
    Main.main(new String[] {"--version"});
  }

  private static void run(String... args) {
    OutputStream out = OutputStream.nullOutputStream();
    Main.run(new Invocation(InputStream.nullInputStream(), out, System.err, Map.of()), args);
  }

  /** Dining philosophers in NUPN: a unit of five states for each, and a unit for each fork. */
  private static String philosophers(boolean declaredSafe) {
    int n = PHILOSOPHERS;
    StringBuilder marked = new StringBuilder();
    StringBuilder subunits = new StringBuilder();
    StringBuilder units = new StringBuilder();
    StringBuilder moves = new StringBuilder();
    for (int i = 0; i < n; i++) {
      int idle = 6 * i;
      int left = idle + 5;
      int right = (left + 6) % (6 * n);
      marked.append(" " + idle + " " + left);
      subunits.append(" " + (2 * i + 1) + " " + (2 * i + 2));
      units.append("U" + (2 * i + 1) + " #5 " + idle + "..." + (idle + 4) + " #0\n");
      units.append("U" + (2 * i + 2) + " #1 " + left + "..." + left + " #0\n");
      String[] arcs = {
        "#2 " + idle + " " + left + " #1 " + (idle + 1),
        "#2 " + idle + " " + right + " #1 " + (idle + 2),
        "#2 " + (idle + 1) + " " + right + " #1 " + (idle + 3),
        "#2 " + (idle + 2) + " " + left + " #1 " + (idle + 3),
        "#1 " + (idle + 3) + " #1 " + (idle + 4),
        "#1 " + (idle + 4) + " #3 " + idle + " " + left + " " + right
      };
      for (int t = 0; t < arcs.length; t++) {
        moves.append("T" + (idle + t) + " " + arcs[t] + "\n");
      }
    }
    String range = " #" + 6 * n + " 0..." + (6 * n - 1) + "\n";
    return (declaredSafe ? "!unit_safe\n" : "")
        + ("places" + range + "initial places #" + 2 * n + marked + "\n")
        + ("units #" + (2 * n + 1) + " 0..." + 2 * n + "\nroot unit 0\n")
        + ("U0 #0 1...0 #" + 2 * n + subunits + "\n" + units)
        + ("transitions" + range + moves);
  }

  /** Loads all of Kong's classes but those that draw, since each net needs different ones. */
  private static void loadOwnClasses() throws IOException, URISyntaxException {
    Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    try (ZipFile zip = new ZipFile(jar.toFile(), UTF_8)) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (name.matches("kong/(?!draw/|lesson/).*\\.class")) {
          Class.forName(
              name.substring(0, name.lastIndexOf('.')).replace('/', '.'),
              false,
              Main.class.getClassLoader());
        }
      }
    } catch (ClassNotFoundException missing) {
      throw new IOException(missing);
    }
  }
}
