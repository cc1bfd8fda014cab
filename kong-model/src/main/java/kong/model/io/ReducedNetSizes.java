package kong.model.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import kong.model.Net;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;
import kong.model.io.tina.TinaReader;

/**
 * The sizes in a reduced-net file, read without regard to what its equations say. With its
 * strongest options, Reduce writes equations that no Token Flow Graph can hold.
 *
 * @param tags the tag of each equation, by its line
 */
public record ReducedNetSizes(Net residual, Map<Integer, String> tags) {
  /** Reads a file. A malformed net is refused as {@link ReducedNetFile} refuses it. */
  public static ReducedNetSizes read(Path file, String name) throws IOException {
    try (InputStream in = NetFiles.open(file);
        Text text = Text.open(in, name, true)) {
      Map<Integer, String> tags = new HashMap<>();
      TinaReader.Comments comments =
          comment -> {
            String tag = comment.word("|");
            comment.atLineEnd();
            if (tag.equals("generated")) {
              tags.clear();
            } else if (!tag.isEmpty() && !EquationReader.isLogTag(tag) && comment.take("|-")) {
              tags.put(comment.line(), tag);
            }
          };
      return new ReducedNetSizes(new TinaReader(text, new Warnings(name), comments).read(), tags);
    }
  }

  public int count(String tag) {
    return Collections.frequency(tags.values(), tag);
  }
}
