package kong.cli.start;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;

/** The JVM options that the user gave. They go to the second JVM, where they override Kong's. */
final class UserOptions {
  /** These options attach something to a process or make it write, so they must not act twice. */
  private static final List<String> BOUND_TO_PROCESS =
      List.of(
          "-Dkong.relaunch=false",
          "-agent",
          "-javaagent",
          "-Xrun",
          "-Dcom.sun.management",
          "-verbose",
          "-Xlog",
          "-Xshare",
          "-XX:+Print",
          "-XX:Flags",
          "-XX:StartFlightRecording",
          "-XX:SharedArchiveFile",
          "-XX:ArchiveClassesAtExit",
          "-XX:DumpLoadedClassList",
          "-XX:AOT");

  private static final List<String> HEAP =
      List.of("-Xmx", "-XX:MaxHeapSize", "-XX:MaxRAMPercentage", "-XX:MaxRAMFraction");

  /** A JVM does not start if one of these contradicts Kong's own choice. */
  private static final List<String> GENERATIONS =
      List.of("-XX:MaxHeapFreeRatio", "-Xmaxf", "-XX:InitialTenuringThreshold");

  private UserOptions() {}

  /** The options of the command line, and of the variables that the JVM reads. */
  static List<String> ofThisJvm() {
    try {
      // The jar's manifest opens this class, which loads far sooner than the management API.
      Class<?> vm = Class.forName("jdk.internal.misc.VM");
      if (vm.getMethod("getRuntimeArguments").invoke(null) instanceof String[] options) {
        return List.of(options);
      }
      return List.of();
    } catch (ReflectiveOperationException closed) {
      return ManagementFactory.getRuntimeMXBean().getInputArguments();
    }
  }

  /** The words of {@code KONG_JAVA_OPTS}. */
  static List<String> ofKongVariable() {
    String value = System.getenv("KONG_JAVA_OPTS");
    List<String> options = new ArrayList<>();
    for (StringTokenizer words = new StringTokenizer(value == null ? "" : value);
        words.hasMoreTokens(); ) {
      options.add(words.nextToken());
    }
    return options;
  }

  /** Keeps a new JVM from reading the variables whose options {@link #ofThisJvm} already has. */
  static void clearVariables(ProcessBuilder jvm) {
    for (String name : List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
      if (System.getenv(name) != null) {
        jvm.environment().remove(name);
      }
    }
  }

  /** Whether the options mean the same when they are repeated for a second JVM. */
  static boolean canMove(List<String> options) {
    return !anyStartsWith(options, BOUND_TO_PROCESS);
  }

  static boolean setHeap(List<String> options) {
    return anyStartsWith(options, HEAP);
  }

  static boolean tuneGenerations(List<String> options) {
    return anyStartsWith(options, GENERATIONS);
  }

  static boolean setCollector(List<String> options) {
    for (String name : List.of("Serial", "Parallel", "G1", "Z", "Shenandoah", "Epsilon")) {
      if (options.contains("-XX:+Use" + name + "GC")) {
        return true;
      }
    }
    return false;
  }

  private static boolean anyStartsWith(List<String> options, List<String> prefixes) {
    for (String option : options) {
      for (String prefix : prefixes) {
        if (option.startsWith(prefix)) {
          return true;
        }
      }
    }
    return false;
  }
}
