package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kong.model.Equation;
import kong.model.Net;
import kong.model.NetBuilder;
import kong.model.Node;
import kong.model.Reduction;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import kong.model.io.text.PlaceLabels;
import kong.model.io.text.Text;
import kong.model.io.text.Warnings;
import kong.model.io.tina.TinaNames;
import kong.model.io.tina.TinaReader;
import kong.model.io.tina.TinaWriter;

/**
 * A reduced-net file: the residual net as a {@code .net} file, with the equations in comments, in
 * the layouts of Tina's Reduce and of Shrink. Reading refuses what is no {@link Equation}; whether
 * the equations form a Token Flow Graph is for the graph to check.
 */
public final class ReducedNetFile {
  private ReducedNetFile() {}

  /** As {@link #read(InputStream, String, Net)}. */
  public static Reduction read(Path file, Net original) throws IOException {
    try (InputStream in = NetFiles.open(file)) {
      return read(in, file.toString(), original);
    }
  }

  /**
   * Reads a stream and leaves it open. In the result, places of the original net have their ids,
   * whether the file uses ids or names, and a name that fits no place is kept.
   */
  public static Reduction read(InputStream in, String file, Net original) throws IOException {
    try (Text text = Text.open(in, file, true)) {
      if (!text.atEnd() && (text.peek() == '<' || text.peek() == '!' || text.lookingAt("places"))) {
        throw text.error("a reduced-net file must be a .net file, with its equations in comments");
      }
      EquationReader comments = new EquationReader(PlaceLabels.of(original));
      TinaReader reader = new TinaReader(text, new Warnings(file), comments);
      boolean netless = reader.isEmpty();
      if (netless && comments.equations().isEmpty()) {
        Reduction nothing = Reduction.of(original, new NetBuilder("").build(), List.of());
        for (EquationSlips.Comment slip : comments.slips().missedBy(nothing)) {
          throw new InputException(file, slip.line(), slip.help());
        }
        throw new InputException(file, 0, "the file is empty: it holds no net and no equation");
      }
      Net spelled;
      try {
        spelled = reader.read();
      } catch (InputException fault) {
        throw EquationSlips.reworded(fault, text);
      }
      boolean byShrink = reader.bracesAll() && !comments.hasLog();
      if (!byShrink) {
        comments.refuseEmptySides();
      }
      Map<String, String> ids =
          ReducedNames.match(original, comments.equations(), spelled, reader::placeLine, file);
      List<Equation> equations = comments.equations().stream().map(e -> rename(e, ids)).toList();
      NetBuilder residual =
          NetBuilder.startingFrom(spelled, p -> node(spelled.placeId(p), ids, original));
      if (!netless && byShrink) {
        CleanedPlaces.restore(original, equations, residual.build(), residual);
      }
      Reduction reduction = Reduction.of(original, residual.build(), equations);
      return reduction.withSlips(
          comments.slips().missedBy(reduction).stream()
              .map(slip -> "line " + slip.line() + ": " + slip.help())
              .toList());
    } catch (OutOfMemoryError e) {
      throw new InputException(file, 0, Limits.outOfMemory("the reduced-net file"));
    }
  }

  private static Equation rename(Equation equation, Map<String, String> ids) {
    return new Equation(
        equation.kind(),
        ids.getOrDefault(equation.left(), equation.left()),
        equation.terms().collect(term -> ids.getOrDefault(term, term)),
        equation.constant(),
        equation.line());
  }

  private static Node node(String spelling, Map<String, String> ids, Net original) {
    String id = ids.getOrDefault(spelling, spelling);
    int kept = original.indexOfPlace(id);
    return kept < 0 ? Node.of(id) : original.place(kept);
  }

  /**
   * Writes Reduce's layout, by ids and without its running time, so that equal reductions give
   * equal files. Flushes the stream and leaves it open.
   */
  public static void write(Reduction reduction, OutputStream stream) throws IOException {
    TinaWriter.checkIds(reduction.original(), "the net");
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    out.write("# from " + size(reduction.original()) + "\n");
    out.write("# left " + size(reduction.residual()) + "\n\n");
    out.write("# generated equations\n");
    for (Equation equation : reduction.equations()) {
      out.write("# " + format(equation) + "\n");
    }
    out.write("\n");
    TinaWriter.write(reduction.residual(), out, false);
    out.flush();
  }

  private static String size(Net net) {
    String text = net.placeCount() + " place(s), " + net.transitionCount() + " transition(s), ";
    return text + net.arcCount() + " arc(s)";
  }

  /** An equation as the file spells it after its {@code #}, such as {@code R |- p = q + 1}. */
  public static String format(Equation equation) {
    return (equation.kind() == Equation.Kind.AGGLOMERATION ? "A |- " : "R |- ")
        + TinaNames.spell(equation.left())
        + (equation.kind() == Equation.Kind.AT_MOST ? " <= " : " = ")
        + equation.sum(equation.terms().collect(TinaNames::spell));
  }
}
