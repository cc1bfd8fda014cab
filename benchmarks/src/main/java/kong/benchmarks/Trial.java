package kong.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import kong.benchmarks.corpus.CellCounts;
import kong.benchmarks.corpus.CorpusNet;
import kong.benchmarks.corpus.Mode;
import kong.benchmarks.report.Measurement;

/**
 * One question about one net.
 *
 * @param name the name of the net, with the number of the marking if there are several
 */
record Trial(String name, CorpusNet net, Mode mode, double limit) {
  private static final Pattern REDUCED = Pattern.compile("(\\d{1,18}) -> (\\d{1,18}) places");

  /** The exit status with which some tools flag a partial result. */
  private static final int PARTIAL = 5;

  Measurement judge(String tool, String settings, Execution run, Path output) {
    CellCounts counts = new CellCounts();
    Measurement.Status status = Measurement.Status.FAILED;
    String note;
    if (run.killed()) {
      note = "killed";
    } else if (run.status() != 0 && run.status() != PARTIAL) {
      note = "exit status " + run.status() + ": " + run.lastErrorLine();
    } else {
      try {
        counts = mode.check(net, output);
        note = counts.note();
        if (counts.wrong() > 0) {
          status = Measurement.Status.WRONG;
        } else {
          boolean complete = counts.decided() == counts.cells();
          status = complete ? Measurement.Status.COMPLETE : Measurement.Status.PARTIAL;
        }
      } catch (IOException malformed) {
        note = String.valueOf(malformed.getMessage());
      }
    }
    Matcher reduced = REDUCED.matcher(run.errors());
    boolean reported = reduced.find();
    return new Measurement(
        name,
        tool,
        settings,
        status,
        reported ? Long.parseLong(reduced.group(1)) : net.size("places"),
        reported ? Long.parseLong(reduced.group(2)) : -1,
        counts.cells(),
        counts.decided(),
        counts.wrong(),
        counts.unchecked(),
        counts.missed(),
        run.seconds(),
        Math.max(0, run.answerSeconds() - limit),
        run.peakMegabytes(),
        note);
  }
}
