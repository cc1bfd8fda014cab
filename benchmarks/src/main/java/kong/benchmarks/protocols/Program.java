package kong.benchmarks.protocols;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/** The code that each process of a protocol runs. It starts at {@code idle}. */
interface Program {
  /** What process i of n does at a location. */
  Access step(int n, int i, Location at);

  /** A line of the code, with the values of its two local variables. */
  record Location(String line, int j, int k) {}

  /** A shared variable. Its values run from 0, which is also the initial one. */
  record Variable(String name, int values) {}

  /** One atomic step. What it writes and where it leads depend on the value that it reads. */
  record Access(Variable variable, IntUnaryOperator written, IntFunction<Location> next) {}

  static Location at(String line) {
    return new Location(line, 0, 0);
  }

  static Location at(String line, int j) {
    return new Location(line, j, 0);
  }

  static Access read(Variable variable, IntFunction<Location> next) {
    return new Access(variable, value -> value, next);
  }

  static Access write(Variable variable, int value, Location next) {
    return new Access(variable, old -> value, old -> next);
  }

  /** The line for the first process from j on that is not i, or else the end of that loop. */
  static Location others(int n, int i, String line, int j, int k, Location end) {
    int other = j == i ? j + 1 : j;
    return other < n ? new Location(line, other, k) : end;
  }
}
