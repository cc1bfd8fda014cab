package kong.cli.option;

import java.math.BigDecimal;
import java.util.function.DoubleConsumer;
import kong.cli.process.Invocation;

/** Shows the share of decided cells when standard error is a terminal and the run is not short. */
public final class ProgressLine implements DoubleConsumer {
  /** An earlier first line would flicker in short runs, and a later one would look like a hang. */
  private static final long FIRST_MILLIS = 700;

  private static final long PERIOD_MILLIS = 200;

  private final Invocation invocation;
  private long due = FIRST_MILLIS;

  ProgressLine(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public synchronized void accept(double share) {
    long now = invocation.elapsed().toMillis();
    if (now >= due) {
      due = now + PERIOD_MILLIS;
      if (invocation.errIsTerminal()) {
        invocation.status(
            "kong: "
                + percent(share)
                + " decided, "
                + now / 1000
                + " s; Ctrl-C prints what is known");
      }
    }
  }

  /** Rounds down, so that only a complete result reads as 100%. */
  public static String percent(double share) {
    long hundredths = share >= 1 ? 10_000 : Math.min(9_999, (long) (share * 10_000 + 1e-7));
    return BigDecimal.valueOf(hundredths, 2).toPlainString() + "%";
  }
}
