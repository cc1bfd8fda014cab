package kong.cli.command;

import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import kong.api.CellTable;
import kong.api.Kong;
import kong.api.NetReduction;
import kong.bridge.Bridge;
import kong.cli.option.InputOptions;
import kong.cli.option.OutputFile;
import kong.cli.option.ReductionChoice;
import kong.cli.process.CommandException;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.cli.process.Seconds;
import kong.draw.Diagram;
import kong.draw.DisplayNames;
import kong.draw.GraphDiagram;
import kong.draw.Layout;
import kong.draw.NetDiagram;
import kong.draw.Pictures;
import kong.model.Budget;
import kong.model.Net;
import kong.model.Reduction;
import kong.model.relation.ConcurrencyRelation;
import kong.tfg.WellFormedness;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code kong draw}: a picture of a net or of one stage of its analysis. */
@Command(
    description =
        "Draws a net, its residual net, its Token Flow Graph or its matrix. The extension of the"
            + " output picks the format: .svg for all, .dot or .tex for graphs, .png for a matrix."
            + " Standard output gets SVG.")
public final class DrawCommand extends Subcommand {
  /** What can be drawn, and in which formats. */
  enum Subject {
    NET,
    RESIDUAL,
    TFG,
    MATRIX,
    OVERVIEW;

    Set<FileType> types() {
      return switch (this) {
        case NET, RESIDUAL, TFG -> EnumSet.of(FileType.SVG, FileType.DOT, FileType.TEX);
        case MATRIX -> EnumSet.of(FileType.SVG, FileType.PNG);
        case OVERVIEW -> EnumSet.of(FileType.SVG);
      };
    }
  }

  private enum FileType {
    SVG,
    DOT,
    TEX,
    PNG
  }

  @Mixin InputOptions input = new InputOptions();

  @Option(
      names = "--what",
      paramLabel = "WHAT",
      description = "net (the default), residual, tfg, matrix, or overview for all four.")
  Subject what = Subject.NET;

  @Mixin OutputFile output = new OutputFile();
  @Mixin ReductionChoice choice = new ReductionChoice();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "Stop reducing and solving after this time, and draw what is known.")
  @Nullable Duration timeout;

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    FileType type = fileType();
    output.check();
    Kong kong = input.open(invocation);
    Budget budget = invocation.budget(timeout);
    if (what == Subject.MATRIX || what == Subject.OVERVIEW) {
      drawMatrix(invocation, kong, type, budget);
      return ExitStatus.OK;
    }
    Diagram diagram = diagram(invocation, kong, budget);
    if (type != FileType.DOT && diagram.size() > Layout.MOST_ELEMENTS) {
      invocation.note(
          "over " + Layout.MOST_ELEMENTS + " nodes and arcs: they are put on a plain grid");
    }
    output.print(
        invocation,
        type == FileType.DOT
            ? Pictures.dot(diagram)
            : type == FileType.TEX ? Pictures.tikz(diagram) : Pictures.svg(diagram));
    return ExitStatus.OK;
  }

  private FileType fileType() {
    if (output.file == null || InputOptions.isDash(output.file)) {
      return FileType.SVG;
    }
    String name = output.file.toString().toUpperCase(Locale.ROOT);
    name = name.replaceFirst("\\.GV$", ".DOT").replaceFirst("\\.TIKZ$", ".TEX");
    for (FileType type : what.types()) {
      if (name.endsWith("." + type)) {
        return type;
      }
    }
    String endings = String.join(" or ", what.types().stream().map(type -> "." + type).toList());
    throw CommandException.usage(
        ("the output of --what " + what + " must end in " + endings).toLowerCase(Locale.ROOT));
  }

  private Diagram diagram(Invocation invocation, Kong kong, Budget budget) throws IOException {
    Net net = Bridge.inside(kong, Net.class);
    DisplayNames names = new DisplayNames(net);
    if (what == Subject.NET) {
      return new NetDiagram(net, names).whole();
    }
    Reduction reduction = Bridge.inside(choice.of(invocation, kong, budget), Reduction.class);
    WellFormedness.violations(reduction).stream()
        .findFirst()
        .ifPresent(violation -> invocation.warn(violation.message()));
    return what == Subject.TFG
        ? GraphDiagram.of(reduction, names)
        : new NetDiagram(reduction.residual(), names).whole();
  }

  private void drawMatrix(Invocation invocation, Kong kong, FileType type, Budget budget)
      throws IOException {
    Net net = Bridge.inside(kong, Net.class);
    if (type == FileType.SVG && net.placeCount() > Pictures.MOST_SVG_PLACES) {
      throw CommandException.usage(
          "a matrix of over "
              + Pictures.MOST_SVG_PLACES
              + " places is too large for SVG; use --what matrix -o FILE.png");
    }
    NetReduction reduction =
        what == Subject.MATRIX && choice.isDefault() ? null : choice.of(invocation, kong, budget);
    Kong solver = reduction == null ? kong : kong.withGivenReduction(reduction);
    CellTable cells = invocation.bound(solver, timeout).concurrentPlaces().table();
    ConcurrencyRelation matrix = Bridge.inside(cells, ConcurrencyRelation.class);
    if (type == FileType.PNG) {
      output.write(invocation, out -> Pictures.png(matrix, out));
    } else if (reduction != null && what == Subject.OVERVIEW) {
      output.print(
          invocation, Pictures.overview(Bridge.inside(reduction, Reduction.class), matrix));
    } else {
      output.print(invocation, Pictures.svg(net, matrix));
    }
    if (cells.undecided() > 0) {
      invocation.note("the matrix is partial: " + cells.undecided() + " cells are unknown");
    }
  }
}
