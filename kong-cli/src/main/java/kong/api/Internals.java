package kong.api;

import java.util.List;
import kong.bridge.Bridge;
import kong.bridge.Hooks;

/** The API's end of the {@link Bridge}, which loads this class by its name. */
final class Internals extends Bridge {
  static {
    install(new Internals());
  }

  private Internals() {}

  @Override
  protected List<Object> open(Object api) {
    if (api instanceof Kong kong) {
      return List.of(kong.settings.subject(kong.net()));
    }
    if (api instanceof CellTable table) {
      return List.of(table.stored);
    }
    return api instanceof Cancellation stop
        ? List.of(stop.budget())
        : ((AnalysisResult) api).details;
  }

  @Override
  protected Object attach(Object api, Hooks hooks) {
    Kong kong = (Kong) api;
    KongOptions next = kong.settings.copy();
    next.hooks = hooks;
    return new Kong(kong.net(), next);
  }
}
