package kong.cli.start;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import kong.model.io.AtomicFile;

/**
 * The file {@code kong.options} beside the jar. The launcher hands it to {@code java}, and so gets
 * a tuned JVM without starting two.
 */
final class LauncherOptions {
  /** The property that tells for which jar and JDK the options were written. */
  static final String KEY = "kong.options";

  private LauncherOptions() {}

  /** Makes the class archive, and writes the file. It is empty for a JVM other than HotSpot. */
  public static void main(String[] args) throws IOException, InterruptedException {
    StringBuilder text = new StringBuilder();
    if (JvmOptions.suitThisJvm()) {
      File folder = ClassArchive.jar().getParentFile();
      if (!JvmOptions.isSmall(
          JvmOptions.memoryBehindDefaultHeap(Runtime.getRuntime().maxMemory()))) {
        ClassArchive.make(folder);
      }
      // The memory may differ at the next run, so JarMain deals with a small one each time.
      List<String> options = JvmOptions.of(Long.MAX_VALUE, List.of());
      options.add("-D" + KEY + "=" + ClassArchive.key());
      if (ClassArchive.in(folder).isFile()) {
        options.add(ClassArchive.option(ClassArchive.in(folder)));
      }
      for (String option : options) {
        text.append('"').append(option.replace("\\", "\\\\").replace("\"", "\\\"")).append("\"\n");
      }
    }
    byte[] bytes = text.toString().getBytes(Charset.forName(System.getProperty("native.encoding")));
    AtomicFile.write(file().toPath(), out -> out.write(bytes));
  }

  /** Options without an archive, which a tight limit can prevent, are good for a while only. */
  static boolean areCurrent() throws IOException {
    return ClassArchive.key().equals(System.getProperty(KEY))
        && (ClassArchive.in(file().getParentFile()).isFile()
            || System.currentTimeMillis() - file().lastModified() < ClassArchive.RETRY_MILLIS);
  }

  /** Makes the launcher's next run write the file anew. Returns false in a read-only folder. */
  static boolean discard() {
    return file().setLastModified(0);
  }

  private static File file() {
    return new File(ClassArchive.jar().getParentFile(), "kong.options");
  }
}
