package org.netrcd.bench;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;

/** One kept connection to an agent's HTTP routes. It is lean, to leave the cores to the agents. */
final class AgentClient implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 20_000;

  private final Socket socket = new Socket(Proxy.NO_PROXY);
  private final BufferedReader in;
  private String body = "";

  AgentClient(InetSocketAddress address) throws IOException {
    socket.connect(address, TIMEOUT_MILLIS);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout(TIMEOUT_MILLIS);
    in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
  }

  /** Returns whether the agent admits one call. */
  boolean acquire() throws IOException {
    return ask("POST /acquire").startsWith("HTTP/1.1 200");
  }

  Map<String, Object> get(String route) throws IOException {
    ask("GET " + route);
    return JSON.std.mapFrom(body);
  }

  static double number(Map<String, Object> answer, String key) {
    return ((Number) Objects.requireNonNull(answer.get(key))).doubleValue();
  }

  /** Returns the status line. The routes that are used here answer with one line of JSON. */
  private String ask(String request) throws IOException {
    String text = request + " HTTP/1.1\r\nHost: agent\r\n\r\n";
    socket.getOutputStream().write(text.getBytes(StandardCharsets.UTF_8));
    String status = line();
    while (!line().isEmpty()) {}
    body = line();
    return status;
  }

  private String line() throws IOException {
    String line = in.readLine();
    if (line == null) {
      throw new EOFException("the agent closed the connection");
    }
    return line;
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
