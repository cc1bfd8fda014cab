package kong.cli.option;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import kong.bridge.Hooks;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.draw.Pictures;
import kong.model.Equation;
import kong.model.Reduction;
import kong.model.io.AtomicFile;
import kong.model.io.ReducedNetFile;
import picocli.CommandLine.Option;

/** The Python Kong's options that show or save the reduction. */
public final class ShowOptions {
  private static final String REDUCED = "_reduced.net";
  private static final String PICTURE = "_tfg.svg";

  @Option(
      names = {"-se", "--show-equations"},
      description = "Show the equations.")
  boolean equations;

  @Option(
      names = {"-srr", "--show-reduction-ratio"},
      description = "Show the percentage of places removed.")
  boolean ratio;

  @Option(
      names = {"-sr", "--save-reduced-net"},
      description = "Save the residual net as NAME_reduced.net, beside the input.")
  boolean save;

  @Option(
      names = {"-dg", "--draw-graph"},
      description = "Draw the Token Flow Graph as NAME_tfg.svg, beside the input.")
  boolean draw;

  @Option(
      names = {"-t", "--time"},
      description = "Show the times of reduction and computation.")
  public boolean time;

  @Option(
      names = {"-sk", "--shrink"},
      description = "Accepted; Kong always uses its own reducer.")
  boolean shrink;

  /** The hooks that show and save the reduction. Equations that are shown need a strict one. */
  public Hooks hooks(boolean strict, InputOptions input, Invocation invocation) {
    return hooks(strict, time, input, invocation);
  }

  /** The same for a command that shows one time for all its work, and none for the reduction. */
  public Hooks untimedHooks(boolean strict, InputOptions input, Invocation invocation) {
    return hooks(strict, false, input, invocation);
  }

  private Hooks hooks(boolean strict, boolean timed, InputOptions input, Invocation invocation) {
    boolean shown = equations || save || draw;
    List<Hooks.Viewer> viewers = new ArrayList<>();
    if (timed) {
      // The Python Kong's scripts expect this line first, before the ratio and the result.
      long start = System.nanoTime();
      AtomicBoolean told = new AtomicBoolean();
      viewers.add(
          reduced -> {
            if (!told.getAndSet(true)) {
              invocation.log("# Reduction time: " + Seconds.format(System.nanoTime() - start));
            }
          });
    }
    if (shown || ratio) {
      viewers.add(reduced -> show(reduced.reduction(), input, invocation));
    }
    return Hooks.viewing(strict || shown, viewers);
  }

  void check(InputOptions input) throws IOException {
    if (save) {
      AtomicFile.checkWritable(input.sibling(REDUCED));
    }
    if (draw) {
      AtomicFile.checkWritable(input.sibling(PICTURE));
    }
  }

  private void show(Reduction reduction, InputOptions input, Invocation invocation)
      throws IOException {
    if (ratio) {
      invocation.log("# Reduction ratio: " + 100 * reduction.ratio());
    }
    if (equations) {
      logEquations(reduction, invocation);
    }
    if (save) {
      AtomicFile.write(input.sibling(REDUCED), out -> ReducedNetFile.write(reduction, out));
    }
    if (draw) {
      AtomicFile.write(input.sibling(PICTURE), Pictures.svg(reduction));
      invocation.note("the Token Flow Graph is in " + input.sibling(PICTURE));
    }
  }

  private static void logEquations(Reduction reduction, Invocation invocation) {
    StringJoiner lines = new StringJoiner("\n").add("# System of equations");
    for (Equation equation : reduction.equations()) {
      lines.add("# " + ReducedNetFile.format(equation));
    }
    invocation.log(lines.toString());
  }
}
