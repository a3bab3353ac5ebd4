package org.netrcd.agent.internal.http;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.netrcd.agent.internal.live.LiveNode;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.protocol.Nanos;
import org.netrcd.agent.internal.protocol.Promise;
import org.netrcd.core.InputException;

/** The answers to an agent's HTTP requests. */
public final class Routes {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern COUNT = Pattern.compile("[1-9]\\d{0,17}");
  private static final Answer ADMITTED = Answer.json(200, "admitted", true);
  private static final Answer DENIED = Answer.json(429, "admitted", false);
  private static final Map<String, List<String>> METHODS =
      Map.of(
          "/share", List.of("GET"),
          "/demand", List.of("GET", "PUT", "DELETE"),
          "/acquire", List.of("POST"),
          "/metrics", List.of("GET", "HEAD"),
          "/health", List.of("GET", "HEAD"));

  private final LiveNode node;
  private final Metrics metrics;

  public Routes(LiveNode node, Metrics metrics) {
    this.node = node;
    this.metrics = metrics;
  }

  Answer answer(Request request) {
    List<String> methods = METHODS.get(request.path());
    if (methods == null) {
      metrics.count(Fault.REQUEST);
      return Answer.error(404, "the routes are /share, /demand, /acquire, /metrics and /health");
    }
    if (!methods.contains(request.method())) {
      metrics.count(Fault.REQUEST);
      String allowed = String.join(", ", methods);
      return Answer.error(405, request.path() + " takes " + allowed).with("allow", allowed);
    }
    try {
      return switch (request.path()) {
        case "/acquire" -> acquire(request);
        case "/share" -> share(request);
        case "/demand" -> demand(request);
        case "/health" -> health();
        default -> new Answer(200, Map.of("content-type", Metrics.CONTENT_TYPE), metrics.text());
      };
    } catch (InputException e) {
      metrics.count(request.path().equals("/demand") ? Fault.DEMAND : Fault.REQUEST);
      return Answer.error(400, String.valueOf(e.getMessage()));
    }
  }

  private Answer acquire(Request request) {
    // Passing over a body would charge one permit for a call that meant many.
    String body = request.body().strip();
    boolean inBody = !body.isEmpty() && !body.equals("{}");
    if (inBody && !(request.query().isEmpty() && COUNT.matcher(body).matches())) {
      throw wrong("give the permits as ?permits=N, or else as the whole body", body);
    }
    String permits = inBody ? body : parameter(request, "permits", "1");
    if (!COUNT.matcher(permits).matches()) {
      throw wrong("permits must be a whole number, 1 or more", permits);
    }
    return node.bucket().tryAcquire(Long.parseLong(permits)) ? ADMITTED : DENIED;
  }

  private Answer share(Request request) {
    String seconds = parameter(request, "seconds", "");
    Promise promise =
        node.promise(
            seconds.isEmpty() ? node.usualPromise() : Nanos.of(number("seconds", seconds)));
    // Cut to milliseconds, which a double holds closely enough, and never rounded up.
    BigDecimal until = BigDecimal.valueOf(Math.floorDiv(promise.until(), 1_000_000), 3);
    return Answer.json(200, "share", promise.share(), "until", until, "price", promise.price());
  }

  private Answer demand(Request request) {
    if (request.method().equals("PUT")) {
      node.setDemand(number("the demand", request.body().strip()));
    } else if (request.method().equals("DELETE")) {
      node.estimateDemand();
    }
    double demand = node.demand();
    return Answer.json(200, "demand", Double.isFinite(demand) ? demand : null);
  }

  private Answer health() {
    boolean stalled = node.isStalled();
    String status = stalled ? "stalled" : node.isStarting() ? "starting" : "ok";
    return Answer.json(stalled ? 503 : 200, "status", status, "linked", node.linked().size());
  }

  /**
   * Returns a route's one parameter. Any other is refused: a misspelt one would change the sense.
   */
  private static String parameter(Request request, String name, String otherwise) {
    List<String> values = request.query().getOrDefault(name, List.of(otherwise));
    if (!Set.of(name).containsAll(request.query().keySet()) || values.size() != 1) {
      throw new InputException(request.path() + " takes only the parameter " + name + ", once");
    }
    return values.get(0);
  }

  private static double number(String what, String text) {
    double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= 0 && Double.isFinite(value))) {
      throw wrong(what + " must be a number, 0 or more", text);
    }
    return value;
  }

  private static InputException wrong(String rule, String text) {
    return new InputException(rule + ", but it is '" + Notes.printable(text) + "'");
  }
}
