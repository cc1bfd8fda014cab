package kong.lesson;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kong.model.Budget;

/** Puts the template, the style, the script and the data into one file that needs no other. */
public final class LessonPage {
  private static final Pattern IMPORT =
      Pattern.compile("^import [^;]* from \"\\./([\\w.-]+)\";\n", Pattern.MULTILINE);
  private static final Pattern EXPORT = Pattern.compile("^export ", Pattern.MULTILINE);
  private static final String POLICY = "default-src 'none';";
  private static final List<String> STYLES =
      List.of("page.css", "chapters.css", "figures.css", "theory.css");

  private LessonPage() {}

  /** Pictures and witnesses have time limits of their own, and the budget can cut them short. */
  public static void write(Lesson lesson, String title, Budget budget, OutputStream out)
      throws IOException {
    write(lesson, title, budget, out, List.of());
  }

  /**
   * Writes the page for a server, which adds a chapter of its own. Such a page may send requests to
   * that server, and to no other.
   *
   * @param extras the names of more resources: styles, sections and modules
   */
  public static void write(
      Lesson lesson, String title, Budget budget, OutputStream out, List<String> extras)
      throws IOException {
    StringBuilder style = new StringBuilder("<style>\n");
    StringBuilder sections = new StringBuilder();
    StringBuilder script = new StringBuilder("<script type=\"application/json\" id=\"lesson\">");
    // Without a "<", nothing in a name can end the element or open a comment.
    script.append(new LessonJson(lesson).write(title, budget).replace("<", "\\u003c"));
    script.append("</script>\n<script type=\"module\">\n");
    Set<String> bundled = new HashSet<>();
    for (String name : Stream.concat(STYLES.stream(), extras.stream()).toList()) {
      if (name.endsWith(".js")) {
        bundle(name, bundled, script);
      } else {
        (name.endsWith(".css") ? style : sections).append(resource(name));
      }
    }
    bundle("main.js", bundled, script);
    String page =
        resource("page.html")
            .replace(POLICY, extras.isEmpty() ? POLICY : POLICY + " connect-src 'self';")
            .replace("</main>", sections.append("</main>"))
            .replace("<!-- style -->", style.append("</style>"))
            .replace("<!-- script -->", script.append("</script>"));
    out.write(page.getBytes(UTF_8));
  }

  /**
   * Appends a module after those it imports. All share one scope, so top-level names must differ.
   */
  private static void bundle(String module, Set<String> done, StringBuilder script)
      throws IOException {
    if (done.add(module)) {
      Matcher imports = IMPORT.matcher(resource(module));
      while (imports.find()) {
        bundle(imports.group(1), done, script);
      }
      script.append(EXPORT.matcher(imports.replaceAll("")).replaceAll(""));
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(LessonPage.class.getResourceAsStream(name))) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
