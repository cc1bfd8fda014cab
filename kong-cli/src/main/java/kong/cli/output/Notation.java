package kong.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import kong.api.PetriNet;
import kong.bridge.Bridge;
import kong.bridge.StoredResult;
import kong.cli.option.Format;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.bits.Bits;
import kong.model.io.MatrixFormat;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Diagonal;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import kong.pipeline.Analysis;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Writes a matrix or a vector as the options ask, a row at a time. */
public final class Notation {
  @Option(
      names = {"-nr", "--no-rle"},
      description = "Write every cell, without run lengths.")
  boolean noRunLengths;

  @Option(
      names = {"-pl", "--place-names"},
      description = "Start each line with its place's id.")
  boolean names;

  /** Writes a result as text, or as a list. */
  public void write(Summary summary, Items items, PetriNet net, Format format, OutputStream out)
      throws IOException {
    StoredResult cells = Bridge.inside(summary.result().table(), StoredResult.class);
    ConcurrencyRelation matrix = cells.matrix();
    if (format != Format.LIST) {
      writeText(cells, names ? items.ids(net) : null, out);
    } else if (matrix != null) {
      listPairs(matrix, items.labels(net), out);
    } else {
      listRow(new byte[0], cells.row(0), 0, encode(items.labels(net)), out);
    }
  }

  /** Shows the answer for the residual net on standard error, as the Python Kong does. */
  public void showResidual(Summary summary, Invocation invocation) throws IOException {
    Analysis<?> analysis = summary.analysis();
    StoredResult cells =
        analysis.residualAnswer() instanceof Diagonal diagonal
            ? new StoredResult("", null, diagonal.live().not())
            : new StoredResult("", (ConcurrencyRelation) analysis.residualAnswer(), null);
    Net residual = analysis.reduced().residual();
    List<String> ids = IntStream.range(0, cells.size()).mapToObj(residual::placeId).toList();
    invocation.log(
        cells.matrix() != null ? "# Reduced concurrency matrix" : "# Reduced dead places vector");
    invocation.comment(out -> writeText(cells, names ? ids : null, out));
  }

  private void writeText(StoredResult cells, @Nullable List<String> ids, OutputStream out)
      throws IOException {
    if (cells.matrix() != null) {
      MatrixFormat.write(cells.asMatrix(), out, !noRunLengths, ids);
    } else {
      MatrixFormat.writeVector(cells.row(0), out, !noRunLengths, ids);
    }
  }

  private static void listPairs(ConcurrencyRelation relation, List<String> labels, OutputStream out)
      throws IOException {
    byte[][] encoded = encode(labels);
    for (int p = 0; p < relation.size(); p++) {
      listRow((labels.get(p) + " || ").getBytes(UTF_8), relation.row(p), p + 1, encoded, out);
    }
  }

  private static void listRow(
      byte[] prefix, Verdicts row, int from, byte[][] labels, OutputStream out) throws IOException {
    byte[] undecided = " (undecided)".getBytes(UTF_8);
    for (int i = Bits.next(row.possible(), from); i >= 0; i = Bits.next(row.possible(), i + 1)) {
      out.write(prefix);
      out.write(labels[i]);
      if (!Bits.get(row.sure(), i)) {
        out.write(undecided);
      }
      out.write('\n');
    }
  }

  private static byte[][] encode(List<String> labels) {
    return labels.stream().map(label -> label.getBytes(UTF_8)).toArray(byte[][]::new);
  }

  public static void writeJson(Summary summary, Items items, PetriNet net, JsonGenerator json)
      throws IOException {
    StoredResult cells = Bridge.inside(summary.result().table(), StoredResult.class);
    summary.writeTo(json);
    List<String> ids = items.ids(net);
    Json.writeStrings(json, items.name().toLowerCase(Locale.ROOT), ids);
    Json.writeStrings(json, "labels", items.labels(net));
    ConcurrencyRelation matrix = cells.matrix();
    Verdicts dead = matrix == null ? cells.row(0) : matrix.diagonal().live().not();
    // No unit is concurrent with itself, so the diagonal of units says nothing.
    if (items != Items.UNITS) {
      writeIds("dead", dead, Truth.YES, ids, json);
      writeIds("undecided", dead, Truth.UNKNOWN, ids, json);
    }
    if (matrix == null) {
      json.writeStringField("vector", dead.toString());
    } else {
      writeRows(matrix, json);
    }
  }

  private static void writeIds(
      String field, Verdicts verdicts, Truth wanted, List<String> ids, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(field);
    for (int i = 0; i < verdicts.size(); i++) {
      if (verdicts.get(i) == wanted) {
        json.writeString(ids.get(i));
      }
    }
    json.writeEndArray();
  }

  private static void writeRows(ConcurrencyRelation relation, JsonGenerator json)
      throws IOException {
    char[] row = new char[relation.size()];
    json.writeArrayFieldStart("matrix");
    for (int p = 0; p < relation.size(); p++) {
      for (int q = 0; q <= p; q++) {
        row[q] = relation.get(p, q).symbol();
      }
      json.writeString(row, 0, p + 1);
    }
    json.writeEndArray();
  }
}
