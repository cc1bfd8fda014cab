package kong.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.Proxy;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import kong.cli.process.ExitStatus;
import kong.cli.process.Invocation;
import org.junit.jupiter.api.Test;

class WorkbenchCommandTest {
  @Test
  void printsItsAddressFirstAndServesTheFileUntilASignal() throws IOException {
    PipedInputStream out = new PipedInputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Invocation invocation =
        new Invocation(
            InputStream.nullInputStream(),
            new PipedOutputStream(out),
            err,
            Map.of("BROWSER", "no-such-browser"));
    CompletableFuture<ExitStatus> status =
        CompletableFuture.supplyAsync(
            () -> Main.run(invocation, "workbench", InProcess.example("fork.net")));
    try {
      URI address = URI.create(new BufferedReader(new InputStreamReader(out, UTF_8)).readLine());
      try (InputStream draft =
          address.resolve("draft").toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        assertThat(new String(draft.readAllBytes(), UTF_8)).contains("fork.net", "tr jam");
      }
      InProcess.Result second =
          InProcess.run("workbench", "--no-browser", "--port", address.getPort());
      assertThat(second.status()).isEqualTo(2);
      assertThat(second.err()).contains("cannot listen on port " + address.getPort());
    } finally {
      invocation.interrupt();
    }
    assertThat(status.join()).isEqualTo(ExitStatus.OK);
    assertThat(err.toString(UTF_8)).contains("cannot run no-such-browser");
  }

  @Test
  void refusesABadPortOrAMissingFile() {
    assertThat(InProcess.run("workbench", "--port", "65536").err()).contains("from 0 to 65535");
    assertThat(InProcess.run("workbench", "--no-browser", "missing.net").err())
        .contains("missing.net");
  }
}
