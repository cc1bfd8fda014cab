package kong.model.io.text;

import java.util.function.Consumer;
import org.eclipse.collections.impl.list.mutable.FastList;

/** What a reader passed over: one warning of each kind, held back until the net is accepted. */
public final class Warnings {
  private final String file;
  private final FastList<String> kinds = new FastList<>();
  private final FastList<String> messages = new FastList<>();

  public Warnings(String file) {
    this.file = file;
  }

  public void add(String kind, int line, String reason) {
    if (!kinds.contains(kind)) {
      kinds.add(kind);
      messages.add(Messages.at(file, line, reason));
    }
  }

  /** Time, priorities and rates only remove behaviour, so every refutation holds with them too. */
  public void ignored(String feature, int line, String node) {
    if (!kinds.contains(feature)) {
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
    for (String message : messages) {
      sink.accept(message);
    }
  }
}
