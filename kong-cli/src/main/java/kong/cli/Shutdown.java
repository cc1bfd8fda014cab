package kong.cli;

import java.util.concurrent.locks.LockSupport;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Signals;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C, SIGTERM and SIGALRM into the end of the budget. The JVM runs this hook on each of
 * them; it holds the process until the command has printed its partial result, then exits with its
 * status.
 */
final class Shutdown extends Thread {
  private static final long POLL_NANOS = 2_000_000;

  private final Invocation invocation;
  private volatile @Nullable ExitStatus status;

  private Shutdown(Invocation invocation) {
    super("kong-shutdown");
    this.invocation = invocation;
  }

  static Shutdown watch(Invocation invocation) {
    Shutdown hook = new Shutdown(invocation);
    Runtime.getRuntime().addShutdownHook(hook);
    Signals.treatAlarmAsTermination();
    return hook;
  }

  @Override
  public void run() {
    if (!invocation.interrupt()) {
      return;
    }
    ExitStatus ended = status;
    while (ended == null) {
      LockSupport.parkNanos(POLL_NANOS);
      ended = status;
    }
    Runtime.getRuntime().halt(ended.code());
  }

  void exit(ExitStatus ended) {
    status = ended;
    try {
      Runtime.getRuntime().removeShutdownHook(this);
    } catch (IllegalStateException signalled) {
      Runtime.getRuntime().halt(ended.code());
    }
    System.exit(ended.code());
  }
}
