package kong.pipeline;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** Times the phases of one run, and announces each to the listener. */
final class Stopwatch {
  private final PipelineListener listener;
  private final Map<Phase, Duration> times = new EnumMap<>(Phase.class);
  private Phase current = Phase.REDUCE;
  private long since = System.nanoTime();

  Stopwatch(PipelineListener listener) {
    this.listener = listener;
  }

  void begin(Phase phase) {
    lap();
    current = phase;
    listener.progress(phase, 0);
  }

  Map<Phase, Duration> stop() {
    lap();
    return Collections.unmodifiableMap(times);
  }

  private void lap() {
    long now = System.nanoTime();
    times.put(current, Duration.ofNanos(now - since));
    since = now;
  }
}
