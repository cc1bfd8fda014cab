package kong.model.io.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** What a reader passed over: one warning of each kind, held back until the net is accepted. */
public final class Warnings {
  /** A file can make up any number of names, and each would get its own warning. */
  private static final int MOST_KINDS = 50;

  private final String file;
  private final Map<String, String> byKind = new LinkedHashMap<>();

  public Warnings(String file) {
    this.file = file;
  }

  public void add(String kind, int line, String reason) {
    if (!byKind.containsKey(kind)) {
      byKind.put(kind, Messages.at(file, line, reason));
    }
  }

  /**
   * Names something that was passed over although it might change the behaviour of the net.
   *
   * @param owner the node or arc that has it, or an empty string
   */
  public void notUnderstood(String what, int line, Object owner) {
    if (byKind.containsKey(what)) {
      return;
    }
    if (byKind.size() >= MOST_KINDS) {
      add("more", line, "more things that are not understood are ignored from here on");
      return;
    }
    String where = owner.toString().isEmpty() ? "" : " (first at " + owner + ")";
    add(
        what,
        line,
        what + " is not understood" + where + ": the answers are for the net without it");
  }

  /** Time, priorities and rates only remove behaviour, so every refutation holds with them too. */
  public void ignored(String feature, int line, String node) {
    if (!byKind.containsKey(feature)) {
      add(
          feature,
          line,
          feature
              + " ignored (first at "
              + node
              + "): the answers \"dead\" and \"not concurrent\" still hold;"
              + " \"not dead\" and \"concurrent\" may not");
    }
  }

  public void sendTo(Consumer<String> sink) {
    byKind.values().forEach(sink);
  }
}
