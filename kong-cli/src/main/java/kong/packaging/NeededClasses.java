package kong.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * The classes of a library that the rest of a jar can need, by rapid type analysis. A method can
 * run if its class is in use and some code that can run calls a method of that signature. To verify
 * a class in use, the JVM may load any class that it names, so those are needed too. The library
 * must use no reflection but services.
 */
final class NeededClasses {
  private final Map<String, byte[]> classFiles;
  private final Map<String, List<String>> providers;
  private final Pattern libraryName;

  private final Map<String, ClassUses> parsed = new HashMap<>();
  private final Set<String> inUse = new HashSet<>();
  private final Set<String> called = new HashSet<>(List.of("<clinit>()V", "<init>()V"));
  private final Map<String, List<ClassUses.Body>> uncalled = new HashMap<>();
  private final Deque<ClassUses.Body> running = new ArrayDeque<>();
  private final Set<String> needed = new HashSet<>();

  private NeededClasses(
      String library, Map<String, byte[]> classFiles, Map<String, List<String>> providers) {
    this.classFiles = classFiles;
    this.providers = providers;
    libraryName = Pattern.compile(Pattern.quote(library) + "[\\w/$]+");
  }

  /**
   * Computes the needed classes. Every method outside the library counts as one that can run.
   *
   * @param library the start of the names of its classes
   * @param classFiles all classes of the jar, by name
   * @param providers the classes that provide each service
   */
  static Set<String> of(
      String library, Map<String, byte[]> classFiles, Map<String, List<String>> providers) {
    NeededClasses analysis = new NeededClasses(library, classFiles, providers);
    classFiles.forEach(
        (name, bytes) -> {
          if (!name.startsWith(library) && new String(bytes, ISO_8859_1).contains(library)) {
            analysis.useClass(name);
          }
        });
    while (!analysis.running.isEmpty()) {
      ClassUses.Body body = analysis.running.remove();
      body.classes.forEach(analysis::use);
      body.calledSignatures.forEach(analysis::call);
    }
    return analysis.needed;
  }

  private void use(String name) {
    if (libraryName.matcher(name).matches()) {
      useClass(name);
    }
  }

  private void useClass(String name) {
    byte[] classFile = classFiles.get(name);
    if (classFile == null || !inUse.add(name)) {
      return;
    }
    libraryName
        .matcher(new String(classFile, ISO_8859_1))
        .results()
        .forEach(named -> need(named.group()));
    for (String supertype : uses(name).supertypes) {
      useClass(supertype);
      callAllOfPlatformClass(supertype);
    }
    providers.getOrDefault(name, List.of()).forEach(this::use);
    uses(name)
        .bodies
        .forEach(
            (signature, body) -> {
              if (!libraryName.matcher(name).matches()) {
                call(signature);
              }
              if (called.contains(signature)) {
                running.add(body);
              } else {
                uncalled.computeIfAbsent(signature, key -> new ArrayList<>()).add(body);
              }
            });
  }

  private void call(String signature) {
    if (called.add(signature)) {
      running.addAll(uncalled.getOrDefault(signature, List.of()));
    }
  }

  /** The JDK, whose code is not read, may call any method that overrides one of its own. */
  private void callAllOfPlatformClass(String name) {
    if (!classFiles.containsKey(name) && inUse.add(name)) {
      try {
        Class<?> type =
            Class.forName(name.replace('/', '.'), false, ClassLoader.getPlatformClassLoader());
        for (; type != null; type = type.getSuperclass()) {
          for (Method[] methods : List.of(type.getMethods(), type.getDeclaredMethods())) {
            Stream.of(methods)
                .forEach(method -> call(method.getName() + Type.getMethodDescriptor(method)));
          }
        }
      } catch (ClassNotFoundException missing) {
        throw new IllegalStateException("the jar lacks the supertype " + name, missing);
      }
    }
  }

  private void need(String name) {
    if (classFiles.containsKey(name) && needed.add(name)) {
      uses(name).supertypes.forEach(this::need);
    }
  }

  private ClassUses uses(String name) {
    return parsed.computeIfAbsent(
        name, key -> new ClassUses(Objects.requireNonNull(classFiles.get(key))));
  }
}
