package org.netrcd.agent.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.netrcd.agent.Agent;
import org.netrcd.agent.Loopback;
import org.netrcd.agent.internal.monitor.Metrics;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HttpTest {
  private static final String GET = "GET / HTTP/1.1\r\n\r\n";

  private final Loopback net = new Loopback();
  private final Metrics metrics = new Metrics();
  private HttpServer bare;
  private int port;

  @AfterEach
  void stop() {
    net.close();
    if (bare != null) {
      bare.close();
    }
  }

  private Agent startAgent() {
    Agent agent = net.start(net.path("a", "b \"1\""), "b \"1\"", a -> a.http("127.0.0.1:0"));
    port = Integer.parseInt(agent.httpAddress().get().replaceAll(".*:", ""));
    return agent;
  }

  private void startBare(int connections, Duration patience) {
    Answer answer = new Answer(200, Map.of(), "x".repeat(10_000));
    InetSocketAddress any = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    bare = new HttpServer(any, request -> answer, metrics, connections, patience);
    port = bare.address().getPort();
  }

  private Socket send(String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  /** Returns the status, a space and the body. */
  private String raw(String request) {
    try (Socket socket = send(request)) {
      String answer = new String(socket.getInputStream().readAllBytes(), UTF_8);
      return answer.substring(9, 13) + answer.substring(answer.indexOf("\r\n\r\n")).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String ask(String line, String body) {
    return raw(line + " HTTP/1.0\r\nContent-Length: " + body.length() + "\r\n\r\n" + body);
  }

  @Test
  void theRoutesServeTheShare() {
    startAgent();
    assertEquals("200 {\"demand\":500.0}", ask("PUT /demand", " 5e2\r\n"));
    net.await(
        "health", () -> ask("GET /health", "").equals("200 {\"status\":\"ok\",\"linked\":0}"));
    double before = (double) System.currentTimeMillis() / 1e3;
    String answer = ask("GET /share?seconds=0.1", "");
    double after = (double) System.currentTimeMillis() / 1e3;
    Matcher share =
        Pattern.compile("200 \\{\"share\":150.0,\"until\":([\\d.]+),\"price\":[\\d.E-]+}")
            .matcher(answer);
    assertTrue(share.matches(), answer);
    assertEquals(
        (before + after) / 2 + 0.1,
        Double.parseDouble(share.group(1)),
        (after - before) / 2 + 0.002);

    net.await("a permit", () -> ask("POST /acquire", "").equals("200 {\"admitted\":true}"));
    assertEquals("429 {\"admitted\":false}", ask("POST /acquire?permits=152", ""));
    assertEquals("429 {\"admitted\":false}", ask("POST /acquire", "152"));
    assertTrue(ask("POST /acquire", "permits=152").startsWith("400 "));
    String text = ask("GET /metrics", "");
    assertEquals(1, Loopback.metric(text, "netrcd_admitted_total"));
    assertEquals(150, Loopback.metric(text, "netrcd_share"));
    assertEquals(0, Loopback.metric(text, "netrcd_neighbour_up{neighbour=\"a\"}"));
    assertEquals("200 {\"demand\":500.0}", ask("GET /demand", ""));
    assertTrue(ask("DELETE /demand", "").matches("200 \\{\"demand\":(?!500).*"));
  }

  @Test
  void badRequestsAreRefusedAndCounted() {
    Agent agent = startAgent();
    agent.setDemand(7);
    String[] demands = {"NaN", "-1", "Infinity", "1e999", "", "5f", "0x10", "1,5", "1 2", "{}"};
    for (String demand : demands) {
      assertTrue(ask("PUT /demand", demand).startsWith("400 {\"error\":\"the demand must"), demand);
    }
    assertEquals(demands.length, Loopback.refused(agent, "demand"));

    Map<String, Integer> wrong =
        Map.of(
            "GET /acquire", 405,
            "GET /", 404,
            "GET /%zz", 400,
            "POST /acquire?permits=0", 400,
            "POST /acquire?permits=99999999999999999999", 400,
            "POST /acquire?permit=5", 400,
            "GET /share?seconds=-1", 400,
            "nonsense", 400);
    wrong.forEach((line, status) -> assertTrue(ask(line, "").startsWith(status + " "), line));
    assertEquals(wrong.size(), Loopback.refused(agent, "request"));

    String put = "PUT /demand HTTP/1.1\r\n";
    assertTrue(raw(put + "Content-Length: 99999999999\r\n\r\n").startsWith("413 "));
    String chunk = "200\r\n" + "1".repeat(0x200) + "\r\n";
    assertTrue(
        raw(put + "Transfer-Encoding: chunked\r\n\r\n" + chunk.repeat(3)).startsWith("413 "));
    assertEquals(2, Loopback.refused(agent, "oversized"));
    assertEquals("200 {\"demand\":7.0}", ask("GET /demand", ""));
  }

  @Test
  void aStalledClientHoldsUpNobodyButTakesOneOfTheConnections() throws IOException {
    startBare(3, Duration.ofHours(1));
    try (Socket first = send("GET / HT");
        Socket second = send("PUT / HTTP/1.1\r\nContent-Length: 9\r\n\r\n1");
        Socket third = send(GET)) {
      assertEquals('H', third.getInputStream().read());
      try (Socket fourth = send("")) {
        assertEquals(-1, fourth.getInputStream().read());
      }
      assertEquals(1, Loopback.refused(metrics.text(), "flood"));
      assertEquals(0, first.getInputStream().available() + second.getInputStream().available());
    }
  }

  @Test
  void aClientThatTricklesIsDropped() {
    startBare(3, Duration.ofMillis(100));
    assertThrows(
        IOException.class,
        () -> {
          try (Socket slow = send("GET /")) {
            // Still within the limit on a line's length.
            for (int sent = 0; sent < 3000; sent++) {
              slow.getOutputStream().write('x');
              Thread.sleep(10);
            }
          }
        });
  }

  @Test
  void soIsOneThatReadsNoAnswers() throws IOException {
    startBare(3, Duration.ofHours(1));
    Socket deaf = send(GET.repeat(2000));
    try (deaf) {
      net.await("the refusal", () -> Loopback.refused(metrics.text(), "flood") == 1);
    }
  }
}
