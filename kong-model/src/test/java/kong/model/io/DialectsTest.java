package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.model.io.Inputs.pnml;
import static kong.model.io.Inputs.read;
import static kong.model.io.Inputs.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kong.model.Net;
import kong.model.Node;
import kong.model.io.text.PlaceLabels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DialectsTest {
  private static final String KETTLE = "[1, 0]; 1/0 0/1";

  @ParameterizedTest
  @MethodSource("kong.model.io.Inputs#dialects")
  void everyDialectGivesTheSameNetWithoutWarning(Path file) throws IOException {
    List<String> warnings = new ArrayList<>();
    Net net = NetFiles.read(file, null, warnings::add);
    assertThat(shape(net)).isEqualTo(KETTLE);
    assertThat(PlaceLabels.of(net).all()).containsExactly("cold", "hot");
    assertThat(PlaceLabels.ofTransitions(net).all()).containsExactly("boil");
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "standard.pnml",
        "tina.net",
        "pnml2nupn.nupn",
        "tina.ndr",
        "lola.lola",
        "woflan.tpn",
        "pep.ll_net",
        "petrify.g",
        "apt.apt"
      })
  void encodingAndSpacingChangeNothing(String sample) throws IOException {
    String text = Files.readString(Inputs.dialect(sample)).replace("hot", "brûlé€");
    List<String> copies =
        List.of(
            text,
            text.replace("\n", "\r\n"),
            text.replace("\n", "\r"),
            "\n \t" + text.replace("\n", " \t\n\n  ").replace(" ", " \t "),
            text.strip());
    for (String copy : copies) {
      for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252")) {
        for (String mark : name.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
          byte[] bytes = (mark + copy).getBytes(Charset.forName(name));
          for (Net net : List.of(read(bytes), read(Inputs.gzip(bytes)))) {
            assertThat(shape(net)).isEqualTo(KETTLE);
            assertThat(net.placeId(1)).as(name).isEqualTo("brûlé€");
          }
        }
      }
    }
  }

  @Test
  void aDeclaredForeignEncodingIsHonoured() {
    String text = "<?xml version='1.0' encoding='KOI8-R'?>" + pnml("<place id='чай'/>");
    assertThat(read(text.getBytes(Charset.forName("KOI8-R"))).placeId(0)).isEqualTo("чай");
  }

  @Test
  void aStrayByteDoesNotGarbleUtf8() {
    byte[] bytes = "#?\npl brûlé".getBytes(UTF_8);
    bytes[1] = (byte) 0xE9;
    assertThat(read(bytes).placeId(0)).isEqualTo("brûlé");
  }

  @Test
  void aCharacterMayStraddleTwoBlocks() {
    for (int pad = 32_760; pad < 32_770; pad++) {
      assertThat(read("#" + "x".repeat(pad) + "\npl 茶𝄞").placeId(0)).isEqualTo("茶𝄞");
    }
  }

  @Test
  void anyScriptPassesThroughXmlWhereverBuffersEnd() {
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      body.append("<place id='𝄞茶" + i + "'><!--𝄞茶--><name><text>&#x1D11E;𝄞茶<![CDATA[𝄞]]>");
      body.append("</text></name><茶/></place>\r\n");
    }
    Net net = read(pnml(body.toString()));
    for (int p = 0; p < 3000; p++) {
      assertThat(net.place(p)).isEqualTo(new Node("𝄞茶" + p, "𝄞𝄞茶𝄞", null));
    }
  }

  @Test
  void aContestArchiveOpens() throws IOException {
    byte[] model = Files.readAllBytes(Inputs.dialect("standard.pnml"));
    Net net = read(Inputs.gzip(Inputs.tar(model, "K/._model.pnml", "K/model.pnml", "K/iscolored")));
    assertThat(shape(net)).isEqualTo(KETTLE);
    assertThat(net.declaredSafe()).isTrue();
    assertThat(net.place(0).position()).isEqualTo(new Node.Position(10, 20.5));
    assertThatThrownBy(() -> read(Inputs.tar(model, "a.pnml"))).hasMessageContaining("no model");
    assertThatThrownBy(() -> read(Inputs.tar(model, "a/model.pnml", "b/model.pnml")))
        .hasMessageContaining("several");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <arc source='p' target='t'/><arc source='p' target='t'/>                     | 2/0
          <referencePlace id='r' ref='p'/><arc source='r' target='t'/><arc source='p' target='t'/> | 2/0
          <arc source='p' target='t'><type value='test'/></arc>                        | 1/1
          <arc source='p' target='t' type='read' weight='3'/>                          | 3/3
          <arc source='t' target='p'><type><text>both</text></type></arc>              | 1/1
          <arc source='t' target='p'><inscription>4</inscription></arc>                | 0/4
          <outputArc source='t' target='p' inscription='2'/>                           | 0/2
          """)
  void pnmlArcsAddUpAndReadArcsLoop(String arcs, String weights) {
    assertThat(shape(read(pnml("<place id='p'/><transition id='t'/>" + arcs))))
        .isEqualTo("[0]; " + weights);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tr t p p*2 -> p*2K            | [0]; 3/2000
          tr t p?2 p?3 ->               | [0]; 3/3
          tr t p?3 p ->                 | [0]; 3/2
          pl p (1) pl p (2) tr t -> p   | [3]; 0/1
          pl p t -> t?2                 | [0]; 2/3
          tr t pl -> net                | [0, 0]; 1/0 0/1
          tr t p!1 q!-2 ->              | [0, 0]; 0/0 0/0
          pl p ( 9E )                   | [9000000000000000000]
          """)
  void tinaDeclarationsMerge(String text, String shape) {
    assertThat(shape(read(text))).isEqualTo(shape);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          tr t [1,2] -> tr u ]0,w[ ->                                        | time is
          pr t > u                                                           | priorities are
          <transition id='t'><delay/></transition>                           | time is
          <transition id='t'><timed><value>true</value></timed></transition> | time is
          <transition id='t' priority='0'/><transition id='u' priority='1'/> | priorities are
          <transition id='t'><rate><value>2.5</value></rate></transition>    | rates are
          <place id='p' invariant='&lt;= 5'/>                                | time is
          """)
  void whatOnlyRemovesBehaviourGetsOneWarning(String body, String feature) {
    List<String> warnings = new ArrayList<>();
    read((body.startsWith("<") ? pnml(body) : "\n" + body).getBytes(UTF_8), warnings);
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("f:2: " + feature + " ignored")
        .contains("\"dead\" and \"not concurrent\" still hold");
  }

  @Test
  void oneOfSeveralNetsCanBePicked() throws IOException {
    String two =
        "<pnml><net id='a'><place id='p'/></net>\n<net id='b'><place id='q'/></net></pnml>";
    assertThat(NetFiles.read(Inputs.stream(two), "f", "b", w -> {}).placeId(0)).isEqualTo("q");
    assertThatThrownBy(() -> read(two))
        .hasMessage("f:2: the file holds several nets ('a', 'b'): pick one with --net ID");
    assertThatThrownBy(() -> NetFiles.read(Inputs.stream(two), "f", "c", w -> {}))
        .hasMessageContaining("no net has the id 'c'");
  }
}
