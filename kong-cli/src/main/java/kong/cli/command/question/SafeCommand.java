package kong.cli.command.question;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.api.Answer;
import kong.api.Evidence;
import kong.api.Kong;
import kong.bridge.Bridge;
import kong.cli.batch.BatchOptions;
import kong.cli.option.Format;
import kong.cli.output.EvidenceText;
import kong.cli.output.Json;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import kong.model.Net;
import kong.model.io.MarkingFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code kong safe}: whether no place ever holds two tokens. */
@Command(
    description = {
      "Prints SAFE and how that was proved; or NOT SAFE and a firing sequence that puts a second"
          + " token in a place; or UNKNOWN."
    })
public final class SafeCommand extends QuestionCommand {

  @Parameters(index = "1..*", paramLabel = "MORE", description = BatchOptions.MORE)
  List<Path> more = new ArrayList<>();

  @Mixin BatchOptions batch = new BatchOptions();

  @Override
  public ExitStatus run(Invocation invocation) throws IOException {
    return runOnEach(more, batch, "safe", invocation);
  }

  @Override
  Reply reply(Kong kong, Invocation invocation) throws IOException {
    Net net = Bridge.nodes(kong);
    Evidence evidence = configured(kong, false, invocation).safe();
    String place = evidence.answer() == Answer.NO ? evidence.places().get(0) : null;
    List<String> lines =
        new ArrayList<>(EvidenceText.lines(net, evidence, format.value, invocation));
    if (place != null && format.value != Format.LIST) {
      String label = kong.net().placeLabels().get(kong.indexOf(place));
      lines.add(0, "place: " + MarkingFormat.spell(label));
    }
    return new Reply(
        verdict(evidence.answer(), "SAFE", "NOT SAFE"),
        lines,
        json -> {
          Json.writeAnswer(json, "safe", evidence.answer());
          if (place != null) {
            json.writeStringField("place", place);
          }
          EvidenceText.write(json, evidence);
        },
        net.declaredSafe() && place != null);
  }
}
