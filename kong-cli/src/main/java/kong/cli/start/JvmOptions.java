package kong.cli.start;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The options under which HotSpot runs Kong best. */
final class JvmOptions {
  static final String QUICK_COMPILER_ONLY = "-XX:TieredStopAtLevel=1";

  private static final long MEGABYTE = 1 << 20;
  private static final int HEAP_PERCENT = 80;

  /** What two JVMs need beside the heap. With less, a memory limit would kill the process. */
  private static final long OVERHEAD = 180 * MEGABYTE;

  /** Below this limit, the optimising compiler takes more time than it saves. */
  private static final int SHORT_SECONDS = 60;

  private static final List<String> ALWAYS =
      List.of(
          // The defaults reserve more addresses than a tight `ulimit -v` allows.
          "-XX:CompressedClassSpaceSize=128m",
          "-XX:ReservedCodeCacheSize=96m",
          "-XX:-UsePerfData",
          // Standard output holds the result and nothing else.
          "-XX:+DisplayVMOutputToStderr",
          "-Xlog:disable",
          "-Xlog:all=warning,cds*=off,gc*=off:stderr",
          "-XX:+UnlockDiagnosticVMOptions",
          // The class archive is used where it was made, since moving it touches all its pages.
          "-XX:ArchiveRelocationMode=0",
          "-XX:C1InlineStackLimit=40",
          // The JVM's defaults run slow, profiled code while the optimising compiler takes a core
          // for many seconds. With these, code only counts its calls and loops, and that compiler
          // gets just the methods that have already run for a good part of a second.
          "-XX:-C1ProfileBranches",
          "-XX:-C1ProfileCalls",
          "-XX:-C1ProfileVirtualCalls",
          "-XX:-C1ProfileInlinedCalls",
          "-XX:-C1ProfileCheckcasts",
          "-XX:TypeProfileLevel=0",
          "-XX:Tier4InvocationThreshold=20000000",
          "-XX:Tier4MinInvocationThreshold=2500000",
          "-XX:Tier4CompileThreshold=60000000",
          "-XX:Tier4BackEdgeThreshold=160000000");

  /**
   * The first touch of a page is slow, most of all in a virtual machine. So garbage reuses a young
   * generation that grows only when collecting takes a tenth of the time, and what survives is
   * copied once. The old generation grows in large steps, since each costs a full collection.
   */
  private static final List<String> FEW_PAGES =
      List.of(
          "-XX:NewSize=32m",
          "-XX:GCTimeRatio=9",
          "-XX:MaxTenuringThreshold=0",
          "-XX:MinHeapFreeRatio=60");

  private JvmOptions() {}

  /** Other JVMs than HotSpot do not know the options. */
  static boolean suitThisJvm() {
    return System.getProperty("java.vm.name", "").endsWith("Server VM");
  }

  /** The options for a machine with so many bytes, except those that the user's own replace. */
  static List<String> of(long memory, List<String> user) {
    List<String> options = new ArrayList<>(ALWAYS);
    if (!UserOptions.setCollector(user)) {
      options.add("-XX:+UseParallelGC");
      if (!isSmall(memory) && !UserOptions.setHeap(user) && !UserOptions.tuneGenerations(user)) {
        options.addAll(FEW_PAGES);
      }
    }
    if (!UserOptions.setHeap(user)) {
      options.add(
          isSmall(memory)
              ? "-Xmx" + Math.max(memory - OVERHEAD, memory / 4) / MEGABYTE + "m"
              : "-XX:MaxRAMPercentage=" + HEAP_PERCENT);
    }
    if (!isSmall(memory)) {
      options.add("-XX:InitialRAMPercentage=5");
      if (hasHugePages()) {
        options.add("-XX:+UseTransparentHugePages");
      }
    }
    return options;
  }

  /** Whether the usual share for the heap would leave too little for the rest. */
  static boolean isSmall(long memory) {
    return memory / 100 * (100 - HEAP_PERCENT) < OVERHEAD;
  }

  /**
   * The least memory, of the machine or its container, that gives a JVM this default heap. The
   * default is a quarter of the memory; on a small machine it is half, up to 126 MB.
   */
  static long memoryBehindDefaultHeap(long heap) {
    return heap <= 128 * MEGABYTE ? 2 * heap : 4 * heap;
  }

  static long memoryBehindTunedHeap(long heap) {
    return heap / HEAP_PERCENT * 100;
  }

  /** Whether the command line, or the variable of caesar.bdd, sets a limit of under a minute. */
  static boolean isShortRun(String[] args, @Nullable String caesarTimeout) {
    boolean caesar = args.length > 0 && args[0].startsWith("-");
    boolean isShort = caesar && caesarTimeout != null && isShort(caesarTimeout);
    for (int i = 0; i < args.length; i++) {
      for (String option : List.of("--timeout", "--bdd-timeout")) {
        if (args[i].startsWith(option + "=")) {
          isShort |= isShort(args[i].substring(option.length() + 1));
        } else if (args[i].equals(option) && i + 1 < args.length) {
          isShort |= isShort(args[i + 1]);
        }
      }
    }
    return isShort;
  }

  private static boolean isShort(String seconds) {
    int point = seconds.indexOf('.');
    try {
      return Integer.parseInt("0" + (point < 0 ? seconds : seconds.substring(0, point)))
              < SHORT_SECONDS
          && !seconds.isEmpty();
    } catch (NumberFormatException notPlainSeconds) {
      return false;
    }
  }

  private static boolean hasHugePages() {
    try (InputStream in = new FileInputStream("/sys/kernel/mm/transparent_hugepage/enabled")) {
      byte[] modes = new byte[64];
      return !new String(modes, 0, Math.max(0, in.read(modes)), US_ASCII).contains("[never]");
    } catch (IOException notLinux) {
      return false;
    }
  }
}
