package kong.model.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import kong.model.bits.BitMatrix;
import kong.model.bits.Bits;
import kong.model.bits.SymmetricClosure;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.Messages;
import kong.model.io.text.Text;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Verdicts;
import org.jspecify.annotations.Nullable;

/**
 * Decodes rows of cells into bits, a run at a time.
 *
 * <p>A line may start with a name, and a name may look like cells, so a line is read from its end:
 * the row is the fewest last words that hold as many cells as are due. Either all lines have a name
 * or none has, so that a row with too many cells is never taken for a name and a row.
 */
final class RowReader {
  private static final String SYMBOLS = "10.=<>~[]";

  private final Text text;
  private char[] line = new char[128];
  private int length;

  RowReader(Text text) {
    this.text = text;
  }

  ConcurrencyRelation matrix() throws IOException {
    List<long[]> sure = new ArrayList<>();
    List<long[]> possible = new ArrayList<>();
    boolean named = false;
    try {
      while (nextLine()) {
        int cells = sure.size() + 1;
        if (2 * BitMatrix.bytes(cells) > Runtime.getRuntime().maxMemory()) {
          throw tooLarge(cells);
        }
        int from = startOfRow(cells);
        named = cells == 1 ? from > 0 : named;
        if (from < 0 || named != from > 0) {
          throw wrongRow(cells, named);
        }
        Verdicts row = Verdicts.none(cells);
        scan(from, length, row);
        sure.add(row.sure());
        possible.add(row.possible());
      }
      return new ConcurrencyRelation(mirror(sure), mirror(possible), Verdicts.unknown(sure.size()));
    } catch (OutOfMemoryError e) {
      int cells = sure.size();
      sure.clear();
      possible.clear();
      throw tooLarge(cells);
    }
  }

  private InputException tooLarge(int places) {
    long megabytes = (BitMatrix.bytes(places) >> 19) + 1;
    return text.error(
        Limits.outOfMemory(
            "a matrix of " + places + " rows or more needs at least " + megabytes + " MB, and"));
  }

  private InputException wrongRow(int due, boolean named) {
    int from = named ? startOfWord(length) : 0;
    long found = scan(from, length, null);
    return text.error(
        found < 0
            ? "expected cells such as 10.(5), found " + quote(from)
            : found == due
                ? "row " + due + " lacks the name that the first row has"
                : "row " + due + " of a half matrix must have " + due + " cells, not " + found);
  }

  private String quote(int from) {
    return Messages.quote(new String(line, from, length - from));
  }

  Verdicts vector() throws IOException {
    if (!nextLine()) {
      return Verdicts.unknown(0);
    }
    long cells = scan(0, length, null);
    char[] first = Arrays.copyOf(line, length);
    int firstLine = text.line();
    if (cells < 0 || !text.atEnd()) {
      return namedVector(firstLine);
    }
    if (cells > Limits.TRANSITIONS) {
      throw new InputException(
          text.file(), firstLine, Limits.exceeded("cells in a vector", Limits.TRANSITIONS));
    }
    return wholeLine(first, (int) cells);
  }

  private Verdicts namedVector(int firstLine) throws IOException {
    StringBuilder cells = new StringBuilder();
    do {
      if (startOfRow(1) <= 0 || startOfWord(length) != length - 1) {
        throw new InputException(
            text.file(),
            cells.length() == 0 ? firstLine : text.line(),
            "expected one line of cells, or a name and a cell on each line, found " + quote(0));
      }
      if (cells.length() == Limits.TRANSITIONS) {
        throw text.error(Limits.exceeded("cells in a vector", Limits.TRANSITIONS));
      }
      cells.append(line[length - 1]);
    } while (nextLine());
    return wholeLine(cells.toString().toCharArray(), cells.length());
  }

  private Verdicts wholeLine(char[] content, int cells) {
    line = content;
    length = content.length;
    Verdicts vector = Verdicts.none(cells);
    scan(0, length, vector);
    return vector;
  }

  /** Loads the next line that is not blank, with single blanks between words and none in a run. */
  private boolean nextLine() throws IOException {
    length = 0;
    if (text.atEnd()) {
      return false;
    }
    for (int c = text.peek(); c != '\n' && c != Text.END; c = text.peek()) {
      if (!Text.isBlank(c)) {
        add(text.next());
      } else if (!text.atLineEnd() && line[length - 1] != '(' && "()".indexOf(text.peek()) < 0) {
        add(' ');
      }
    }
    return true;
  }

  private void add(int c) {
    if (length == line.length) {
      if (length >= Limits.STRETCH) {
        throw text.error(Limits.exceeded("characters in a line", Limits.STRETCH));
      }
      line = Arrays.copyOf(line, 2 * length);
    }
    line[length++] = (char) c;
  }

  private int startOfWord(int end) {
    int start = end;
    while (start > 0 && line[start - 1] != ' ') {
      start--;
    }
    return start;
  }

  /** Where the last words that hold exactly this many cells start, or -1. */
  private int startOfRow(int cells) {
    long missing = cells;
    for (int end = length; end > 0; ) {
      int start = startOfWord(end);
      long count = scan(start, end, null);
      missing -= count;
      if (count < 0 || missing <= 0) {
        return count >= 0 && missing == 0 ? start : -1;
      }
      end = start - 1;
    }
    return -1;
  }

  /**
   * The number of cells in a part of the line, or -1 if it holds anything else. Once that number is
   * known to be right, a second call stores the cells.
   */
  private long scan(int from, int end, @Nullable Verdicts into) {
    long cells = 0;
    for (int at = from; at < end; ) {
      char symbol = line[at++];
      if (symbol == ' ') {
        continue;
      }
      if (symbol != '0' && symbol != '1' && SYMBOLS.indexOf(symbol) < 0) {
        return -1;
      }
      long run = 1;
      if (at < end && line[at] == '(') {
        run = 0;
        while (++at < end && Text.isDigit(line[at])) {
          run = Math.min(10 * run + line[at] - '0', 1L << 38);
        }
        if (at == end || line[at++] != ')' || run == 0) {
          return -1;
        }
      }
      if (into != null && symbol == '1') {
        fill(into.sure(), (int) cells, (int) (cells + run));
      }
      if (into != null && symbol != '0' && symbol != '=' && symbol != '<' && symbol != '>') {
        fill(into.possible(), (int) cells, (int) (cells + run));
      }
      cells += run;
    }
    return cells;
  }

  private static void fill(long[] bits, int from, int end) {
    int first = from >>> 6;
    int last = (end - 1) >>> 6;
    if (first == last) {
      bits[first] |= -1L << from & -1L >>> -end;
    } else {
      bits[first] |= -1L << from;
      Arrays.fill(bits, first + 1, last, -1L);
      bits[last] |= -1L >>> -end;
    }
  }

  /** Widens a lower triangle into a symmetric matrix. */
  private static BitMatrix mirror(List<long[]> triangle) {
    int size = triangle.size();
    for (int i = 0; i < size; i++) {
      triangle.set(i, Arrays.copyOf(triangle.get(i), Bits.words(size)));
    }
    BitMatrix matrix = new BitMatrix(triangle.toArray(new long[0][]));
    SymmetricClosure.unionAlone(matrix, () -> true);
    return matrix;
  }
}
