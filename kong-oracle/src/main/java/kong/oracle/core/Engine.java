package kong.oracle.core;

import java.util.List;
import kong.oracle.schedule.Task;

/** A way to close cells of a {@link SharedRelation}. */
public interface Engine {
  /** The name that {@code --engine} takes. */
  String name();

  /**
   * The tasks that do its work; none if it does not apply. Returns at once: set-up and allocation
   * belong in the tasks, most of which never start on an easy net.
   */
  List<Task> tasks(SharedRelation board);
}
