package kong.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import kong.model.io.pnml.PnmlWriter;
import kong.model.testing.Shared;
import kong.reduce.rules.Rule;
import kong.reduce.rules.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReduceAndCompareTest {
  private static final String CHOICE = "pl s (1)\ntr f s -> p q\ntr x p -> r\ntr j r q -> e\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private InProcess.Result compareOnPath(Path net) {
    return InProcess.run(
        new byte[0],
        Map.of("PATH", folder.toString()),
        new Object[] {"compare", net, "--format", "csv"});
  }

  @Test
  void writesTheLayoutOfReduce() {
    InProcess.Result result = InProcess.pipe(CHOICE, "reduce", "-", "--rules", "chain");
    assertThat(result.out())
        .startsWith(
            """
            # from 5 place(s), 3 transition(s), 8 arc(s)
            # left 4 place(s), 2 transition(s), 6 arc(s)

            # generated equations
            # A |- a1 = r + p

            """);
    assertThat(result.err()).contains("places 5 -> 4");
  }

  @Test
  void anUnknownRuleIsAUsageError() {
    InProcess.Result result = InProcess.pipe(CHOICE, "reduce", "-", "--rules", "chain,knot");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("'knot'", "loop");
  }

  @Test
  void awkwardNamesSurviveTheFile() throws IOException {
    Path net =
        file(
            "n.net",
            "pl a1 (1)\ntr t a1 -> {x y} {\\{z\\}}\ntr u {x y} {\\{z\\}} -> 1\ntr v 1 -> a1\n");
    Path reduced = folder.resolve("r.net");
    assertThat(InProcess.run("reduce", net, "-o", reduced).out()).isEmpty();
    assertThat(InProcess.run("conc", net, "--reduced-net", reduced).out())
        .isEqualTo("1\n01\n011\n0001\n");
  }

  @Test
  void eachExampleOfARuleIsReducedByIt() throws IOException {
    for (Rule rule : Rules.all()) {
      Path example = folder.resolve(rule.name + ".pnml");
      try (OutputStream out = Files.newOutputStream(example)) {
        PnmlWriter.write(rule.example(), out);
      }
      List<String> lines =
          InProcess.run("reduce", example, "--rules", rule.name).out().lines().toList();
      assertThat(lines.get(1)).as(rule.name).isNotEqualTo(lines.get(0).replace("from", "left"));
    }
  }

  @Test
  void severalNetsGiveOneTable() throws IOException {
    Path net = file("a,b.net", CHOICE);
    Path same = file("same.net", CHOICE);
    InProcess.Result result =
        InProcess.run(
            "compare",
            net,
            "missing.net",
            net,
            "--with",
            same,
            "--with",
            same,
            "--with",
            same,
            "--format",
            "csv");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.out().lines())
        .hasSize(5)
        .endsWith("\"" + net + "\",file,5,5,3,8,0.000,0,0,,yes,yes");
    assertThat(InProcess.run("compare", net, net, "--with", same).status()).isEqualTo(2);
  }

  @Test
  void aWrongReductionIsRefuted() throws IOException {
    Path net = file("n.net", CHOICE);
    InProcess.Result wrong =
        InProcess.run(
            "compare",
            net,
            "--with",
            file("w.net", "pl s (1)\ntr f s -> p q\ntr x p -> r\npl e\n"));
    assertThat(wrong.status()).isEqualTo(7);
    assertThat(wrong.err()).contains("the cell of e and e is 0");
    InProcess.Result illFormed =
        InProcess.run(
            "compare",
            net,
            "--format",
            "csv",
            "--with",
            file(
                "i.net",
                "# generated equations\n# R |- p = q\n# R |- q = p\n\npl s (1)\npl r\npl e\n"));
    assertThat(illFormed.status()).isEqualTo(7);
    assertThat(illFormed.out()).endsWith(",no,\n");
  }

  @Test
  void saysWhenReduceIsNotInstalled() throws IOException {
    InProcess.Result result = compareOnPath(file("n.net", CHOICE));
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("not installed", "--with");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void runsAStandInForReduce() throws IOException {
    Path net = file("n.net", CHOICE);
    Path program =
        file(
            "reduce",
            "#!/bin/sh\necho \"$@\" > \"$0.args\"\nprintf '" + CHOICE + "' > \"${12}\"\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    assertThat(compareOnPath(net).out()).contains(",reduce,5,5,").endsWith(",yes,yes\n");
    assertThat(Files.readString(folder.resolve("reduce.args")))
        .startsWith(
            "-rg,redundant,compact,4ti2 -redundant-limit 650 -redundant-time 10 -inv-limit 1000 -inv-time 10 -PNML ");
    file("reduce", "#!/bin/sh\necho no licence >&2\nexit 9\n");
    InProcess.Result failed = compareOnPath(net);
    assertThat(failed.status()).isEqualTo(4);
    assertThat(failed.err()).contains("reduce: no licence", "exit status 9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "AirplaneLD-0010",
        "HouseConstruction-00002",
        "IBM319",
        "IBMB2S565S3960",
        "Kanban-00005",
        "afcs_02_a"
      })
  void leavesNoMorePlacesThanReduceAndGivesItsMatrix(String name) {
    Path nets = Shared.path("reduce-outputs");
    List<String[]> rows =
        InProcess.run(
                "compare",
                nets.resolve(name + ".net"),
                "--with",
                nets.resolve(name + "_reduced.net"),
                "--format",
                "csv")
            .out()
            .lines()
            .map(line -> line.split(","))
            .toList();
    assertThat(Integer.parseInt(rows.get(1)[3]))
        .isLessThanOrEqualTo(Integer.parseInt(rows.get(2)[3]));
    assertThat(rows.get(1)[11]).isNotEqualTo("no");
  }
}
