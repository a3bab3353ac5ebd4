package org.netrcd.agent.internal.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.netrcd.agent.internal.limiter.DemandEstimate;
import org.netrcd.agent.internal.limiter.ShareBucket;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.protocol.Message;
import org.netrcd.agent.internal.protocol.Nanos;
import org.netrcd.agent.internal.protocol.Node;
import org.netrcd.agent.internal.protocol.Promise;
import org.netrcd.agent.internal.protocol.Refusal;
import org.netrcd.agent.internal.protocol.Terms;
import org.netrcd.agent.internal.sockets.Loop;
import org.netrcd.agent.internal.transport.Site;
import org.netrcd.agent.internal.transport.Transport;
import org.netrcd.core.InputException;

/**
 * Runs a {@link Node} in real time. One loop ticks it, carries its messages and renews the
 * limiter's promise; applications reach it from their own threads, under this object's lock.
 */
public final class LiveNode implements AutoCloseable {
  /**
   * The limiter's promise outlasts the next renewal by this, to cover a pause of the loop. A longer
   * one would keep a share that is no longer needed from other nodes for longer.
   */
  private static final long SLACK = Nanos.of(0.4);

  private final Terms terms;
  private final LongSupplier clock;
  private final Metrics metrics;
  private final Notes notes;
  private final Node node;
  private final ShareBucket bucket;
  private final DemandEstimate estimate;
  private final Loop loop = new Loop("netrcd-agent");
  private final Transport transport;
  private boolean demandIsSet;
  private boolean closed;
  private volatile long renewedAt = System.nanoTime();

  private long wakeAt = Long.MIN_VALUE;

  /** Only the loop uses this. */
  private Loop.Timer timer = Loop.Timer.NONE;

  /** Starts a node. The clock gives nanoseconds since 1970, and the burst is in seconds. */
  public LiveNode(
      Terms terms, Site site, double burst, LongSupplier clock, Metrics metrics, Notes notes) {
    this.terms = terms;
    this.clock = clock;
    this.metrics = metrics;
    this.notes = notes;
    bucket = new ShareBucket(terms.cap(), burst, clock, System::nanoTime);
    try {
      transport = new Transport(site, loop, metrics, notes);
    } catch (RuntimeException e) {
      loop.close();
      throw e;
    }
    // Until the port was ours, an earlier process with this id may still have been lending.
    node = Node.start(terms, site.id(), clock.getAsLong());
    estimate =
        new DemandEstimate(terms.cap(), burst, node.demand(), Nanos.seconds(System.nanoTime()));
    addMetrics();
    transport.start(this::receive);
    loop.after(0, this::wake);
  }

  private void addMetrics() {
    metrics.gauge("netrcd_cap", "The most that all shares add up to.", terms::cap);
    metrics.gauge("netrcd_share", "What this agent holds now.", this::share);
    metrics.gauge("netrcd_demand", "What this agent wants.", this::demand);
    metrics.gauge("netrcd_price", "This agent's price.", this::price);
    metrics.counter(
        "netrcd_admitted",
        "Calls that the limiter admitted.",
        () -> (double) bucket.counts().admitted());
    metrics.counter(
        "netrcd_denied", "Calls that the limiter denied.", () -> (double) bucket.counts().denied());
    metrics.counter(
        "netrcd_lapses",
        "Times that the limiter's promise ran out because the agent was stalled.",
        () -> (double) bucket.counts().lapses());
  }

  private synchronized Optional<Refusal> receive(Message message) {
    Optional<Refusal> refusal = node.receive(message, clock.getAsLong());
    wakeIfDueSooner();
    return refusal;
  }

  /** News makes a node send early. At most one such call waits on the loop, whoever asks. */
  private void wakeIfDueSooner() {
    if (node.due() < wakeAt) {
      wakeAt = Long.MIN_VALUE;
      loop.after(0, this::wake);
    }
  }

  private void wake() {
    List<Message> outbox = new ArrayList<>();
    // The clock may be set back, so the node's due time alone could be far off.
    long wait = terms.period();
    try {
      synchronized (this) {
        if (!closed) {
          followCallers();
          long now = clock.getAsLong();
          node.tick(now, outbox::add);
          Promise promise = node.promise(now, terms.period() + SLACK);
          bucket.follow(promise.share(), promise.until());
          wait = Math.min(wait, node.due() - now);
          wakeAt = now + wait;
          renewedAt = System.nanoTime();
        }
      }
    } finally {
      timer.cancel();
      timer = loop.after(Nanos.seconds(wait), this::wake);
    }
    outbox.forEach(transport::send);
  }

  private void followCallers() {
    double wanted = estimate.update(bucket.takeRequests(), Nanos.seconds(System.nanoTime()));
    if (!demandIsSet && wanted != node.demand()) {
      node.demand(wanted);
    }
  }

  /**
   * Returns how long a share is promised for, unless the application says. It is a small part of a
   * lease, since a promise that reaches into the next one can count only on the grants made so far.
   */
  public long usualPromise() {
    return Math.min(Nanos.SECOND, terms.lease() / 5);
  }

  /** Promises the share for so many nanoseconds, or for less if the next lease ends before. */
  public synchronized Promise promise(long length) {
    long now = clock.getAsLong();
    return closed ? new Promise(0, now, node.price()) : node.promise(now, length);
  }

  /** Sets the demand, and stops its estimation. A bad one is counted and refused. */
  public synchronized void setDemand(double demand) {
    try {
      node.demand(demand);
    } catch (InputException e) {
      metrics.count(Fault.DEMAND);
      throw e;
    }
    demandIsSet = true;
    wakeIfDueSooner();
  }

  /** Lets the limiter's callers decide the demand again. */
  public synchronized void estimateDemand() {
    demandIsSet = false;
    followCallers();
    wakeIfDueSooner();
  }

  public synchronized double demand() {
    return node.demand();
  }

  private synchronized double share() {
    return closed ? 0 : node.share(clock.getAsLong());
  }

  private synchronized double price() {
    return node.price();
  }

  /** Returns the time at which the node first holds anything, in nanoseconds since 1970. */
  public synchronized long readyAt() {
    return node.readyAt();
  }

  /** Returns whether the node is still sitting out the leases of its start. */
  public boolean isStarting() {
    return clock.getAsLong() < readyAt();
  }

  /** Returns whether the loop has failed to run for several periods. */
  public boolean isStalled() {
    return System.nanoTime() - renewedAt > 5 * (terms.period() + SLACK);
  }

  public ShareBucket bucket() {
    return bucket;
  }

  /** Returns the ids of the neighbours whose links work. */
  public List<String> linked() {
    return transport.linked();
  }

  @Override
  public void close() {
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      bucket.follow(0, Long.MIN_VALUE);
    }
    notes.close();
    transport.close();
    loop.close();
  }
}
