package kong.cli.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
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
  private final Cancellation interruption;
  private final InputStream in;
  private final OutputStream out;
  private final PrintStream err;
  private final Map<String, String> environment;
  private boolean realOutput;
  private volatile boolean signalsDeferred;
  private volatile boolean interrupted;
  private volatile boolean quiet;
  private int statusWidth;

  /** For one net of a batch, its share of the threads; else 0. */
  private final int share;

  public Invocation(
      InputStream in, OutputStream out, OutputStream err, Map<String, String> environment) {
    this(
        in,
        new BufferedOutputStream(new StandardOutput(out), 1 << 16),
        err,
        environment,
        new Cancellation(),
        0);
    realOutput = out instanceof FileOutputStream;
  }

  private Invocation(
      InputStream in,
      OutputStream out,
      OutputStream err,
      Map<String, String> environment,
      Cancellation interruption,
      int share) {
    this.in = in;
    this.out = out;
    this.interruption = interruption;
    this.share = share;
    this.err = new PrintStream(new BufferedOutputStream(err), false, UTF_8);
    this.environment = environment;
  }

  /** The view of one net in a batch: its own clock and standard error, and the same signals. */
  public Invocation forOneNet(int threads, OutputStream messages) {
    Invocation part =
        new Invocation(
            in, OutputStream.nullOutputStream(), messages, environment, interruption, threads);
    part.quiet = quiet;
    return part;
  }

  public boolean isInBatch() {
    return share > 0;
  }

  /** How many threads an analysis gets when the user asks for so many in all. */
  public int threads(int wanted) {
    return isInBatch() ? share : wanted;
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

  /** From now on standard error gets only failures, and what an option asks to be shown. */
  public void silence() {
    quiet = true;
  }

  /** Writes on standard error a line that the user did not ask for. */
  public void remark(String line) {
    if (!quiet) {
      log(line);
    }
  }

  public void warn(String message) {
    remark("kong: warning: " + message);
  }

  public void note(String message) {
    remark("kong: note: " + message);
  }

  /** Shows a line on standard error, which must be a terminal, until the next one replaces it. */
  public synchronized void status(String line) {
    if (statusWidth > 0 || !line.isEmpty()) {
      err.print("\r" + " ".repeat(statusWidth) + "\r" + line);
      err.flush();
      statusWidth = line.length();
    }
  }

  public boolean outIsTerminal() {
    return realOutput && Terminal.isTerminal(1);
  }

  /** Whether progress is to be shown. */
  public boolean errIsTerminal() {
    return !quiet && !isInBatch() && Terminal.ON_STANDARD_ERROR;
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
    interrupted = true;
    interruption.cancel();
    return signalsDeferred;
  }

  public boolean isInterrupted() {
    return interrupted;
  }
}
