package kong.model.io;

import java.io.IOException;
import java.util.regex.Pattern;
import kong.model.ExtendedNet;
import kong.model.io.nupn.NupnReader;
import kong.model.io.text.Text;
import kong.model.io.text.Tokens;
import kong.model.io.text.Tokens.Comment;
import kong.model.io.text.Warnings;
import kong.model.io.tina.NdrReader;
import kong.model.io.tina.TinaReader;
import kong.model.io.tools.AptReader;
import kong.model.io.tools.LolaReader;
import kong.model.io.tools.PepReader;
import kong.model.io.tools.PetrifyReader;
import kong.model.io.tools.WoflanReader;

/** Tells the text formats apart by what follows their leading comments, and calls the reader. */
final class Recogniser {
  private static final String FORMATS =
      "a net in PNML, NUPN, .net, .ndr, LoLA, .tpn, .ll_net, .g or APT format";

  /** APT and petrify both have {@code .name}, so what follows that line decides. */
  private static final String APT =
      "(\\.name\\s*\"[^\"]*\"\\s*)?+(//|/\\*|\\z|\\.(type|description|options|places|transitions"
          + "|flows|initial_marking|final_markings)\\b)";

  /** How files that hold no net for Kong start, each with what the user can do. */
  private static final String[][] NOT_READ = {
    {"version https://git-lfs", "a Git LFS pointer, not the file itself: run 'git lfs pull'"},
    {"vars\\s", "a mist specification: convert it to PNML or to Tina's .net"},
    {"\\|0\\|", "a GreatSPN net: export it from GreatSPN as PNML"},
    {"(SORT|FUNCTION)\\s", "a coloured LoLA net: have LoLA unfold it first"},
    {"(strict\\s+)?digraph\\b", "a Graphviz drawing: export the net from its tool as PNML"},
    {"des\\s*\\(", "a transition system in Aldebaran format, not a net"},
  };

  private Recogniser() {}

  static ExtendedNet read(Text text, Warnings warnings) throws IOException {
    if (text.peek() == '{' && starts(text, "\\{\\s*\"[^\"]*\"\\s*:")) {
      throw text.error("this is JSON: export the net from its tool as PNML");
    }
    Tokens tokens =
        new Tokens(
            text,
            "\"{;%/",
            Comment.line("#"),
            Comment.line("--"),
            Comment.line("//"),
            Comment.line("%"),
            Comment.BRACES,
            Comment.BLOCK);
    if (tokens.atEnd()) {
      throw text.error("the file is empty: it holds no net");
    }
    if (text.peek() == '!' || text.lookingAt("places")) {
      return ExtendedNet.of(new NupnReader(text).read());
    }
    TinaReader tina = new TinaReader(text, warnings, Text::skipLine);
    if (tina.recognises()) {
      return tina.readExtended();
    }
    if (tokens.at("PLACE")) {
      return new LolaReader(text, warnings).read();
    }
    if (tokens.at("place") || tokens.at("trans")) {
      return new WoflanReader(text, warnings).read();
    }
    if (tokens.at("PEP")) {
      return new PepReader(text, warnings).read();
    }
    if (starts(text, "\\.[a-z]")) {
      return starts(text, APT)
          ? new AptReader(text, warnings).read()
          : new PetrifyReader(text, warnings).read();
    }
    if (starts(text, "[ptn]\\h+-?[0-9.]+\\h+-?[0-9.]+\\h|h\\h+\\S+[\\h\\w#]*\\s*\\z")) {
      return new NdrReader(text, warnings).read();
    }
    for (String[] known : NOT_READ) {
      if (starts(text, known[0])) {
        throw text.error("this is " + known[1]);
      }
    }
    throw text.expected(FORMATS);
  }

  private static boolean starts(Text text, String pattern) throws IOException {
    return Pattern.compile(pattern).matcher(text.ahead()).lookingAt();
  }
}
