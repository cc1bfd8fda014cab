package kong.model.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static kong.model.io.Inputs.pnml;
import static kong.model.io.Inputs.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import kong.model.io.text.InputException;
import kong.model.io.text.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
  private static void assertRefused(String text, int line, String reason) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("f:" + line + ": ")
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          <arc id='a' source='p' target='t'><type value='inhibitor'/></arc> | inhibitor arc (from 'p' to 't')
          <arc source='p' target='t'><arctype>reset</arctype></arc>         | is a reset arc
          <arc source='p' target='t'><type><text>RESET</text></type></arc>  | is a reset arc
          <arc source='p' target='t' type='tapnInhibitor'/>                 | has an inhibitor arc
          <transportArc source='p' transition='t' target='p'/>              | the kind 'transport'
          <arc source='p' target='x'/>                                      | the unknown node 'x'
          <arc source='p' target='p'/>                                      | joins two places
          <arc source='p'/>                                                 | has no target
          <arc source='p' target='t' weight='0'/>                           | the weight 0
          <arc source='p' target='t' weight='0.9'/>                         | '0.9', which is not an integer
          <arc source='p' target='t'><inscription><variable/></inscription></arc> | coloured
          <place id='q' initialMarking='-1'/>                               | place 'q' has the marking '-1'
          <place id='q' initialMarking='9223372036854775808'/>              | too large
          <place id='q' initialMarking='1'><initialMarking>2</initialMarking></place> | 1 and also 2
          <place id='q' initialMarking='Red,1'/><place id='r' initialMarking='Blue,1'/> | several token colours
          <place id='q'><capacity>3</capacity></place>                      | a capacity (on place 'q')
          <place id='q' initialMarking='2' capacity='1'/>                   | above its capacity of 1
          <arc source='p' target='t' type='read'><type value='inhibitor'/></arc> | of two kinds
          <place id='q'><initialMarking><token>1</token><token>1</token></initialMarking></place> | several tokens
          <place id='q'><initialMarking><token/></initialMarking></place>   | coloured
          <place id='q'><hlinitialMarking/></place>                         | coloured net
          <place id='t'/>                                                   | same id as the transition on line 2, so its arcs are ambiguous: rename
          <place/>                                                          | has no id
          <transition id='u' guard='x>1'/>                                  | transition 'u' has the guard
          <transition id='u'><type><text>XOR</text></type></transition>     | the kind 'xor'
          <referencePlace id='r' ref='s'/><referencePlace id='s' ref='r'/>  | cycle of references
          <referencePlace id='r' ref='t'/>                                  | the other kind
          <page id='t'><net/></page>                                        | sub-process
          <xmlns:a/>                                                        | malformed XML
          <place id='q'></transition>                                       | malformed XML
          <toolspecific tool='nupn'><structure root='u'><unit id='u'/></structure></toolspecific> | 'p' is in no unit
          """)
  void pnmlFaultsAreNamed(String body, String reason) {
    assertRefused(pnml("<place id='p'/><transition id='t'/>" + body), 2, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          tr t p?-1 -> q         | inhibitor arc (from 'p' to 't')
          tr t p** -> q          | is a reset arc
          tr t p -> q?1          | cannot test
          tr t p*0 -> q          | is 0
          tr t p*1.5 -> q        | not a whole number
          tr t p q               | transition 't' lacks its '->'
          tr t p -> q -> r       | expected a declaration
          tr t [3,2] p -> q      | is empty
          tr t {p -> q           | no closing brace
          tr                     | expected the name of a transition
          pl p (1                | expected ')'
          pl p (10E)             | too large
          pl p (9E) pl p (9E)    | too large
          tr t p*9E p*9E ->      | too large
          """)
  void tinaFaultsAreNamed(String line, String reason) {
    assertRefused("net n\n" + line + "\npl z\n", 2, reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          !unit_safe        | !multiple_arcs #1 #0 #0                  | 2  | !multiple_arcs
          places #2 4...5   | places #2000000000 0...1999999999        | 3  | too large
          places #2 4...5   | places #3 4...5                          | 3  | does not hold 3 places
          units #2 0...1    | units #20000000 0...19999999             | 9  | for each of 20000000 units
          T1 #1 4           | T1 #2000000000 4                         | 10 | too large
          T1 #1 4           | T1 #2 4 4                                | 10 | place 4 is listed twice
          T1 #1 4           | T1 #1 6                                  | 10 | place 6 does not exist
          U0 #2 4...5 #0    | U1 #2 4...5 #0                           | 8  | unit 1 has two lines
          U0 #2 4...5 #0    | U0 #1 4...4 #0                           | 5  | hold 1 of 2 places
          U1 #0 1...0       | U1 #1 5...5                              | 7  | holds place 'hot'
          U0 #2 4...5 #0    | U0 #2 4...5 #1 1                         | 8  | contains itself
          """)
  void nupnFaultsAreNamed(String good, String bad, int line, String reason) throws IOException {
    String text = Files.readString(Inputs.dialect("pnml2nupn.nupn"));
    assertRefused(text.replace(good, bad), line, reason);
  }

  @Test
  void whatIsNoNetIsRefused() {
    assertRefused("", 1, "empty");
    assertRefused("{\"places\": []}", 1, "this is JSON");
    assertRefused("hello", 1, "expected a net in PNML, NUPN, .net");
    assertRefused("version https://git-lfs.github.com/spec/v1", 1, "Git LFS pointer");
    assertRefused("# a comment\nvars\n x y", 2, "mist");
    assertRefused("|0|\n|\nf 0 1", 1, "GreatSPN");
    assertRefused("<project name='x'/>", 1, "GreatSPN");
    assertRefused("<bpmn:definitions xmlns:bpmn='b'/>", 1, "BPMN");
    assertRefused("<workspaceElements/>", 1, "CPN Tools");
    assertRefused(pnml("<places><place id='p'/></places>"), 3, "no place or transition");
    assertRefused("tr t p -> q\ntx u q -> p", 2, "expected a declaration");
    assertRefused("pl p (1)\nstray words", 2, "lacks its '->'");
    assertRefused("<html/>", 1, "expected <pnml>");
    assertRefused("<pnml/>", 1, "no <net>");
    assertRefused("\n<pnml><net>\n<place id='p'/>\n<pla", 4, "cut short");
    assertRefused("<pnml><net>\n<place id='p'/>", 2, "cut short");
  }

  @Test
  void noEntityIsResolved(@TempDir Path folder) throws IOException {
    Path number = Files.writeString(folder.resolve("number"), "1");
    Path dtd = Files.writeString(folder.resolve("d.dtd"), "<!ENTITY e '1'>");
    String body = pnml("<place id='p'><initialMarking><text>&e;</text></initialMarking></place>");
    assertRefused(
        "<!DOCTYPE pnml [<!ENTITY e SYSTEM '" + number.toUri() + "'>]>" + body, 2, "entity");
    assertRefused("<!DOCTYPE pnml SYSTEM '" + dtd.toUri() + "'>" + body, 2, "entity");
    assertRefused("<!DOCTYPE pnml [<!ENTITY e '1'>]>" + body, 2, "entity");
  }

  @Test
  void limitsAreEnforced() {
    String name = "x".repeat(Limits.NAME + 1);
    assertRefused("pl " + name, 1, "too large");
    assertRefused(pnml("<place id='" + name + "'/>"), 2, "too large");
    assertRefused(pnml("<page>".repeat(Limits.NESTING)), 2, "nested");
    assertRefused(pnml("<!--" + name.repeat(260)), 2, "too large");
  }

  @Test
  void aBombOrDamagedGzipIsRefused() throws IOException {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    bomb.write(Inputs.gzip("<pnml>".getBytes(UTF_8)));
    byte[] member = Inputs.gzip(("<a/>" + " ".repeat(1 << 20)).getBytes(UTF_8));
    for (int i = 0; i < 100; i++) {
      bomb.write(member);
    }
    assertThatThrownBy(() -> read(bomb.toByteArray())).hasMessageContaining("compressed size");
    byte[] whole = Inputs.gzip("pl p (1)".getBytes(UTF_8));
    assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 3)))
        .hasMessageContaining("cut short");
  }

  @Test
  void depthNeedsNoStack() {
    int depth = 20_000;
    StringBuilder body = new StringBuilder();
    StringBuilder units = new StringBuilder("<toolspecific tool='nupn'><structure root='u0'>");
    for (int i = 0; i < depth; i++) {
      body.append("<page><referencePlace id='r" + i + "' ref='r" + (i + 1) + "'/>");
      units.append("<unit id='u" + i + "'><subunits>u" + (i + 1) + "</subunits></unit>");
    }
    body.append("<place id='r" + depth + "'/>").append("</page>".repeat(depth)).append(units);
    body.append("<unit id='u" + depth + "'><places>r0</places></unit></structure></toolspecific>");
    assertThat(read(pnml(body.toString())).units().orElseThrow().unitOf(0)).isEqualTo(depth);
  }
}
