package kong.benchmarks.report;

import java.util.List;
import java.util.Locale;

/**
 * One line of a results file: what one tool made of one question.
 *
 * @param settings what was run, so that a resumed run never mixes with another kind
 * @param places the places of the net, or -1 if neither the index nor the tool says
 * @param placesLeft the places of the residual net, or -1
 * @param unchecked decided cells that the reference does not decide
 * @param missed open cells that have a 1 of the reference or a published value; -1 if not counted
 * @param overrun seconds from the limit to the start of the output, or 0
 */
public record Measurement(
    String net,
    String tool,
    String settings,
    Status status,
    long places,
    long placesLeft,
    long cells,
    long decided,
    long wrong,
    long unchecked,
    long missed,
    double seconds,
    double overrun,
    long peakMegabytes,
    String note) {
  public static final String KONG = "kong";
  public static final String PEER = "peer";
  static final List<String> COLUMNS =
      List.of(
          "net",
          "tool",
          "status",
          "places",
          "places_left",
          "cells",
          "decided",
          "wrong",
          "unchecked",
          "seconds",
          "overrun_seconds",
          "peak_mb",
          "filling_ratio",
          "reduction_ratio",
          "settings",
          "note",
          "missed");

  public enum Status {
    COMPLETE,
    PARTIAL,
    /** It contradicts the reference. */
    WRONG,
    /** It crashed, was killed, or printed something other than an answer. */
    FAILED
  }

  public boolean isComplete() {
    return status == Status.COMPLETE;
  }

  public boolean isFault() {
    return status == Status.WRONG || status == Status.FAILED;
  }

  /** Returns the filling ratio, which is 0 for a wrong or failed answer. */
  public double filling() {
    return isFault() ? 0 : cells == 0 ? 1 : decided / (double) cells;
  }

  /** Returns the reduction ratio, or NaN if the tool does not report it. */
  double reduction() {
    return placesLeft < 0 ? Double.NaN : (places - placesLeft) / (double) Math.max(1, places);
  }

  List<String> fields() {
    return List.of(
        net,
        tool,
        status.name().toLowerCase(Locale.ROOT),
        blankIfNegative(places),
        blankIfNegative(placesLeft),
        Long.toString(cells),
        Long.toString(decided),
        Long.toString(wrong),
        Long.toString(unchecked),
        MarkdownTable.number(seconds, 3),
        MarkdownTable.number(overrun, 3),
        blankIfNegative(peakMegabytes),
        MarkdownTable.number(filling(), 9),
        MarkdownTable.number(reduction(), 4),
        settings,
        note,
        blankIfNegative(missed));
  }

  /** Throws {@link IllegalArgumentException} unless {@link #fields} could have made them. */
  static Measurement of(List<String> fields) {
    if (fields.size() != COLUMNS.size()) {
      throw new IllegalArgumentException(fields.size() + " fields in place of " + COLUMNS.size());
    }
    return new Measurement(
        fields.get(0),
        fields.get(1),
        fields.get(14),
        Status.valueOf(fields.get(2).toUpperCase(Locale.ROOT)),
        integer(fields.get(3)),
        integer(fields.get(4)),
        integer(fields.get(5)),
        integer(fields.get(6)),
        integer(fields.get(7)),
        integer(fields.get(8)),
        integer(fields.get(16)),
        Double.parseDouble(fields.get(9)),
        Double.parseDouble(fields.get(10)),
        integer(fields.get(11)),
        fields.get(15));
  }

  private static String blankIfNegative(long value) {
    return value < 0 ? "" : Long.toString(value);
  }

  private static long integer(String field) {
    return field.isEmpty() ? -1 : Long.parseLong(field);
  }
}
