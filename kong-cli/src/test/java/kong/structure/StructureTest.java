package kong.structure;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import kong.model.testing.Shared;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the main code to its layout. The JDK's {@code jdeps} tells which class uses which. */
class StructureTest {
  private static final int MOST_FILES = 25;
  private static final String PACKAGE_INFO = "package-info";
  private static final Pattern USE = Pattern.compile("(?m)^ +(kong\\.[\\w.]+)\\S* +-> ([\\w.]+)");

  /** The qualified name of each main source file, those of the benchmarks included. */
  private static final Set<String> FILES = new TreeSet<>();

  /** For each top-level class of the product, the classes that it or its nested classes use. */
  private static final Map<String, Set<String>> USES = new TreeMap<>();

  @BeforeAll
  static void readTheCode() throws IOException, ClassNotFoundException, URISyntaxException {
    Set<String> locations = new TreeSet<>();
    for (String module : List.of("model", "reduce", "tfg", "oracle", "cli")) {
      List<String> names = sources("kong-" + module);
      FILES.addAll(names);
      String any = names.stream().filter(name -> !name.endsWith(PACKAGE_INFO)).toList().get(0);
      Class<?> type = Class.forName(any, false, StructureTest.class.getClassLoader());
      CodeSource location = type.getProtectionDomain().getCodeSource();
      locations.add(Path.of(location.getLocation().toURI()).toString());
    }
    List<String> arguments = new ArrayList<>(List.of("-verbose:class", "-filter:none"));
    arguments.addAll(locations);
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    ToolProvider jdeps = ToolProvider.findFirst("jdeps").orElseThrow();
    assertThat(jdeps.run(out, out, arguments.toArray(String[]::new))).as("%s", report).isZero();
    for (Matcher use = USE.matcher(report.toString()); use.find(); ) {
      if (FILES.contains(use.group(1))) {
        USES.computeIfAbsent(use.group(1), name -> new TreeSet<>()).add(use.group(2));
      }
    }
    assertThat(USES.get("kong.cli.Main")).contains("picocli.CommandLine");
    FILES.addAll(sources("benchmarks"));
  }

  @Test
  void everyPackageSaysWhatItIsFor() {
    assertThat(FILES.stream().map(StructureTest::packageOf).distinct())
        .filteredOn(name -> !FILES.contains(name + "." + PACKAGE_INFO))
        .isEmpty();
  }

  @Test
  void noPackageIsCrowded() {
    assertThat(FILES.stream().collect(groupingBy(StructureTest::packageOf)).entrySet())
        .filteredOn(entry -> entry.getValue().size() > MOST_FILES)
        .extracting(entry -> entry.getKey() + " has " + entry.getValue().size() + " files")
        .isEmpty();
  }

  @Test
  void noClassNameMeansTwoThings() {
    Map<String, List<String>> byName =
        FILES.stream().collect(groupingBy(name -> name.substring(name.lastIndexOf('.') + 1)));
    byName.remove(PACKAGE_INFO);
    assertThat(byName.values()).filteredOn(names -> names.size() > 1).isEmpty();
  }

  @Test
  void packagesFormNoCycle() {
    Map<String, Set<String>> packages = new TreeMap<>();
    USES.forEach(
        (user, used) ->
            packages
                .computeIfAbsent(packageOf(user), name -> new TreeSet<>())
                .addAll(used.stream().map(StructureTest::packageOf).collect(toSet())));
    Map<String, Set<String>> below = new TreeMap<>();
    packages.forEach((name, used) -> below.put(name, reachable(used, packages)));
    List<String> onCycles = new ArrayList<>();
    for (String use : uses("kong\\..*", "kong\\..*")) {
      String from = packageOf(use.split(" -> ")[0]);
      String to = packageOf(use.split(" -> ")[1]);
      if (!from.equals(to) && below.get(to).contains(from)) {
        onCycles.add(use);
      }
    }
    assertThat(onCycles).isEmpty();
  }

  @Test
  void onlyTheOracleSchedulesTasks() {
    assertThat(uses("kong\\.(?!oracle\\.).*", "kong\\.oracle\\.schedule\\..*")).isEmpty();
  }

  @Test
  void commandsReachTheAnalysesThroughTheApi() {
    assertThat(uses("kong\\.cli\\.command\\..*", "kong\\.(oracle|pipeline|questions)\\..*"))
        .isEmpty();
  }

  @Test
  void theWorkbenchComputesThroughTheApiAndItsBridge() {
    String analyses = "kong\\.((oracle|pipeline|questions|tfg)\\..*|reduce\\.[A-Z].*)";
    assertThat(uses("kong\\.workbench\\..*", analyses)).isEmpty();
  }

  @Test
  void theApiNeedsNoOptionalLibrary() {
    List<String> api = FILES.stream().filter(name -> name.startsWith("kong.api.")).toList();
    String optional = "(picocli|com\\.fasterxml\\.jackson|org\\.eclipse\\.(elk|emf|xtext))\\..*";
    Set<String> loaded = reachable(api, USES);
    assertThat(uses(".*", optional)).noneMatch(use -> loaded.contains(use.split(" -> ")[0]));
  }

  private static List<String> sources(String module) throws IOException {
    Path root = Shared.root().resolve(module).resolve("src/main/java");
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .map(file -> root.relativize(file).toString().replace(File.separatorChar, '.'))
          .filter(name -> name.endsWith(".java"))
          .map(name -> name.substring(0, name.lastIndexOf('.')))
          .toList();
    }
  }

  /** Each use, as {@code user -> used}, between classes whose names match the two patterns. */
  private static List<String> uses(String users, String used) {
    Pattern target = Pattern.compile(used);
    List<String> found = new ArrayList<>();
    for (Map.Entry<String, Set<String>> entry : USES.entrySet()) {
      if (entry.getKey().matches(users)) {
        entry.getValue().stream()
            .filter(target.asMatchPredicate())
            .forEach(name -> found.add(entry.getKey() + " -> " + name));
      }
    }
    return found;
  }

  private static Set<String> reachable(Collection<String> start, Map<String, Set<String>> arcs) {
    Set<String> seen = new TreeSet<>(start);
    for (Deque<String> open = new ArrayDeque<>(start); !open.isEmpty(); ) {
      for (String next : arcs.getOrDefault(open.remove(), Set.of())) {
        if (seen.add(next)) {
          open.add(next);
        }
      }
    }
    return seen;
  }

  private static String packageOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('.')));
  }
}
