package kong.model.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;

/** The {@code model.pnml} of a tar archive, as the Model Checking Contest ships its nets. */
final class ContestArchive extends Unpacker.Meter {
  private final TarArchiveInputStream tar;
  private final InputStream whole;
  private final String file;
  private boolean ended;

  private ContestArchive(TarArchiveInputStream tar, InputStream whole, String file) {
    super(tar);
    this.tar = tar;
    this.whole = whole;
    this.file = file;
  }

  static InputStream model(InputStream in, String file) {
    ContestArchive archive = new ContestArchive(new TarArchiveInputStream(in, "UTF-8"), in, file);
    if (!archive.seekModel()) {
      throw new InputException(file, 0, "the archive holds no model.pnml");
    }
    return archive;
  }

  private boolean seekModel() {
    try {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile() && ("/" + entry.getName()).endsWith("/model.pnml")) {
          return true;
        }
      }
      return false;
    } catch (IOException | IllegalArgumentException | ArithmeticException e) {
      throw damaged();
    }
  }

  /** At the model's end, reads the rest: it may hold a second model, and ends in the checksum. */
  @Override
  public int read(byte[] into, int offset, int length) {
    try {
      int read = ended ? -1 : super.read(into, offset, length);
      if (read < 0 && !ended) {
        ended = true;
        if (seekModel()) {
          throw new InputException(file, 0, "the archive holds several model.pnml: unpack one");
        }
        whole.transferTo(OutputStream.nullOutputStream());
      }
      return read;
    } catch (IOException e) {
      throw damaged();
    }
  }

  private InputException damaged() {
    return new InputException(file, 0, "the tar archive is damaged or cut short");
  }

  @Override
  public void close() throws IOException {
    whole.close();
  }
}
