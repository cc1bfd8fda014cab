package kong.model.io.text;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** What a reader passed over: one warning of each kind, held back until the net is accepted. */
public final class Warnings {
  private final String file;
  private final Map<String, String> byKind = new LinkedHashMap<>();

  public Warnings(String file) {
    this.file = file;
  }

  public void add(String kind, int line, String reason) {
    byKind.putIfAbsent(kind, Messages.at(file, line, reason));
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
