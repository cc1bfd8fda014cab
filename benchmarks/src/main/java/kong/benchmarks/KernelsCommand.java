package kong.benchmarks;

import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Hands {@link Kernels} to JMH. */
@Command(name = "kernels", description = "Time the hot loops with JMH.")
final class KernelsCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "REGEX", description = "Only the kernels that match.")
  String pattern = ".";

  @Override
  public Integer call() throws RunnerException {
    new Runner(new OptionsBuilder().include(pattern).shouldFailOnError(true).build()).run();
    return 0;
  }
}
