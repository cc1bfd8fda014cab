package kong.benchmarks.corpus;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;

/** Counts the cells that an answer decides, and those in which it contradicts a reference. */
public final class CellCounts {
  private long cells;
  private long decided;
  private long ones;
  private long wrong;
  private long unchecked;
  private long missed;
  private long rows;
  private String note = "";

  /** Counts an answer of one word as one cell. */
  void addWord(boolean isDecided, boolean isPublished) {
    cells++;
    decided += isDecided ? 1 : 0;
    unchecked += isDecided && !isPublished ? 1 : 0;
    missed += !isDecided && isPublished ? 1 : 0;
  }

  /** Compares a matrix with the reference, in time linear in their texts, and checks its shape. */
  public static CellCounts ofMatrix(RunLengthReader answer, Optional<Path> reference)
      throws IOException {
    CellCounts counts = new CellCounts();
    try (RunLengthReader truth = open(reference)) {
      while (answer.symbol != RunLengthReader.END) {
        if (reference.isPresent() && truth.symbol == RunLengthReader.END) {
          throw answer.malformed("more rows than the reference");
        }
        if (counts.addLine(answer, truth, '1') != counts.rows) {
          throw answer.malformed("row " + counts.rows + " has not " + counts.rows + " cells");
        }
      }
      if (truth.symbol != RunLengthReader.END) {
        throw answer.malformed("fewer rows than the reference");
      }
    }
    return counts;
  }

  /** Checks one line against another, which may be empty for no reference. */
  static CellCounts ofVector(RunLengthReader answer, RunLengthReader truth) throws IOException {
    CellCounts counts = new CellCounts();
    if (answer.symbol == RunLengthReader.END) {
      throw answer.malformed("no output");
    }
    counts.addLine(answer, truth, '0');
    if (answer.symbol != RunLengthReader.END) {
      throw answer.malformed("more than one line");
    }
    return counts;
  }

  static RunLengthReader open(Optional<Path> file) throws IOException {
    return file.isPresent()
        ? RunLengthReader.open(file.get())
        : new RunLengthReader("", InputStream.nullInputStream());
  }

  /** The symbol {@code witnessed} is the one that a reachable marking shows. */
  private long addLine(RunLengthReader answer, RunLengthReader truth, char witnessed)
      throws IOException {
    boolean checked = truth.symbol != RunLengthReader.END;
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
            note = (char) answer.symbol + " in line " + rows + ", column " + (width + 1);
          }
          wrong += length;
        }
      } else if (truth.symbol == witnessed) {
        missed += length;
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
    note = mistake;
  }

  /** Notes something that is no mistake of the answer, unless there is one to report. */
  void remark(String text) {
    note = wrong == 0 ? text : note;
  }

  public long cells() {
    return cells;
  }

  public long decided() {
    return decided;
  }

  long ones() {
    return ones;
  }

  public long wrong() {
    return wrong;
  }

  /** Returns the number of decided cells that the reference does not decide. */
  public long unchecked() {
    return unchecked;
  }

  /** Returns the number of open cells that have a 1 of the reference or a published value. */
  public long missed() {
    return missed;
  }

  public String note() {
    return note;
  }
}
