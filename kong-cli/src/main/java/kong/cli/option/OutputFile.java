package kong.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import kong.cli.process.Invocation;
import kong.model.io.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's result goes: standard output, or a file written whole or not at all. */
public final class OutputFile {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result to this file.")
  public @Nullable Path file;

  /** Fails if {@link #write} would. A command calls this before a long computation. */
  public void check() throws IOException {
    if (file != null && !InputOptions.isDash(file)) {
      AtomicFile.checkWritable(file);
    }
  }

  public void write(Invocation invocation, AtomicFile.Content content) throws IOException {
    invocation.status("");
    if (file == null || InputOptions.isDash(file)) {
      content.writeTo(invocation.out());
      invocation.flush();
    } else {
      AtomicFile.write(file, content);
    }
  }

  public void print(Invocation invocation, CharSequence text) throws IOException {
    write(invocation, out -> out.write(text.toString().getBytes(UTF_8)));
  }
}
