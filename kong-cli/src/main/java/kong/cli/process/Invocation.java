package kong.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Map;
import kong.api.Cancellation;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.model.Budget;
import kong.model.io.AtomicFile;
import org.jspecify.annotations.Nullable;

/**
 * What one run of the program sees of its process: streams, environment, clock and interruption.
 * All text goes out as UTF-8, whatever the locale.
 */
public final class Invocation {
  private final long start = System.nanoTime();
  private final Cancellation interruption = new Cancellation();
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Map<String, String> environment;
  private volatile boolean signalsDeferred;
  private int statusWidth;

  public Invocation(
      InputStream in, OutputStream out, OutputStream err, Map<String, String> environment) {
    this.in = in;
    this.out = new BufferedOutputStream(new StandardOutput(out), 1 << 16);
    this.err = new PrintStream(new BufferedOutputStream(err), false, UTF_8);
    this.environment = environment;
  }

  public InputStream in() {
    return in;
  }

  /** Gives the buffered standard output, which the caller must not close. */
  public OutputStream out() {
    return out;
  }

  /** Writes text, as it is, on standard output. */
  public void print(CharSequence text) throws IOException {
    out.write(text.toString().getBytes(UTF_8));
  }

  public void flush() throws IOException {
    out.flush();
  }

  /** Writes a line on standard error. Control characters in names never reach the terminal. */
  public synchronized void log(String line) {
    status("");
    err.print(printable(line));
    err.print('\n');
    err.flush();
  }

  /** Writes lines on standard error, each as a comment. */
  public void comment(AtomicFile.Content content) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    content.writeTo(
        new OutputStream() {
          @Override
          public void write(int b) {
            if (b == '\n') {
              log("# " + line.toString(UTF_8));
              line.reset();
            } else {
              line.write(b);
            }
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            for (int i = offset; i < offset + length; i++) {
              write(bytes[i]);
            }
          }
        });
  }

  public void warn(String message) {
    log("kong: warning: " + message);
  }

  public void note(String message) {
    log("kong: note: " + message);
  }

  /** Shows a line on standard error, which must be a terminal, until the next one replaces it. */
  public synchronized void status(String line) {
    if (statusWidth > 0 || !line.isEmpty()) {
      err.print("\r" + " ".repeat(statusWidth) + "\r" + line);
      err.flush();
      statusWidth = line.length();
    }
  }

  /** The launcher sets a property, since Java can only tell about standard input and output. */
  @SuppressWarnings("SystemConsoleNull")
  public boolean errIsTerminal() {
    String told = System.getProperty("kong.terminal");
    return told == null ? System.console() != null : Boolean.parseBoolean(told);
  }

  private static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) && chars[i] != '\n' && chars[i] != '\t') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  public @Nullable String environment(String name) {
    return environment.get(name);
  }

  /** The time since the program started. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** From now on Ctrl-C and SIGTERM wait for the command to print what it has. */
  public void deferSignals() {
    signalsDeferred = true;
  }

  /** Makes analyses end this long after the program started, or on a signal. */
  public Kong bound(Kong kong, @Nullable Duration timeout) {
    deferSignals();
    Kong stoppable = kong.withCancellation(interruption);
    if (timeout == null) {
      return stoppable;
    }
    Duration left = timeout.minus(elapsed());
    return stoppable.withTimeout(left.isNegative() ? Duration.ZERO : left);
  }

  /** Gives the same limit to work outside the API, such as another program or a lesson. */
  public Budget budget(@Nullable Duration timeout) {
    deferSignals();
    Budget untilSignal = Bridge.inside(interruption, Budget.class);
    return timeout == null ? untilSignal : untilSignal.atMost(timeout.minus(elapsed()));
  }

  /** Ends every analysis, and tells whether the signal should wait for a partial result. */
  public boolean interrupt() {
    interruption.cancel();
    return signalsDeferred;
  }
}
