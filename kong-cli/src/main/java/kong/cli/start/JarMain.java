package kong.cli.start;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import kong.cli.Main;

/** The entry point of {@code kong.jar}: it runs {@link Main} in this JVM, or in a tuned one. */
public final class JarMain {
  private JarMain() {}

  public static void main(String[] args) {
    if (SecondJvm.isCurrent()) {
      Main.main(SecondJvm.attach(args));
      return;
    }
    try {
      if (System.getProperty(LauncherOptions.KEY) == null) {
        startFromPlainJvm(args);
      } else {
        startFromLauncher(args);
      }
    } catch (IOException cannotStart) {
      // This JVM gives the same answers, only later.
    }
    Main.main(args);
  }

  private static void startFromPlainJvm(String[] args) throws IOException {
    List<String> given = UserOptions.ofThisJvm();
    if (JvmOptions.suitThisJvm() && UserOptions.canMove(given) && SecondJvm.canTake(args)) {
      long memory = Runtime.getRuntime().maxMemory();
      ProcessBuilder jvm = new ProcessBuilder();
      UserOptions.clearVariables(jvm);
      exitWithSecondJvm(jvm, given, JvmOptions.memoryBehindDefaultHeap(memory), args);
    }
  }

  /** The launcher's options were written earlier, so the JDK or the memory may have changed. */
  private static void startFromLauncher(String[] args) throws IOException {
    long memory = JvmOptions.memoryBehindTunedHeap(Runtime.getRuntime().maxMemory());
    boolean cramped =
        JvmOptions.isSmall(memory) && !UserOptions.setHeap(UserOptions.ofKongVariable());
    boolean staleForGood = !LauncherOptions.areCurrent() && !LauncherOptions.discard();
    if ((cramped || staleForGood) && SecondJvm.canTake(args)) {
      exitWithSecondJvm(new ProcessBuilder(), List.of(), memory, args);
    }
  }

  private static void exitWithSecondJvm(
      ProcessBuilder jvm, List<String> given, long memory, String[] args) throws IOException {
    List<String> user = new ArrayList<>(given);
    user.addAll(UserOptions.ofKongVariable());
    List<String> options = JvmOptions.of(memory, user);
    if (JvmOptions.isShortRun(args, System.getenv("CAESAR_BDD_TIMEOUT"))) {
      options.add(JvmOptions.QUICK_COMPILER_ONLY);
    }
    File archive = ArchiveCache.find();
    if (archive != null) {
      options.add(ClassArchive.option(archive));
    }
    if (user.isEmpty()) {
      // A later JDK may drop one of Kong's options. A mistake in the user's is still reported.
      options.add("-XX:+IgnoreUnrecognizedVMOptions");
    }
    options.addAll(user);
    int status = SecondJvm.run(jvm, options, args);
    if (archive == null && !JvmOptions.isSmall(memory)) {
      ArchiveCache.fillInBackground();
    }
    Runtime.getRuntime().halt(status);
  }
}
