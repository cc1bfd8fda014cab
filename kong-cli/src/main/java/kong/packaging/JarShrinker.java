package kong.packaging;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Deletes from a jar the classes of one library that nothing can need, and changes no other class.
 * Maven's shade plugin follows references class by class, which keeps most of Eclipse Collections,
 * since each collection there can be turned into every other.
 */
public final class JarShrinker {
  private static final String CLASS = ".class";

  private JarShrinker() {}

  /** Takes the jar, and the start of the library's class names, such as {@code org/library/}. */
  public static void main(String[] args) throws IOException {
    String library = args[1];
    try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]))) {
      Map<String, byte[]> classFiles = new HashMap<>();
      Map<String, List<String>> providers = new HashMap<>();
      for (Path file : files(jar)) {
        String name = file.toString().substring(1);
        if (name.endsWith(CLASS)) {
          classFiles.put(
              name.substring(0, name.length() - CLASS.length()), Files.readAllBytes(file));
        } else if (name.startsWith("META-INF/services/")) {
          providers.put(
              String.valueOf(file.getFileName()).replace('.', '/'),
              Files.readAllLines(file).stream()
                  .map(line -> line.replaceFirst("#.*", "").strip().replace('.', '/'))
                  .toList());
        }
      }
      Set<String> needed = NeededClasses.of(library, classFiles, providers);
      for (String name : classFiles.keySet()) {
        if (name.startsWith(library) && !needed.contains(name)) {
          Files.delete(jar.getPath(name + CLASS));
        }
      }
      for (Map.Entry<String, List<String>> service : providers.entrySet()) {
        if (service.getKey().startsWith(library)
            && service.getValue().stream().noneMatch(needed::contains)) {
          Files.delete(jar.getPath("META-INF/services", service.getKey().replace('/', '.')));
        }
      }
    }
  }

  private static List<Path> files(FileSystem jar) throws IOException {
    try (Stream<Path> entries = Files.walk(jar.getPath("/"))) {
      return entries.filter(Files::isRegularFile).toList();
    }
  }
}
