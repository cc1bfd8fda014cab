package kong.oracle.explorer;

import java.util.Collections;
import java.util.List;
import kong.oracle.core.Engine;
import kong.oracle.core.Engine.Gives;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Task;

/**
 * Lists the reachable markings one by one. It decides everything on a bounded net whose markings
 * fit in the heap, and gives 1s on any other.
 */
public final class ExplorerEngine {
  public static final Engine ENGINE =
      new Engine("explorer", Gives.BOTH_BY_EXHAUSTION, ExplorerEngine::tasks);

  private ExplorerEngine() {}

  private static List<Task> tasks(SharedRelation shared) {
    int depth = shared.options().depth();
    PackedSearch search = new PackedSearch(shared.net(), shared.heap(), shared, depth);
    int count = depth < 0 ? shared.options().threads() : 1;
    return Collections.nCopies(count, new Task(ENGINE.name(), 1, search::work));
  }
}
