package kong.model.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.SplittableRandom;
import kong.model.Net;
import kong.model.io.text.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Mutates valid files and expects a result or a one-line refusal, nothing else. {@code
 * -Dkong.fuzz=N} sets the number of inputs per parser.
 */
class FuzzTest {
  private static final int INPUTS = Integer.getInteger("kong.fuzz", 2000);
  private static final String[] SPLICES =
      ("0~-1~2147483647~2147483648~99999999999999999999~9E~\n~\r~ ~\0~\u00ff~\u00c3~#~{~}~\\~(~)~*~?"
              + "~->~...~<~>~/>~\"~&~&#0;~&#x110000;~&e;~<!--~<![CDATA[~<?a~<!DOCTYPE a [~xmlns:"
              + "~<page>~,~+~=~<=~|-~tr ~pl ~.~;~:~@~/*~--~%~?-")
          .split("~");

  private interface Parser {
    void parse(InputStream in) throws IOException;
  }

  private final Net net = Inputs.read("pl p (1) pl q : r pl {s 1} pl u tr t p -> q");

  @Test
  void pnml() throws IOException {
    fuzz(FuzzTest::readNet, dialects(".*ml|.*tapn"));
  }

  @Test
  void tina() throws IOException {
    List<byte[]> seeds = dialects(".*\\.net");
    seeds.addAll(seeds("tr t ]1,2K] p?2 q!1 r?-2 p -> q*3M\npr t u > v\npl p : l (1E) u -> v?1\n"));
    fuzz(FuzzTest::readNet, seeds);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ndr", "lola", "tpn", "ll_net", "g", "apt"})
  void otherTools(String extension) throws IOException {
    fuzz(FuzzTest::readNet, dialects(".*\\." + extension));
  }

  @Test
  void nupn() throws IOException {
    List<byte[]> seeds = dialects(".*nupn");
    seeds.addAll(
        seeds(
            """
            places #3 0...2
            initial place 0
            units #3 0...2
            root unit 0
            U0 #1 0...0 #2 1 2
            U1 #1 1...1 #0
            U2 #1 2...2 #0
            transitions #1 0...0
            T0 #1 0 #2 1 2
            """));
    fuzz(FuzzTest::readNet, seeds);
  }

  @Test
  void archives() throws IOException {
    byte[] text = "<net><place id='p'/></net>".getBytes(UTF_8);
    byte[] tar = Inputs.tar(text, "m/model.pnml");
    fuzz(FuzzTest::readNet, List.of(Inputs.gzip(text), tar, Inputs.gzip(tar)));
  }

  @Test
  void reducedNet() throws IOException {
    fuzz(
        in -> ReducedNetFile.read(in, "f", net),
        seeds(
            """
            # R1 |- log
            # generated equations
            # R |- {s 1} = p + 1.r + 2
            # A |- a = p + q
            # R |- u <= 1

            net n
            tr t a*2 ->
            pl a (1)
            """,
            "# A |- a = p + q\n# I |- s 1 <=\n\nnet {n}\npl {u}\n"));
  }

  @Test
  void matrix() throws IOException {
    fuzz(
        in -> MatrixFormat.read(in, "f"),
        seeds("1\n=1\n<.0\n1(4)\n~(4)1\n", "a  1\nb c  01\nd  1(3)\n"));
  }

  @Test
  void vector() throws IOException {
    fuzz(in -> MatrixFormat.readVector(in, "f"), seeds("10(70).1(4)\n", "a  1\nb  .\n"));
  }

  @Test
  void marking() throws IOException {
    fuzz(in -> MarkingFormat.read(net, in, "f"), seeds("p, r*3K {s 1} * 2\n# note\nu"));
  }

  private static void readNet(InputStream in) throws IOException {
    NetFiles.readExtended(in, "f", null, warning -> {});
  }

  private static List<byte[]> seeds(String... texts) {
    return List.of(texts).stream().map(text -> text.getBytes(UTF_8)).toList();
  }

  private static List<byte[]> dialects(String pattern) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    for (Path file : Inputs.dialects()) {
      if (file.getFileName().toString().matches(pattern)) {
        seeds.add(Files.readAllBytes(file));
      }
    }
    return seeds;
  }

  private static void fuzz(Parser parser, List<byte[]> seeds) {
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int i = 0; i < INPUTS; i++) {
      byte[] input = mutate(seeds.get(i % seeds.size()), random);
      try {
        parser.parse(new ByteArrayInputStream(input));
      } catch (InputException refusal) {
        if (!refusal.getMessage().startsWith("f:") || refusal.getMessage().contains("\n")) {
          throw new AssertionError(Base64.getEncoder().encodeToString(input), refusal);
        }
        refused++;
      } catch (IOException | RuntimeException | Error crash) {
        throw new AssertionError(Base64.getEncoder().encodeToString(input), crash);
      }
    }
    assertThat(refused).as("some inputs are read, and some refused").isBetween(1, INPUTS - 1);
  }

  private static byte[] mutate(byte[] seed, SplittableRandom random) {
    StringBuilder text = new StringBuilder(new String(seed, ISO_8859_1));
    for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
      int at = random.nextInt(text.length());
      int end = Math.min(text.length(), at + 1 + random.nextInt(1 << random.nextInt(7)));
      switch (random.nextInt(7)) {
        case 0 -> text.setCharAt(at, (char) random.nextInt(256));
        case 1 -> text.setCharAt(at, text.charAt(random.nextInt(text.length())));
        case 2 -> text.delete(at, end);
        case 3 -> text.insert(random.nextInt(text.length()), text.substring(at, end));
        case 4 -> text.insert(at, SPLICES[random.nextInt(SPLICES.length)]);
        case 5 -> text.replace(at, end, SPLICES[random.nextInt(SPLICES.length)]);
        default -> text.setLength(at);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
