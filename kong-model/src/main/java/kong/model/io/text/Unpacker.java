package kong.model.io.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Recognises gzip and tar by their first bytes, and bounds what they unpack to. */
final class Unpacker {
  private static final int BUFFER = 1 << 13;
  private static final int HEAD = 512;
  private static final int TAR_MAGIC_AT = 257;

  private Unpacker() {}

  /** The content of a stream. Closing it frees the decompressor and leaves the stream open. */
  static InputStream open(InputStream raw, String file, boolean bounded) throws IOException {
    Meter packed = new Meter(raw);
    InputStream in = new BufferedInputStream(packed, HEAD);
    if (head(in).startsWith("\u001f\u008b")) {
      try {
        in = new GZIPInputStream(new AlwaysReady(in), BUFFER);
      } catch (ZipException | EOFException e) {
        throw damaged(file);
      }
    }
    in = new BufferedInputStream(new Limiter(in, packed, file, bounded), HEAD);
    String head = head(in);
    if (head.startsWith("ustar", TAR_MAGIC_AT) && head.indexOf(0) >= 0) {
      return new BufferedInputStream(ContestArchive.model(in, file), HEAD);
    }
    if (head.startsWith("PK\3\4") || head.startsWith("BZh") || head.startsWith("\u00fd7zXZ")) {
      throw new InputException(file, 0, "only gzip and tar archives are read: unpack this first");
    }
    return in;
  }

  /** The first bytes, a character each, left unread. */
  static String head(InputStream in) throws IOException {
    in.mark(HEAD);
    byte[] bytes = in.readNBytes(HEAD);
    in.reset();
    return new String(bytes, ISO_8859_1);
  }

  private static InputException damaged(String file) {
    return new InputException(file, 0, "the gzip data is damaged or cut short");
  }

  /** Counts the bytes that pass. */
  static class Meter extends InputStream {
    final InputStream in;
    long count;

    Meter(InputStream in) {
      this.in = in;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }
  }

  /** Java's gzip reader stops after a member unless bytes are ready, which a slow pipe denies. */
  private static final class AlwaysReady extends Meter {
    AlwaysReady(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Enforces the limits on size, and reports damaged gzip data as bad input. */
  private static final class Limiter extends Meter {
    private final Meter packed;
    private final String file;
    private final boolean bounded;

    Limiter(InputStream in, Meter packed, String file, boolean bounded) {
      super(in);
      this.packed = packed;
      this.file = file;
      this.bounded = bounded;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (bounded && count > Limits.BYTES) {
        throw new InputException(file, 0, Limits.exceeded("bytes", Limits.BYTES));
      }
      if (bounded && count > Limits.FREE_BYTES && count > packed.count * Limits.EXPANSION) {
        throw new InputException(
            file, 0, Limits.exceeded("times the compressed size", Limits.EXPANSION));
      }
      try {
        return super.read(into, offset, length);
      } catch (ZipException | EOFException e) {
        throw damaged(file);
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
