package org.netrcd.agent.internal.transport;

import io.prometheus.metrics.core.datapoints.CounterDataPoint;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.protocol.Fingerprint;
import org.netrcd.agent.internal.protocol.Message;
import org.netrcd.agent.internal.protocol.Refusal;
import org.netrcd.agent.internal.sockets.Loop;

/** This agent's side of all its links: what its listener, its diallers and their sessions share. */
final class Endpoint {
  static final int HANDSHAKE_SECONDS = 20;

  /** The subject of notes on peers that are not known to be neighbours. No id is empty. */
  static final String CALLERS = "";

  private static final Duration LEAST_SILENCE = Duration.ofSeconds(3);

  final String id;
  final Fingerprint fingerprint;
  final Loop loop;
  final Metrics metrics;
  final Notes notes;
  final @Nullable Tls tls;
  final Duration silence;
  final Map<String, Neighbour> neighbours = new LinkedHashMap<>();
  volatile Function<Message, Optional<Refusal>> inbox =
      early -> Optional.of(new Refusal(Refusal.Reason.STALE, "this agent has not started"));
  private final CounterDataPoint sent;
  private final CounterDataPoint sentBytes;
  private final CounterDataPoint received;

  Endpoint(Site site, Loop loop, Metrics metrics, Notes notes) {
    this.id = site.id();
    this.fingerprint = site.fingerprint();
    this.loop = loop;
    this.metrics = metrics;
    this.notes = notes;
    Credentials credentials = site.credentials();
    tls =
        credentials == null
            ? null
            : Tls.of(credentials, why -> refuseCaller(Fault.CERTIFICATE, why));
    Duration period = Duration.ofNanos(fingerprint.period());
    silence = LEAST_SILENCE.plus(period.multipliedBy(5));
    for (String other : site.neighbours().keySet()) {
      neighbours.put(other, new Neighbour(other, period, silence, metrics, notes));
    }
    sent = metrics.counter("netrcd_messages_sent", "Updates sent to neighbours.");
    sentBytes = metrics.counter("netrcd_sent_bytes", "The size of those, without gRPC and TLS.");
    received = metrics.counter("netrcd_messages_received", "Updates received from neighbours.");
  }

  void countSent(int bytes) {
    sent.inc();
    sentBytes.inc(bytes);
  }

  void countReceived() {
    received.inc();
  }

  /** Counts a fault of a caller that has not been identified, and says why. */
  void refuseCaller(Fault fault, String why) {
    metrics.count(fault);
    notes.once(CALLERS, why, "refusing a caller: " + why);
  }
}
