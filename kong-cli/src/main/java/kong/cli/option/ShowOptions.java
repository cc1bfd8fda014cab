package kong.cli.option;

import java.io.IOException;
import java.util.StringJoiner;
import kong.cli.process.Invocation;
import kong.draw.Pictures;
import kong.model.Equation;
import kong.model.io.AtomicFile;
import kong.model.io.ReducedNetFile;
import kong.pipeline.ReducedNet;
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
      description = "Save the reduced net as NAME_reduced.net, beside the input.")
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

  /** Whether the equations get shown or saved: they must then hold from the initial marking on. */
  boolean needsStrictReduction() {
    return equations || save || draw;
  }

  void check(InputOptions input) throws IOException {
    if (save) {
      AtomicFile.checkWritable(input.sibling(REDUCED));
    }
    if (draw) {
      AtomicFile.checkWritable(input.sibling(PICTURE));
    }
  }

  void show(ReducedNet prepared, InputOptions input, Invocation invocation) throws IOException {
    if (ratio) {
      invocation.log("# Reduction ratio: " + 100 * prepared.reduction().ratio());
    }
    if (equations) {
      logEquations(prepared, invocation);
    }
    if (save) {
      AtomicFile.write(
          input.sibling(REDUCED), out -> ReducedNetFile.write(prepared.reduction(), out));
    }
    if (draw) {
      AtomicFile.write(input.sibling(PICTURE), Pictures.svg(prepared.reduction()));
      invocation.note("the Token Flow Graph is in " + input.sibling(PICTURE));
    }
  }

  private static void logEquations(ReducedNet prepared, Invocation invocation) {
    StringJoiner lines = new StringJoiner("\n").add("# System of equations");
    for (Equation equation : prepared.reduction().equations()) {
      lines.add("# " + ReducedNetFile.format(equation));
    }
    invocation.log(lines.toString());
  }
}
