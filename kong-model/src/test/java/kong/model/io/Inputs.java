package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import kong.model.Net;
import kong.model.testing.Shared;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** Ways for tests to make files in memory and read them. */
final class Inputs {
  private Inputs() {}

  /** The same net, a kettle, as each editor would save it. */
  static List<Path> dialects() throws IOException {
    try (Stream<Path> files = Files.list(dialect(""))) {
      return files.sorted().toList();
    }
  }

  static Path dialect(String name) {
    return Shared.root().resolve("kong-model/src/test/resources/kong/model/io/dialects/" + name);
  }

  static Net read(byte[] bytes, List<String> warnings) {
    try {
      return NetFiles.read(new ByteArrayInputStream(bytes), "f", null, warnings::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Net read(byte[] bytes) {
    return read(bytes, new ArrayList<>());
  }

  static Net read(String text) {
    return read(text.getBytes(UTF_8));
  }

  static ByteArrayInputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  /** A PNML document whose body starts on line 2. */
  static String pnml(String body) {
    return "<pnml><net id='n'>\n" + body + "\n</net></pnml>";
  }

  /** The net without its ids: tokens by place number, and arcs. */
  static String shape(Net net) {
    StringBuilder text = new StringBuilder(net.initial().toString());
    for (int t = 0; t < net.transitionCount(); t++) {
      text.append(';');
      for (int p = 0; p < net.placeCount(); p++) {
        text.append(' ').append(net.pre(t).weightOf(p)).append('/').append(net.post(t).weightOf(p));
      }
    }
    return text.toString();
  }

  static byte[] bytes(AtomicFile.Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    content.writeTo(out);
    return out.toByteArray();
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(out)) {
      gzip.write(bytes);
    }
    return out.toByteArray();
  }

  /** An archive in which each of the names holds the same bytes. */
  static byte[] tar(byte[] bytes, String... names) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (TarArchiveOutputStream tar = new TarArchiveOutputStream(out)) {
      for (String name : names) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(bytes.length);
        entry.setModTime(0);
        tar.putArchiveEntry(entry);
        tar.write(bytes);
        tar.closeArchiveEntry();
      }
    }
    return out.toByteArray();
  }
}
