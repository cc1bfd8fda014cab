package kong.release;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds {@code kong.api} to the signatures of release 1.0.0, listed in {@code api.txt}, so that a
 * program compiled against that release still links and still compiles. A member may be added, or
 * move to a superclass. No released class can be extended, so {@code final} is free to change.
 */
class ApiCompatibilityTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws IOException, ClassNotFoundException {
    List<String> lines = Files.readAllLines(ReleaseTest.RECORDINGS.resolve("api.txt"));
    Set<String> today = new TreeSet<>();
    for (String name : lines.stream().map(line -> line.split(":")[0]).distinct().toList()) {
      signatures(Class.forName(name)).forEach(signature -> today.add(name + ": " + signature));
    }
    assertThat(lines).isNotEmpty().filteredOn(line -> !today.contains(line)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      classes = {Widened.class, MadeStatic.class, Hidden.class, Throwing.class, MadeAbstract.class})
  void aBreakIsSeen(Class<?> changed) {
    assertThat(signatures(Released.class)).anyMatch(line -> !signatures(changed).contains(line));
  }

  @Test
  void anAdditionOrAMoveToASuperclassIsNoBreak() {
    assertThat(signatures(Grown.class)).containsAll(signatures(Released.class));
  }

  /** What code outside the package can link against, inherited members included. */
  static Set<String> signatures(Class<?> type) {
    Set<String> lines = new TreeSet<>();
    if (!Modifier.isPublic(type.getModifiers())) {
      return lines;
    }
    lines.add(type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class");
    for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
      lines.add("extends " + parent.getName());
    }
    Arrays.stream(type.getInterfaces()).forEach(i -> lines.add("implements " + i.getName()));
    if (!Modifier.isAbstract(type.getModifiers())) {
      for (Constructor<?> constructor : type.getConstructors()) {
        lines.add("new" + parameters(constructor));
      }
    }
    for (Field field : type.getFields()) {
      lines.add(declaration(field, field.getGenericType()));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("kong.")) {
        lines.add(declaration(method, method.getGenericReturnType()) + parameters(method));
      }
    }
    return lines;
  }

  private static String declaration(Member member, Type type) {
    String modifier = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return modifier + type.getTypeName() + " " + member.getName();
  }

  private static String parameters(Executable executable) {
    String thrown = names(executable.getExceptionTypes());
    String list = "(" + names(executable.getGenericParameterTypes()) + ")";
    return thrown.isEmpty() ? list : list + " throws " + thrown;
  }

  private static String names(Type[] types) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(", "));
  }

  public static class Released {
    public void take(int count) {}
  }

  public static class Grown extends Released {
    public void give() {}
  }

  public static class Widened {
    public void take(long count) {}
  }

  public static class MadeStatic {
    public static void take(int count) {}
  }

  public static class Hidden {
    void take(int count) {}
  }

  public static class Throwing {
    public void take(int count) throws IOException {}
  }

  public abstract static class MadeAbstract {
    public void take(int count) {}
  }
}
