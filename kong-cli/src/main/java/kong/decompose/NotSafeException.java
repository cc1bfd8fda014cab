package kong.decompose;

import java.util.Arrays;
import java.util.stream.Collectors;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import kong.model.io.text.PlaceLabels;
import org.jspecify.annotations.Nullable;

/** A net has no units, since one of its places can hold two tokens. */
public final class NotSafeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotSafeException(Net net, int place, int @Nullable [] sequence) {
    super("place " + MarkingFormat.spell(PlaceLabels.of(net).get(place)) + when(net, sequence));
  }

  private static String when(Net net, int @Nullable [] sequence) {
    if (sequence == null) {
      return " can hold two tokens; no firing sequence was found within the time and memory given";
    }
    if (sequence.length == 0) {
      return " holds more than one token in the initial marking";
    }
    return Arrays.stream(sequence)
        .mapToObj(PlaceLabels.ofTransitions(net)::get)
        .map(MarkingFormat::spell)
        .collect(Collectors.joining(" ", " holds more than one token after the sequence: ", ""));
  }
}
