package convene.server;

import static org.assertj.core.api.Assertions.assertThat;

import convene.demo.Demo;
import convene.demo.Script;
import convene.testing.StockServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DemoIT {
  private record Run(int status, String output) {}

  @Test
  void printsEachCallWithItsTableAndNothingElse() throws Exception {
    Run run = demo();
    assertThat(run.status()).isZero();
    assertThat(run.output()).doesNotContain("INFO", "Exception", "(no rows)");
    Script.scenarios().forEach(file -> assertThat(run.output()).contains(Script.read(file).last()));
  }

  @Test
  void aBusyPortGetsOnePlainLine() throws Exception {
    try (var taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Run run = demo("-Dserve=true", "-Dhttp.port=" + taken.getLocalPort());
      assertThat(run.status()).isOne();
      assertThat(run.output())
          .hasLineCount(1)
          .contains(taken.getLocalPort() + " is in use", "-Dhttp.port=");
    }
  }

  private static Run demo(String... options) throws IOException, InterruptedException {
    var command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(options));
    command.addAll(List.of(Demo.class.getName(), StockServer.JAR.toString()));
    var builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Run(process.waitFor(), output);
  }
}
