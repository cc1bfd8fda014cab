package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.model.io.Inputs.pnml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import kong.model.ExtendedNet;
import kong.model.Node;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What each format can say beyond the kettle. In the tables, a caret is a line end. */
class TextFormatsTest {
  private static final String PEP = "PEP^PTNet^FORMAT_N^";

  private final List<String> warnings = new ArrayList<>();

  private ExtendedNet read(String text) throws IOException {
    String whole = text.startsWith("<") ? pnml(text) : text.replace("@PEP", PEP).replace('^', '\n');
    return NetFiles.readExtended(Inputs.stream(whole), "f", null, warnings::add);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PLACE a[1],b; MARKING a[1]:2,a[1]; TRANSITION t CONSUME; PRODUCE b:3; FORMULA x | pl a[1] (3); pl b; tr t -> b*3;
          place a init 2; trans t in a a out; trans t out "a";          | pl a (2); tr t a*2 ->; tr t#2 -> a;
          trans t in a; place a;                                        | pl a; tr t a ->;
          @PEPDPT w2^PL^"a"M3k4^"a"^TR^9@9^TP^1<2^PT^1>1w1              | pl a (3); pl a#2; tr t1 a -> a#2*2; a <= 4;
          @PEPDPL M1k2^PL^"a"^"b"M0k3                                   | pl a (1); pl b; a <= 2; b <= 3;
          .dummy t^.marking {p}^.graph^p t                              | pl p (1); tr t p ->;
          @PEPPL^"a"^"b"^TR^"t"^TP^PT^RA^1<2^RD^1>1                     | pl a; pl b; tr t a b -> a b;
          .inputs a^.graph^a+ a-/1^a-/1 p(2)^p a+/0^.marking{<a+/0 , a-/1>=2 p} | pl <a+,a-/1> (2); pl p (1); tr a+ p -> <a+,a-/1>; tr a-/1 <a+,a-/1> -> p*2;
          .name "n"^.outputs a^.graph^a p^.end^junk                     | pl p; tr a -> p;
          .flows 1: {2*1, 1} -> {} .places 1 .transitions 1 .type PN    | pl 1; tr 1 1*3 ->;
          p 1 1 a 2K n^t 1 1 t 0 w n^e a t ?-3 n^e a t ?2 n^h n         | pl a (2000); tr t a*2 -> a*2; t unless a*3;
          tr t a?-3 a?-2 -> pl b -> t?-1                                | pl a; pl b; tr t ->; t unless a*2 b;
          <place id='p'><capacity><value>2</value></capacity></place>   | pl p; p <= 2;
          <place id='p' capacity='0'/>                                  | pl p;
          <place id='p'/><transition id='t'/><inhibitorArc source='p' target='t' inscription='2'/> | pl p; tr t ->; t unless p*2;
          <place id='p'/><transition id='t'/><arc source='p' target='t'><value>2</value></arc> | pl p; tr t p*2 ->;
          <place id='p'/><transition id='t'/><arc source='p' target='t'><toolspecific><informational>true</informational></toolspecific></arc> | pl p; tr t p -> p;
          <place id='a--b'><name><text><![CDATA[<!--]]></text></name></place><place id='c--d'/> | pl a--b; pl c--d;
          """)
  void isReadWithoutWarning(String text, String net) throws IOException {
    assertThat(read(text).toString().strip()).isEqualTo(net);
    assertThat(warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <place id='p'><tokenCount>3</tokenCount></place><place id='q'><tokenCount/></place> | 2: the element <tokenCount> is not understood (first at place 'p')
          <place id='p' tokens='3'/>                                    | the attribute 'tokens'
          <place id='p'>3</place>                                       | bare text
          <place id='p'><initialMarking count='3'/></place>             | the attribute 'count'
          <place id='p'><initialMarking><text>1</text><more/></initialMarking></place> | <more> in <initialMarking>
          <place id='p'><type><text>queue</text></type></place>         | the kind 'queue'
          <place id='p'><toolspecific tool='x'><a><Tokens>3</Tokens></a></toolspecific></place> | 'Tokens' in the data of tool 'x'
          <transition id='t' enabled='no'/>                             | the attribute 'enabled'
          <transition id='t'><receive idref='a'/></transition>          | ports are ignored
          <place id='p'/><nodes><place id='q'/></nodes>                 | the element <nodes>
          <place id='p'/><transition id='t'/><arc source='p' target='t' inhibitor='true'/> | the attribute 'inhibitor'
          <place id='p'/><transition id='t'/><arc source='p' target='t'><toolspecific weight='2'/></arc> | 'weight' in the data
          <place id='p'/><transition id='t'/><arc source='p' target='t'><toolspecific><style>RESET</style></toolspecific></arc> | 'style' in the data
          <place id='p'/><transition id='t'/><arc source='p' target='t'><toolspecific><property key='arcType' value='x'/></toolspecific></arc> | 'arcType' in the data
          <!------ a -- b ---><place id='p'/>                           | 2: a comment holds '--'
          <place id='p'/><toolspecific tool='x'><links/></toolspecific> | 'links' in the data
          <page/>                                                       | no place or transition was found
          net empty                                                     | no place or transition was found
          tr t a ->^b                                                   | 2: this line starts with no keyword
          .inputs a^.graph^a+ p^.capacity p=2                           | 4: '.capacity' is taken as a promise
          .inputs a^.graph^a+ p^.time a+ 3                              | 4: the directive '.time'
          .dummy t^.graph^p t^.end^.model next                          | 5: what follows '.end'
          .places p[tokens=3]                                           | the option 'tokens'
          @PEPPL^"a"Y3                                                  | 5: the field 'Y'
          @PEPPL^"a"^TR^"t"^PT^1>1^1>1                                  | 10: an arc is listed twice
          t 1 1 t 0 w n^t 1 1 u 0 w n^e t u 1 n                         | 3: priorities are ignored
          t 1 1 t c -2 w n {} n                                         | time is ignored
          """)
  void getsOneWarning(String text, String warning) throws IOException {
    read(text);
    assertThat(warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PLACE a;^MARKING b;                                  | 2 | place 'b' is not declared
          PLACE a,^a; MARKING;                                 | 2 | declared twice
          PLACE a : colour;                                    | 1 | coloured
          PLACE a; MARKING a:1.5;                              | 1 | not a whole number
          PLACE a; MARKING;^TRANSITION t CONSUME a;            | 2 | expected PRODUCE
          PLACE a;^{ open                                      | 2 | never closed
          PLACE a; MARKING; FORMULA (a > 0)^TRANSITION t CONSUME; | 2 | follows the question
          .dummy t^.graph^p t^.marking {p}^.marking {p}        | 5 | a second '.marking'
          .places p .initial_marking {p}^.initial_marking {p}  | 2 | a second '.initial_marking'
          place "a;                                            | 1 | never closed
          place a init 99999999999999999999;                   | 1 | too large
          place a;^trans t in a                                | 2 | the end of the file
          PEP^MNet^FORMAT_N                                    | 2 | low-level
          @PEPPL^"a"^TR^"t"^RS^1>1                             | 9 | reset arc
          @PEPPL^"a"^TR^"t"^PT^2>1                             | 9 | no place has the number 2
          @PEPPL^"a"^TR^"t"^PT^1<1                             | 9 | expected '>'
          @PEPPL^"a"M2k1                                       | 5 | above its capacity
          .inputs a^.graph^a+ b+                               | 3 | not declared
          .inputs a^.graph^p q                                 | 3 | two places
          .inputs a^.graph^a+ a-^.marking {<a-,a+>}            | 4 | not declared
          .inputs a^.state graph                               | 2 | state graph
          .name "n"^.type LTS                                  | 2 | not that of a net
          .places p^.flows t: {p} -> {}                        | 2 | transition 't' is not declared
          p 1 1 a 0 n^e a b 1 n                                | 2 | does not join
          p 1 1 a 0 n^t 1 1 t 0 w n^e t a ?1 n                 | 3 | a marking or a weight
          p 1 1 a 0                                            | 1 | expected 5 or 7 words
          """)
  void isRefused(String text, int line, String reason) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:" + line + ": ")
        .hasMessageContaining(reason);
  }

  @Test
  void namesAreLimitedInEveryFormat() {
    String name = "x".repeat(Limits.NAME + 1);
    for (String start :
        List.of("PLACE ", "place \"", "@PEPPL^\"", ".inputs ", ".places ", "p 1 1 ")) {
      assertThatThrownBy(() -> read(start + name)).hasMessageContaining("too large");
    }
  }

  @Test
  void drawingsKeepTheirPositions() throws IOException {
    assertThat(NetFiles.read(Inputs.dialect("tina.ndr")).place(1))
        .isEqualTo(new Node("hot", "too hot", new Node.Position(30, 220.5)));
    assertThat(NetFiles.read(Inputs.dialect("pep.ll_net")).transition(0).position())
        .isEqualTo(new Node.Position(30, 130));
  }

  @Test
  void portsOfAModuleGetAWarning() {
    String module = "<module><ports><port id='a'/></ports><net><place id='p'/></net></module>";
    Inputs.read(("<pnml>" + module + "</pnml>").getBytes(UTF_8), warnings);
    assertThat(warnings).singleElement().asString().contains("ports are ignored");
  }

  @Test
  void dashesAreMendedWhereverBuffersEnd() throws IOException {
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < 5000; i++) {
      body.append("<!--" + "-".repeat(i % 7) + "--><place id='--" + i + "'/>");
    }
    ExtendedNet net = read(body.toString());
    for (int p = 0; p < 5000; p++) {
      assertThat(net.plain().placeId(p)).isEqualTo("--" + p);
    }
  }

  @Test
  void extensionsAreWrittenOrRefused() throws IOException {
    ExtendedNet inhibited = read("pl a (1) tr t a a?-2 b?-1 -> b");
    ExtendedNet limited = read("<place id='p' capacity='2'/>");
    assertThat(rewritten(inhibited, NetFormat.PNML)).hasToString(inhibited.toString());
    assertThat(rewritten(inhibited, NetFormat.NET)).hasToString(inhibited.toString());
    assertThat(rewritten(limited, NetFormat.PNML)).hasToString(limited.toString());
    assertThatThrownBy(() -> rewritten(limited, NetFormat.NET)).hasMessageContaining("capacity");
    assertThatThrownBy(() -> rewritten(inhibited, NetFormat.NUPN))
        .hasMessageContaining("inhibitor");
  }

  @Test
  void writtenIdsAreValid() throws IOException {
    ExtendedNet net = rewritten(read("pl {𝒜} pl {ǆ} pl é死"), NetFormat.PNML);
    assertThat(net.plain().place(0)).isEqualTo(new Node("p-0", "𝒜", null));
    assertThat(net.plain().place(1)).isEqualTo(new Node("p-1", "ǆ", null));
    assertThat(net.plain().placeId(2)).isEqualTo("é死");
  }

  private static ExtendedNet rewritten(ExtendedNet net, NetFormat format) throws IOException {
    String text = new String(Inputs.bytes(out -> format.write(net, out, "f", line -> {})), UTF_8);
    return NetFiles.readExtended(Inputs.stream(text), "f", null, line -> {});
  }
}
