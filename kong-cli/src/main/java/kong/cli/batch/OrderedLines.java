package kong.cli.batch;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;

/** Writes numbered lines in order, although several threads finish them in any order. */
final class OrderedLines {
  /** More room lets the other threads run further ahead of a slow net, but takes heap from it. */
  private static final long MOST_WAITING = Math.min(Runtime.getRuntime().maxMemory() / 32, 1 << 28);

  private final OutputStream out;
  private final Map<Integer, ByteArrayOutputStream> waiting = new HashMap<>();
  private long waitingBytes;
  private int next;
  private boolean abandoned;

  OrderedLines(OutputStream out) {
    this.out = out;
  }

  /** Opens a line. Closing the stream ends it. A write blocks while too many bytes are waiting. */
  OutputStream open(int number) {
    ByteArrayOutputStream held = new ByteArrayOutputStream();
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        append(number, held, bytes, offset, length);
      }

      @Override
      public void close() throws IOException {
        end(number, held);
      }
    };
  }

  /** Releases the threads that wait for a line that will never come. */
  synchronized void abandon() {
    abandoned = true;
    notifyAll();
  }

  private synchronized void append(
      int number, ByteArrayOutputStream held, byte[] bytes, int offset, int length)
      throws IOException {
    try {
      while (number != next && waitingBytes > MOST_WAITING && !abandoned) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      throw new InterruptedIOException();
    }
    if (number == next) {
      release(held);
      out.write(bytes, offset, length);
    } else if (!abandoned) {
      held.write(bytes, offset, length);
      waitingBytes += length;
    }
  }

  private synchronized void end(int number, ByteArrayOutputStream held) throws IOException {
    waiting.put(number, held);
    for (; waiting.containsKey(next); next++) {
      release(waiting.remove(next));
    }
    out.flush();
    notifyAll();
  }

  private void release(ByteArrayOutputStream held) throws IOException {
    held.writeTo(out);
    waitingBytes -= held.size();
    held.reset();
  }
}
