package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import kong.model.bits.Bits;
import kong.model.io.text.Messages;
import org.jspecify.annotations.Nullable;

/** Encodes rows of bits. A shift and an XOR find all the ends of runs in 64 cells at once. */
final class RowWriter {
  private static final int CHUNK = 1 << 16;

  private final OutputStream out;
  private final boolean runLengths;
  private final @Nullable List<String> names;
  private final int width;
  private final byte[] buffer;
  private int size;

  RowWriter(OutputStream out, int cells, boolean runLengths, @Nullable List<String> names) {
    this.out = out;
    this.runLengths = runLengths;
    this.names = names;
    int longest = 0;
    if (names != null) {
      for (String name : names) {
        longest = Math.max(longest, name.codePointCount(0, name.length()));
      }
    }
    this.width = longest + 2;
    this.buffer = new byte[CHUNK + 4 * width + cells + 16];
  }

  /** Starts a line with the padded name of an item, if there are names. */
  void name(int item) {
    if (names != null) {
      String name = Messages.oneLine(names.get(item));
      byte[] bytes =
          (name + " ".repeat(width - name.codePointCount(0, name.length()))).getBytes(UTF_8);
      System.arraycopy(bytes, 0, buffer, size, bytes.length);
      size += bytes.length;
    }
  }

  /** Writes the first cells of a row, and a line end. */
  void line(long[] sure, long[] possible, int cells) throws IOException {
    int start = 0;
    byte symbol = 0;
    long lastOne = 0;
    long lastOpen = 0;
    for (int w = 0; w << 6 < cells; w++) {
      long ones = sure[w];
      long open = possible[w] & ~ones;
      long starts = (ones ^ (ones << 1 | lastOne)) | (open ^ (open << 1 | lastOpen));
      starts |= w == 0 ? 1 : 0;
      if (cells - (w << 6) < 64) {
        starts &= (1L << cells) - 1;
      }
      for (; starts != 0; starts &= starts - 1) {
        int bit = Bits.lowest(starts);
        run(symbol, (w << 6) + bit - start);
        start = (w << 6) + bit;
        symbol = (byte) ('0' + (ones >>> bit & 1) - 2 * (open >>> bit & 1)); // '.' is '0' - 2
      }
      lastOne = ones >>> 63;
      lastOpen = open >>> 63;
    }
    run(symbol, cells - start);
    buffer[size++] = '\n';
    if (size >= CHUNK) {
      out.write(buffer, 0, size);
      size = 0;
    }
  }

  private void run(byte symbol, int length) {
    buffer[size] = symbol;
    if (length < 4) {
      buffer[size + 1] = symbol;
      buffer[size + 2] = symbol;
      size += length;
    } else if (runLengths) {
      buffer[size + 1] = '(';
      int end = size + 3;
      for (int rest = length; rest >= 10; rest /= 10) {
        end++;
      }
      buffer[end] = ')';
      for (int at = end - 1, rest = length; rest > 0; rest /= 10) {
        buffer[at--] = (byte) ('0' + rest % 10);
      }
      size = end + 1;
    } else {
      Arrays.fill(buffer, size, size + length, symbol);
      size += length;
    }
  }

  void flush() throws IOException {
    out.write(buffer, 0, size);
    size = 0;
    out.flush();
  }
}
