package kong.cli.process;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;

/** Signals for which Java has no standard interface. */
public final class Signals {
  private Signals() {}

  /**
   * Gives SIGALRM the JVM's handler of SIGTERM, which runs the shutdown hooks. SIGQUIT cannot get
   * it, because the JVM keeps that signal for its thread dumps.
   */
  public static void treatAlarmAsTermination() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      Constructor<?> named = signal.getConstructor(String.class);
      Method handle = signal.getMethod("handle", signal, handler);
      Object alarm = named.newInstance("ALRM");
      Object termination = named.newInstance("TERM");
      // The only way to read a handler is to replace it for a moment.
      Object shutdown = handle.invoke(null, termination, handler.getField("SIG_DFL").get(null));
      handle.invoke(null, termination, shutdown);
      handle.invoke(null, alarm, shutdown);
    } catch (ReflectiveOperationException unsupported) {
      // Windows has no SIGALRM, and under -Xrs the JVM handles no signal.
    }
  }
}
