package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One question about one net.
 *
 * @param name that of the net, with the number of the marking if there are several
 */
record Trial(String name, Instance net, Mode mode, double limit) {
  private static final Pattern REDUCED = Pattern.compile("(\\d{1,18}) -> (\\d{1,18}) places");

  /** The exit status with which some tools flag a partial result. */
  private static final int PARTIAL = 5;

  Result judge(String tool, String settings, Execution run, Path output) {
    Tally tally = new Tally();
    Result.Status status = Result.Status.FAILED;
    String note;
    if (run.killed()) {
      note = "killed";
    } else if (run.status() != 0 && run.status() != PARTIAL) {
      note = "exit status " + run.status() + ": " + run.lastWords();
    } else {
      try {
        tally = mode.check(net, output);
        note = tally.firstWrong();
        if (tally.wrong() > 0) {
          status = Result.Status.WRONG;
        } else {
          boolean complete = tally.decided() == tally.cells();
          status = complete ? Result.Status.COMPLETE : Result.Status.PARTIAL;
        }
      } catch (IOException malformed) {
        note = String.valueOf(malformed.getMessage());
      }
    }
    Matcher reduced = REDUCED.matcher(run.errors());
    boolean reported = reduced.find();
    return new Result(
        name,
        tool,
        settings,
        status,
        reported ? Long.parseLong(reduced.group(1)) : net.size("places"),
        reported ? Long.parseLong(reduced.group(2)) : -1,
        tally.cells(),
        tally.decided(),
        tally.wrong(),
        tally.unchecked(),
        run.seconds(),
        Math.max(0, run.answerSeconds() - limit),
        run.peakMegabytes(),
        note);
  }
}
