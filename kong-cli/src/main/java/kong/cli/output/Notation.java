package kong.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import kong.cli.option.Format;
import kong.cli.option.FormatOption;
import kong.model.bits.Bits;
import kong.model.io.MatrixFormat;
import kong.model.relation.ConcurrencyRelation;
import kong.model.relation.Truth;
import kong.model.relation.Verdicts;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a matrix or a vector as the options ask, a row at a time. */
public final class Notation {
  @Mixin FormatOption format = new FormatOption();

  @Option(
      names = {"-nr", "--no-rle"},
      description = "Write every cell, without run lengths.")
  boolean noRunLengths;

  @Option(
      names = {"-pl", "--place-names"},
      description = "Start each line with its place's id.")
  boolean names;

  public void write(ConcurrencyRelation relation, Items items, Summary summary, OutputStream out)
      throws IOException {
    if (format.value == Format.TEXT) {
      writeMatrix(relation, items, out);
    } else if (format.value == Format.LIST) {
      listPairs(relation, items, out);
    } else {
      Json.writeObject(
          out,
          json -> {
            describe(MatrixFormat.negate(relation.diagonal().live()), items, summary, json);
            writeRows(relation, json);
          });
    }
  }

  public void write(Verdicts dead, Items items, Summary summary, OutputStream out)
      throws IOException {
    if (format.value == Format.TEXT) {
      writeVector(dead, items, out);
    } else if (format.value == Format.LIST) {
      listRow(new byte[0], dead, 0, encode(items.labels()), out);
    } else {
      Json.writeObject(
          out,
          json -> {
            describe(dead, items, summary, json);
            json.writeStringField("vector", dead.toString());
          });
    }
  }

  public void writeMatrix(ConcurrencyRelation relation, Items items, OutputStream out)
      throws IOException {
    MatrixFormat.write(relation, out, !noRunLengths, rowNames(items));
  }

  public void writeVector(Verdicts dead, Items items, OutputStream out) throws IOException {
    MatrixFormat.writeVector(dead, out, !noRunLengths, rowNames(items));
  }

  private @Nullable List<String> rowNames(Items items) {
    return names ? items.ids() : null;
  }

  private static void listPairs(ConcurrencyRelation relation, Items items, OutputStream out)
      throws IOException {
    List<String> labels = items.labels();
    byte[][] encoded = encode(labels);
    int size = relation.size();
    for (int p = 0; p < size; p++) {
      Verdicts row = new Verdicts(size, relation.sure().row(p), relation.possible().row(p));
      listRow((labels.get(p) + " || ").getBytes(UTF_8), row, p + 1, encoded, out);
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

  private static void describe(Verdicts dead, Items items, Summary summary, JsonGenerator json)
      throws IOException {
    summary.writeTo(json);
    List<String> ids = items.ids();
    Json.writeStrings(json, items.kind(), ids);
    Json.writeStrings(json, "labels", items.labels());
    // No unit is concurrent with itself, so the diagonal of units says nothing.
    if (items instanceof Items.Nodes) {
      writeIds("dead", dead, Truth.YES, ids, json);
      writeIds("undecided", dead, Truth.UNKNOWN, ids, json);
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
