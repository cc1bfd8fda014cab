package kong.draw;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;

/**
 * Draws the lower half of a relation as a PNG, at least a pixel to a cell. Rows are compressed as
 * they are made: {@code ImageIO} wants the whole image in memory, and 50,000 places do not fit.
 */
final class MatrixPng {
  private static final long SIGNATURE = 0x89504E470D0A1A0AL;
  private static final int WANTED_SIDE = 768;
  private static final int LARGEST_CELL = 32;
  private static final int CHUNK_BYTES = 1 << 16;

  private MatrixPng() {}

  /** The three colours differ in lightness, so that they stay apart when printed in grey. */
  static int colour(Truth truth) {
    return switch (truth) {
      case YES -> 0x1f4e8c;
      case NO -> 0xe4e8ee;
      case UNKNOWN -> 0xf0a030;
    };
  }

  static void write(ConcurrencyRelation relation, OutputStream stream) throws IOException {
    int size = relation.size();
    int cell = Math.max(1, Math.min(LARGEST_CELL, WANTED_SIDE / Math.max(1, size)));
    int side = Math.max(1, size * cell);
    DataOutputStream out = new DataOutputStream(stream);
    out.writeLong(SIGNATURE);
    byte[] twoBitsFromPalette = {2, 3, 0, 0, 0};
    ByteBuffer header = ByteBuffer.allocate(13).putInt(side).putInt(side).put(twoBitsFromPalette);
    chunk(out, "IHDR", header.array());
    chunk(out, "PLTE", palette());
    ByteArrayOutputStream pending = new ByteArrayOutputStream();
    try (OutputStream pixels = new DeflaterOutputStream(pending)) {
      byte[] line = new byte[1 + (side + 3) / 4];
      for (int y = 0; y < side; y++) {
        if (y % cell == 0 && size > 0) {
          fill(line, relation, y / cell, cell);
        }
        pixels.write(line);
        if (pending.size() >= CHUNK_BYTES) {
          chunk(out, "IDAT", pending.toByteArray());
          pending.reset();
        }
      }
    }
    chunk(out, "IDAT", pending.toByteArray());
    chunk(out, "IEND", new byte[0]);
    out.flush();
  }

  /** White, then the colours by the number of matrices that hold the cell. */
  private static byte[] palette() {
    ByteBuffer palette = ByteBuffer.allocate(12);
    for (int rgb :
        new int[] {0xffffff, colour(Truth.NO), colour(Truth.UNKNOWN), colour(Truth.YES)}) {
      palette.put((byte) (rgb >> 16)).putShort((short) rgb);
    }
    return palette.array();
  }

  /** The first byte of a line says that it is not filtered. */
  private static void fill(byte[] line, ConcurrencyRelation relation, int p, int cell) {
    Arrays.fill(line, (byte) 0);
    long[] sure = relation.sure().row(p);
    long[] possible = relation.possible().row(p);
    for (int q = 0, x = 0; q <= p; q++) {
      int index = (int) (1 + (possible[q >> 6] >>> q & 1) + (sure[q >> 6] >>> q & 1));
      for (int i = 0; i < cell; i++, x++) {
        line[1 + (x >> 2)] |= (byte) (index << (6 - 2 * (x & 3)));
      }
    }
  }

  private static void chunk(DataOutputStream out, String type, byte[] data) throws IOException {
    CRC32 checksum = new CRC32();
    checksum.update(type.getBytes(US_ASCII));
    checksum.update(data);
    out.writeInt(data.length);
    out.writeBytes(type);
    out.write(data);
    out.writeInt((int) checksum.getValue());
  }
}
