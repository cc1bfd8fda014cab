package kong.oracle.explorer;

import java.util.ArrayList;
import java.util.List;
import kong.oracle.core.Engine;
import kong.oracle.core.SharedRelation;
import kong.oracle.schedule.Task;

/**
 * Lists the reachable markings one by one. It decides everything on a bounded net whose markings
 * fit the heap, and gives 1s on any other.
 */
public final class ExplorerEngine implements Engine {
  /** Tasks after the first get little more than the cores that nobody wants. */
  private static final double SPARE_CORE = 0.02;

  @Override
  public String name() {
    return "explorer";
  }

  @Override
  public List<Task> tasks(SharedRelation board) {
    int depth = board.options().depth();
    PackedSearch exploration = new PackedSearch(board.net(), board.heap(), board, depth);
    List<Task> tasks = new ArrayList<>();
    for (int i = 0; i < (depth < 0 ? board.options().threads() : 1); i++) {
      tasks.add(new Task(name(), i == 0 ? 1 : SPARE_CORE, exploration::work));
    }
    return tasks;
  }
}
