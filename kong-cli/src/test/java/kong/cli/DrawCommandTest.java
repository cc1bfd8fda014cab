package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import kong.model.testing.Shared;
import kong.reduce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class DrawCommandTest {
  private static final String PAPER = InProcess.example("paper.pnml");
  private static final String ODD = "pl {<b>\"&\\\\_%} (7)\ntr t {<b>\"&\\\\_%}*3 -> q\n";

  @TempDir Path folder;

  private static List<String> texts(String svg) throws Exception {
    NodeList texts =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(svg)))
            .getElementsByTagName("text");
    return IntStream.range(0, texts.getLength())
        .mapToObj(i -> texts.item(i).getTextContent())
        .toList();
  }

  private String drawn(String net, String what, String file) throws IOException {
    InProcess.Result result =
        InProcess.pipe(net, "draw", "-", "--what", what, "-o", folder.resolve(file));
    assertThat(result.status()).as(result.err()).isZero();
    return Files.readString(folder.resolve(file));
  }

  @Test
  void drawsEachSubjectAsSvg() throws Exception {
    assertThat(texts(InProcess.run("draw", PAPER).out())).hasSize(12).contains("p5", "t4");
    assertThat(texts(InProcess.run("draw", PAPER, "--what", "residual").out()))
        .containsExactlyInAnyOrder("p0", "a2", "p6", "t0", "t3", "t4");
    assertThat(texts(InProcess.run("draw", PAPER, "--what", "tfg").out()))
        .hasSize(9)
        .contains("a1");
    assertThat(texts(InProcess.run("draw", PAPER, "--what", "matrix").out()))
        .filteredOn("0"::equals)
        .hasSize(8);
  }

  @Test
  void coloursThePlacesByUnitInEveryFormat() throws IOException {
    String net = InProcess.run("decompose", PAPER, "--to", "pnml").out();
    String svg = drawn(net, "net", "n.svg");
    assertThat(svg).contains("<title>p0, in unit u1</title>");
    assertThat(matches("in unit (u\\d)</title><rect [^>]* fill=\"(#\\w+)", svg)).hasSize(4);
    assertThat(matches("fill=\"(#\\w{6})\" stroke", svg)).hasSize(4 + 1);
    assertThat(matches("fillcolor=\"(#\\w+)", drawn(net, "net", "n.dot"))).hasSize(4);
    assertThat(matches("fill=\\{rgb,255:([^}]+)", drawn(net, "net", "n.tex"))).hasSize(4);
    assertThat(InProcess.pipe(net, "draw", "-", "--no-units").out()).doesNotContain("in unit");
  }

  /** The distinct values of a pattern's groups. */
  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(match -> match.group(1) + match.group(match.groupCount()))
        .distinct()
        .toList();
  }

  @Test
  void theReadmesPictureIsCurrent() throws IOException {
    assertThat(InProcess.run("draw", PAPER, "--what", "overview").out())
        .as("kong draw examples/paper.pnml --what overview -o docs/images/paper.svg")
        .isEqualTo(Files.readString(Shared.root().resolve("docs/images/paper.svg")));
  }

  @Test
  void namesStayTextInEveryFormat() throws Exception {
    assertThat(texts(drawn(ODD, "net", "n.svg"))).contains("<b>\"&\\_%", "7", "3");
    assertThat(drawn(ODD, "net", "n.dot")).contains("xlabel=\"<b>\\\"&amp;\\\\_%\"", "[label=3]");
    assertThat(drawn(ODD, "net", "n.tex"))
        .contains("\\textless{}b\\textgreater{}\\texttt{\\char34}\\&\\textbackslash{}\\_\\%");
  }

  @Test
  void graphsUseThePapersDots() throws IOException {
    String paper = Files.readString(Path.of(PAPER));
    assertThat(drawn(paper, "tfg", "g.gv").lines())
        .filteredOn(line -> line.contains("->"))
        .hasSize(6)
        .filteredOn(line -> line.contains("arrowtail=odot"))
        .hasSize(4);
    assertThat(drawn(paper, "tfg", "g.tikz").lines())
        .filteredOn(line -> line.contains("\\draw[redundancy]"))
        .hasSize(2);
  }

  @Test
  void aLargeMatrixHasAPixelForEachCell() throws IOException {
    StringBuilder net = new StringBuilder();
    for (int p = 0; p < 1201; p++) {
      net.append("pl p" + p + " (" + (p % 3 == 0 ? 0 : 1) + ")\n");
    }
    Path file = folder.resolve("m.png");
    assertThat(InProcess.pipe(net.toString(), "draw", "-", "--what", "matrix", "-o", file).status())
        .isZero();
    BufferedImage image = ImageIO.read(file.toFile());
    assertThat(image.getWidth()).isEqualTo(1201);
    for (int p = 0; p < 1201; p += 7) {
      int row = p;
      assertThat(IntStream.range(0, 1201).map(q -> image.getRGB(q, row) & 0xffffff).toArray())
          .isEqualTo(
              IntStream.range(0, 1201)
                  .map(q -> q > row ? 0xffffff : q % 3 == 0 || row % 3 == 0 ? 0xe4e8ee : 0x1f4e8c)
                  .toArray());
    }
    assertThat(InProcess.pipe(net.toString(), "draw", "-", "--what", "matrix").err())
        .contains(".png");
  }

  @Test
  void refusesAFormatThatDoesNotFitBeforeWritingAnything() {
    InProcess.Result result = InProcess.run("draw", PAPER, "-o", folder.resolve("n.png"));
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(".svg or .dot or .tex");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void drawsAnIllFormedGraphAndSaysSo() throws Exception {
    InProcess.Result result =
        InProcess.run(
            "draw",
            PAPER,
            "--what",
            "tfg",
            "--reduced-net",
            InProcess.example("paper-mistaken.net"));
    assertThat(texts(result.out())).hasSize(9);
    assertThat(result.err()).contains("T3");
  }

  @Test
  void rulesListsEachRuleWithABeforeAndAnAfter() {
    String all = InProcess.run("rules").out();
    assertThat(all.lines().filter(line -> line.matches("\\S+: .*")).map(line -> line.split(":")[0]))
        .containsExactlyElementsOf(Rules.names());
    assertThat(all.lines().filter(line -> line.matches(" +before.* after.*")))
        .hasSize(Rules.names().size());
    assertThat(InProcess.run("rules", "chain").out()).contains("A |- a1 = ").doesNotContain("loop");
    assertThat(InProcess.run("rules", "nonesuch").status()).isEqualTo(2);
  }

  @Test
  void noReductionRestsOnADeclarationThatARunRefutes() {
    String nupn =
        """
    !unit_safe
    places #2 0...1
    initial places #1 0
    units #1 0...0
    root unit 0
    U0 #2 0...1 #0
    transitions #1 0...0
    T0 #1 0 #2 0 1
    """;
    assertThat(InProcess.pipe(nupn, "draw", "-", "--what", "residual").status()).isEqualTo(6);
  }
}
