package kong.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import kong.model.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the programs of docs/api.md in a class loader that records every class they ask for. */
class ApiManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```\n\n```text\n(.*?)```");

  @TempDir Path folder;

  @Test
  void theExamplesPrintWhatIsShownAndLoadNoLibraryOfTheCommandLine() throws Exception {
    String page = Files.readString(Shared.root().resolve("docs/api.md")).replace("\r\n", "\n");
    List<MatchResult> examples = EXAMPLE.matcher(page).results().toList();
    assertThat(examples).isNotEmpty().hasSize(page.split("```java").length - 1);
    String classPath = System.getProperty("java.class.path");
    List<String> javac = new ArrayList<>(List.of("-proc:none", "-cp", classPath));
    for (MatchResult example : examples) {
      javac.add(
          "" + Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1)));
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, javac.toArray(String[]::new)))
        .isZero();
    List<URL> urls = new ArrayList<>(List.of(folder.toUri().toURL()));
    for (String entry : classPath.split(File.pathSeparator)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    Set<String> loaded = ConcurrentHashMap.newKeySet();
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            loaded.add(name);
            return super.findClass(name);
          }
        }) {
      for (MatchResult example : examples) {
        assertThat(output(loader.loadClass(example.group(2)))).isEqualTo(example.group(3));
      }
    }
    assertThat(loaded)
        .contains(Kong.class.getName())
        .filteredOn(
            name ->
                name.matches(
                    "(picocli|com\\.fasterxml\\.jackson|org\\.eclipse\\.(elk|emf)|kong\\.(cli|draw|lesson))\\..*"))
        .isEmpty();
  }

  private static String output(Class<?> program) throws ReflectiveOperationException {
    String[] args = {Shared.root().resolve("examples/paper.pnml").toString()};
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = System.out;
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    System.setOut(new PrintStream(printed, true, UTF_8));
    Thread.currentThread().setContextClassLoader(program.getClassLoader());
    try {
      program.getMethod("main", String[].class).invoke(null, (Object) args);
    } finally {
      System.setOut(out);
      Thread.currentThread().setContextClassLoader(context);
    }
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }
}
