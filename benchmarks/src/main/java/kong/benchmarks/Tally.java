package kong.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** What an answer decides, and where it contradicts a reference. Costs the length of the texts. */
final class Tally {
  private long cells;
  private long decided;
  private long ones;
  private long wrong;
  private long unchecked;
  private long rows;
  private String firstWrong = "";

  /** An answer of a single cell. */
  static Tally single(boolean decided, boolean checked, Optional<String> mistake) {
    Tally tally = new Tally();
    tally.cells = 1;
    tally.decided = decided ? 1 : 0;
    tally.unchecked = decided && !checked ? 1 : 0;
    mistake.ifPresent(tally::reject);
    return tally;
  }

  /** Checks the triangular shape too. */
  static Tally ofMatrix(Runs answer, Optional<Path> reference) throws IOException {
    Tally tally = new Tally();
    try (Runs truth = open(reference)) {
      while (answer.symbol != Runs.END) {
        if (reference.isPresent() && truth.symbol == Runs.END) {
          throw answer.malformed("more rows than the reference");
        }
        if (tally.addLine(answer, truth) != tally.rows) {
          throw answer.malformed("row " + tally.rows + " has not " + tally.rows + " cells");
        }
      }
      if (truth.symbol != Runs.END) {
        throw answer.malformed("fewer rows than the reference");
      }
    }
    return tally;
  }

  /** Checks one line against another, which may be empty for no reference. */
  static Tally ofVector(Runs answer, Runs truth) throws IOException {
    Tally tally = new Tally();
    if (answer.symbol == Runs.END) {
      throw answer.malformed("no output");
    }
    tally.addLine(answer, truth);
    if (answer.symbol != Runs.END) {
      throw answer.malformed("more than one line");
    }
    return tally;
  }

  static Runs open(Optional<Path> file) throws IOException {
    return file.isPresent() ? Runs.open(file.get()) : new Runs("", InputStream.nullInputStream());
  }

  private long addLine(Runs answer, Runs truth) throws IOException {
    boolean checked = truth.symbol != Runs.END;
    long width = 0;
    rows++;
    while (answer.inLine() && (!checked || truth.inLine())) {
      long length = checked ? Math.min(answer.length, truth.length) : answer.length;
      if (answer.symbol != '.') {
        decided += length;
        ones += answer.symbol == '1' ? length : 0;
        if (!checked || truth.symbol == '.') {
          unchecked += length;
        } else if (truth.symbol != answer.symbol) {
          if (wrong == 0) {
            firstWrong = (char) answer.symbol + " in line " + rows + ", column " + (width + 1);
          }
          wrong += length;
        }
      }
      width += length;
      answer.skip(length);
      if (checked) {
        truth.skip(length);
      }
    }
    if (answer.inLine() || truth.inLine()) {
      throw answer.malformed("the line is not as long as the reference's");
    }
    answer.skip(1);
    truth.skip(1);
    cells += width;
    return width;
  }

  /** Counts a mistake that is not that of one cell. */
  void reject(String mistake) {
    wrong++;
    firstWrong = mistake;
  }

  long cells() {
    return cells;
  }

  long decided() {
    return decided;
  }

  long ones() {
    return ones;
  }

  long wrong() {
    return wrong;
  }

  /** The decided cells that the reference does not decide. */
  long unchecked() {
    return unchecked;
  }

  String firstWrong() {
    return firstWrong;
  }
}
