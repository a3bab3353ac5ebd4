package org.netrcd.agent.internal.transport;

import io.github.bucket4j.Bucket;
import io.prometheus.metrics.core.datapoints.GaugeDataPoint;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.monitor.Notes;

/** The state of the link to one neighbour, which outlasts its streams. */
final class Neighbour {
  /** A neighbour may send this many times what the period asks of it. */
  private static final int ALLOWANCE = 20;

  /** A fault is news again only after the link has worked for this long. */
  private static final long SETTLED_NANOS = Duration.ofSeconds(30).toNanos();

  final String id;
  private final Metrics metrics;
  private final Notes notes;
  private final GaugeDataPoint upGauge;
  private final Bucket allowance;
  private @Nullable Session session;
  private volatile boolean up;
  private long upSince;
  private boolean upIsNews = true;

  /** {@code silence} is how long a stream lasts unheard, and so the longest honest backlog. */
  Neighbour(String id, Duration period, Duration silence, Metrics metrics, Notes notes) {
    this.id = id;
    this.metrics = metrics;
    this.notes = notes;
    upGauge = metrics.neighbourUp(id);
    allowance =
        Bucket.builder()
            .withNanosecondPrecision()
            .addLimit(
                limit ->
                    limit
                        .capacity(ALLOWANCE * silence.dividedBy(period))
                        .refillGreedy(ALLOWANCE, period))
            .build();
  }

  boolean isUp() {
    return up;
  }

  @Nullable Session session() {
    return session;
  }

  /** Takes a new stream. An older one is from before a restart or a partition, and is ended. */
  void attach(Session fresh) {
    Session old = session;
    session = fresh;
    if (old != null) {
      old.end("a newer stream from the same id has replaced this one");
    }
  }

  void detach(Session ended, String why) {
    if (session == ended) {
      session = null;
      if (up) {
        down("lost", "lost the link to '" + id + "': " + why);
      }
    }
  }

  /** Returns whether one more frame is within what an honest neighbour could send. */
  boolean admitsFrame() {
    return allowance.tryConsume(1);
  }

  void messageTaken() {
    if (!up) {
      up = true;
      upSince = System.nanoTime();
      upGauge.set(1);
      if (upIsNews) {
        upIsNews = false;
        notes.say("linked to '" + id + "'");
      }
    }
  }

  void refuse(Fault fault, String why) {
    metrics.count(fault);
    // Settings are wrong in a fixed way, so other words mean another mistake. Times always differ.
    down(fault == Fault.SETTINGS ? why : fault, "refusing '" + id + "': " + why);
  }

  /** Marks the link as not working, and says why unless this kind of note has been given. */
  void down(Object kind, String note) {
    if (up && System.nanoTime() - upSince > SETTLED_NANOS) {
      notes.forget(id);
    }
    up = false;
    upGauge.set(0);
    upIsNews |= notes.once(id, kind, note);
  }
}
