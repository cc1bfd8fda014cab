package kong.api;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import kong.model.io.MatrixFormat;
import kong.model.relation.Diagonal;
import kong.pipeline.Analysis;

/** Which places of a net are dead, perhaps partial. */
public final class DeadPlaces extends Result {
  DeadPlaces(List<String> places, Analysis<Diagonal> analysis) {
    super(places, analysis.answer().live(), analysis);
  }

  /**
   * Writes the run-length-encoded vector, as {@code kong dead} prints it.
   *
   * @param out is flushed and left open
   * @throws IOException if the stream fails
   */
  public void writeTo(OutputStream out) throws IOException {
    MatrixFormat.writeVector(MatrixFormat.negate(live()), out, true, null);
  }
}
