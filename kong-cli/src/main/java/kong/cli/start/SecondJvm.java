package kong.cli.start;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import kong.cli.process.ExitStatus;
import kong.cli.process.Signals;

/**
 * Runs a command line in a child JVM, so that the two processes act as one. The child has the
 * parent's streams and gets its signals, the parent ends with the child's status, and the child
 * does not outlive a parent that is killed.
 */
final class SecondJvm {
  private static final String PARENT = "kong.parent";
  private static final char ESCAPE = '%';

  /** A longer period wakes the child less often, but lets it work on for longer as an orphan. */
  private static final long WATCH_NANOS = 500_000_000;

  private SecondJvm() {}

  /** Whether this JVM is the child. */
  static boolean isCurrent() {
    return System.getProperty(PARENT) != null;
  }

  /** A child inherits three streams only, so it could not open the file of a {@code <(...)}. */
  static boolean canTake(String[] args) {
    for (String arg : args) {
      if (arg.contains("/fd/")) {
        return false;
      }
    }
    return true;
  }

  /** The start of a command line that runs this JDK on this jar. */
  static List<String> java(List<String> options) {
    List<String> line = new ArrayList<>();
    line.add(new File(System.getProperty("java.home"), "bin/java").getPath());
    line.addAll(options);
    line.add("-cp");
    line.add(ClassArchive.jar().getPath());
    return line;
  }

  /** Runs the child to its end, and returns its exit status. */
  static int run(ProcessBuilder jvm, List<String> options, String[] args) throws IOException {
    List<String> line = java(options);
    line.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
    line.add(JarMain.class.getName());
    for (String arg : args) {
      line.add(escape(arg));
    }
    Process child = jvm.command(line).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new SignalRelay(child));
    Signals.treatAlarmAsTermination();
    return await(child);
  }

  /** Ties this JVM to its parent, and returns the arguments that the parent was given. */
  static String[] attach(String[] escaped) {
    new ParentWatch(Long.parseLong(System.getProperty(PARENT, ""))).start();
    String[] args = new String[escaped.length];
    for (int i = 0; i < args.length; i++) {
      args[i] = unescape(escaped[i]);
    }
    return args;
  }

  /** Leaves only characters that no locale recodes, and that Windows neither quotes nor expands. */
  static String escape(String arg) {
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < arg.length(); i++) {
      char c = arg.charAt(i);
      if (c < 128 && (Character.isLetterOrDigit(c) || "-_./=:,".indexOf(c) >= 0)) {
        plain.append(c);
      } else {
        plain.append(ESCAPE).append(Integer.toHexString(0x10000 | c), 1, 5);
      }
    }
    return plain.toString();
  }

  static String unescape(String plain) {
    StringBuilder arg = new StringBuilder();
    int i = 0;
    while (i < plain.length()) {
      boolean escaped = plain.charAt(i) == ESCAPE;
      arg.append(escaped ? (char) Integer.parseInt(plain, i + 1, i + 5, 16) : plain.charAt(i));
      i += escaped ? 5 : 1;
    }
    return arg.toString();
  }

  private static int await(Process child) {
    try {
      return child.waitFor();
    } catch (InterruptedException interrupted) {
      child.destroyForcibly();
      return ExitStatus.INTERNAL.code();
    }
  }

  /** Runs in the parent on a signal, and waits while the child prints its partial result. */
  private static final class SignalRelay extends Thread {
    private final Process child;

    SignalRelay(Process child) {
      super("kong-signal-relay");
      this.child = child;
    }

    @Override
    public void run() {
      // Windows can only kill a process, but there Ctrl-C reaches the child by itself.
      if (child.supportsNormalTermination()) {
        child.destroy();
      }
      Runtime.getRuntime().halt(await(child));
    }
  }

  /** Runs in the child, and ends it once it has another parent or none. */
  private static final class ParentWatch extends Thread {
    private final long parent;

    ParentWatch(long parent) {
      super("kong-parent-watch");
      this.parent = parent;
      setDaemon(true);
    }

    @Override
    public void run() {
      do {
        LockSupport.parkNanos(WATCH_NANOS);
      } while (hasParent());
      Runtime.getRuntime().halt(ExitStatus.INTERNAL.code());
    }

    private boolean hasParent() {
      try {
        Optional<ProcessHandle> now = ProcessHandle.current().parent();
        return now.isPresent() && now.get().pid() == parent;
      } catch (OutOfMemoryError fullForNow) {
        return true;
      }
    }
  }
}
