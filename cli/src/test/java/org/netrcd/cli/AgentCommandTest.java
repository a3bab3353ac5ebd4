package org.netrcd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AgentCommandTest {
  @TempDir Path folder;
  private ServerSocket taken;
  private Path nodes;
  private Process process;

  /** The address of b is a port that this test holds. Only a dials, and it never runs. */
  @BeforeEach
  void writeNodes() throws IOException {
    taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    String rows = "id,demand,address\na,1,127.0.0.1:1\nb,2,127.0.0.1:" + taken.getLocalPort();
    nodes = Files.writeString(folder.resolve("nodes.csv"), rows);
  }

  @AfterEach
  void stop() throws IOException {
    taken.close();
    if (process != null) {
      process.destroyForcibly();
    }
  }

  private List<String> line(String options) {
    List<String> words = new ArrayList<>(List.of("agent", "--nodes", nodes.toString()));
    words.addAll(List.of(("--graph path --total 10 " + options).split(" ", -1)));
    return words;
  }

  private Run agent(String options) {
    return Run.netrcd(line(options).toArray());
  }

  @Test
  void badUsageGetsOneMessage() throws IOException {
    String b = "--id b --http 127.0.0.1:0";
    agent(b).refused("--tls", "--plaintext");
    agent(b + " --tls x --plaintext").refused("not both");
    agent(b + " --tls no-such-folder").refused("no-such-folder", "ca.crt");
    agent(b + " --plaintext --burst NaN").refused("--burst");
    agent(b + " --plaintext").refused(":" + taken.getLocalPort(), "in use");
    agent("--id c --http 127.0.0.1:0 --plaintext").refused("'c'");
    agent("--id b --http 0.0.0.0:0 --plaintext").refused("loopback", "--allow-remote-http");
    Files.writeString(nodes, "id,demand\na,1\nb,2\n");
    agent(b + " --plaintext").refused("'b' has no address");
  }

  @Test
  void servesUntilSigtermAndThenEndsCleanly() throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(line("--id b --http 127.0.0.1:0 --listen 127.0.0.1:0 --plaintext --json"));
    Path log = folder.resolve("log");
    process = new ProcessBuilder(command).redirectError(log.toFile()).start();
    assumeTrue(process.supportsNormalTermination(), "needs SIGTERM");

    Map<String, Object> started = JSON.std.mapFrom(process.inputReader(UTF_8).readLine());
    URI share = URI.create("http://" + started.get("http") + "/share");
    Map<String, Object> answer =
        JSON.std.mapFrom(share.toURL().openConnection(Proxy.NO_PROXY).getInputStream());
    assertEquals(List.of("share", "until", "price"), List.copyOf(answer.keySet()));
    process.destroy();
    assertEquals(0, process.waitFor());
    assertTrue(Files.readString(log).matches("(?s).*Z stopped\\R"), Files.readString(log));
  }
}
