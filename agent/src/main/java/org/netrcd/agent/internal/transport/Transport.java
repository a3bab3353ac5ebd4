package org.netrcd.agent.internal.transport;

import io.grpc.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.protocol.Message;
import org.netrcd.agent.internal.protocol.Refusal;
import org.netrcd.agent.internal.sockets.Loop;

/**
 * Carries one agent's messages to and from its neighbours. Each link is one gRPC stream, opened by
 * the end whose id sorts first. Nothing is queued: the protocol expects messages to be lost.
 */
public final class Transport {
  private static final double CHECK_SECONDS = 1;
  private static final long FORGET_CALLERS_NANOS = Duration.ofHours(1).toNanos();

  private final Endpoint endpoint;
  private final Server server;
  private final List<Dialler> diallers = new ArrayList<>();
  private long callersForgottenAt = System.nanoTime();

  /** Takes the port. Messages are dropped until {@link #start}. */
  public Transport(Site site, Loop loop, Metrics metrics, Notes notes) {
    endpoint = new Endpoint(site, loop, metrics, notes);
    server = Listener.start(endpoint, site.listen());
    site.neighbours()
        .forEach(
            (id, address) -> {
              if (site.id().compareTo(id) < 0) {
                Neighbour neighbour = Objects.requireNonNull(endpoint.neighbours.get(id));
                diallers.add(new Dialler(endpoint, neighbour, address));
              }
            });
  }

  /** Dials the neighbours. {@code inbox} gets each message on the loop, and may refuse it. */
  public void start(Function<Message, Optional<Refusal>> inbox) {
    endpoint.inbox = inbox;
    Loop loop = endpoint.loop;
    diallers.forEach(dialler -> loop.after(0, dialler::dial));
    loop.after(CHECK_SECONDS, this::checkLinks);
    loop.after(Endpoint.HANDSHAKE_SECONDS, this::noteAbsentCallers);
  }

  /** Sends a message if its link is open. Call it on the loop. */
  public void send(Message message) {
    Neighbour neighbour = endpoint.neighbours.get(message.to());
    Session session = neighbour == null ? null : neighbour.session();
    if (session != null) {
      session.send(Wire.update(message));
    }
  }

  /** Returns the ids of the neighbours whose links work. */
  public List<String> linked() {
    return endpoint.neighbours.values().stream().filter(Neighbour::isUp).map(n -> n.id).toList();
  }

  private void checkLinks() {
    endpoint.loop.after(CHECK_SECONDS, this::checkLinks);
    for (Neighbour neighbour : endpoint.neighbours.values()) {
      Session session = neighbour.session();
      if (session != null) {
        session.checkSilence();
      }
    }
    // Old strangers must not use up the notes for good.
    if (System.nanoTime() - callersForgottenAt > FORGET_CALLERS_NANOS) {
      callersForgottenAt = System.nanoTime();
      endpoint.notes.forget(Endpoint.CALLERS);
    }
  }

  private void noteAbsentCallers() {
    for (Neighbour neighbour : endpoint.neighbours.values()) {
      if (neighbour.session() == null && neighbour.id.compareTo(endpoint.id) < 0) {
        neighbour.down("absent", "waiting for '" + neighbour.id + "' to connect");
      }
    }
  }

  /** Ends all streams and frees the port. The loop must still be running. */
  public void close() {
    endpoint.loop.runAndWait(() -> diallers.forEach(Dialler::stop));
    server.shutdownNow();
    try {
      if (!endpoint.loop.executor().inEventLoop()) {
        server.awaitTermination(Loop.PATIENCE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
