package kong.cli.batch;

import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;

/** Counts the nets that are done, for a bar on the terminal and for the last line. */
final class BatchProgress {
  private static final int BAR_WIDTH = 24;

  private final Invocation invocation;
  private final int total;
  private int done;
  private int failed;
  private int firstFailed = Integer.MAX_VALUE;
  private ExitStatus status = ExitStatus.OK;

  BatchProgress(Invocation invocation, int total) {
    this.invocation = invocation;
    this.total = total;
  }

  synchronized void add(int number, ExitStatus ended) {
    done++;
    if (ended == ExitStatus.PARTIAL) {
      status = failed == 0 ? ended : status;
    } else if (ended != ExitStatus.OK) {
      failed++;
      if (number < firstFailed) {
        firstFailed = number;
        status = ended;
      }
    }
  }

  synchronized void show() {
    if (invocation.errIsTerminal()) {
      int full = (int) ((long) BAR_WIDTH * done / total);
      invocation.status(
          ("kong: [" + "#".repeat(full) + "-".repeat(BAR_WIDTH - full) + "] ")
              + (counts() + ", " + invocation.elapsed().toSeconds() + " s"));
    }
  }

  /** Prints the summary. The status is that of the first net that failed, if one did. */
  synchronized ExitStatus conclude(boolean requireComplete) {
    invocation.remark(
        "kong: "
            + counts()
            + (done < total ? "; interrupted" : "")
            + ("; " + Seconds.format(invocation.elapsed().toNanos()) + " s"));
    return status == ExitStatus.OK && done < total && requireComplete ? ExitStatus.PARTIAL : status;
  }

  private String counts() {
    return done + " of " + total + " nets" + (failed > 0 ? ", " + failed + " failed" : "");
  }
}
