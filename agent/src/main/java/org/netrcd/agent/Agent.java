package org.netrcd.agent;

import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.http.HttpServer;
import org.netrcd.agent.internal.http.Routes;
import org.netrcd.agent.internal.live.LiveNode;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.protocol.Nanos;
import org.netrcd.agent.internal.protocol.Promise;
import org.netrcd.agent.internal.sockets.Addresses;
import org.netrcd.agent.internal.transport.Credentials;
import org.netrcd.agent.internal.transport.Site;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;

/**
 * One node of a {@link Cluster}, running in this process on a daemon thread. Any thread may call
 * it. Bad input, a bad certificate and a port in use are each an {@link InputException}.
 *
 * <pre>{@code
 * try (Agent agent = Agent.of(cluster, "web-1").tls(Path.of("certificates")).start()) {
 *   if (agent.limiter().tryAcquire()) {
 *     callTheService();
 *   }
 * }
 * }</pre>
 */
public final class Agent implements AutoCloseable {
  /** No lease is this long, and no burst should be. */
  private static final Duration LONGEST = Duration.ofDays(3);

  private final Metrics metrics = new Metrics();
  private final LiveNode node;
  private final Limiter limiter;
  private final @Nullable HttpServer http;

  private Agent(Builder settings, Site site, @Nullable InetSocketAddress httpAddress) {
    node =
        new LiveNode(
            settings.cluster.terms(),
            site,
            Nanos.seconds(settings.burst.toNanos()),
            settings.clock,
            metrics,
            new Notes(settings.notes));
    limiter = new Limiter(node.bucket());
    try {
      http =
          httpAddress == null
              ? null
              : new HttpServer(httpAddress, new Routes(node, metrics), metrics);
    } catch (RuntimeException e) {
      node.close();
      throw e;
    }
  }

  /** Begins to set up the agent of the node with this id. Only one may run for each node. */
  public static Builder of(Cluster cluster, String id) {
    return new Builder(cluster, id);
  }

  /** Returns the limiter that follows this agent's share. Use it or {@link #share}, not both. */
  public Limiter limiter() {
    return limiter;
  }

  /** Returns this agent's share, promised for a second, or a fifth of a lease if that is less. */
  public Share share() {
    return share(Duration.ofNanos(node.usualPromise()));
  }

  /**
   * Returns this agent's share, promised for this long or until the next lease ends. Other nodes
   * cannot have it before then, so ask for little more than the time to your next call.
   */
  public Share share(Duration length) {
    if (length.isNegative()) {
      throw new InputException("a share cannot be promised for a negative time, " + length);
    }
    Promise promise = node.promise((length.compareTo(LONGEST) < 0 ? length : LONGEST).toNanos());
    return new Share(promise.share(), instant(promise.until()), promise.price());
  }

  /** Returns what this agent wants, whether that was set or estimated. */
  public double demand() {
    return node.demand();
  }

  /** Sets what this agent wants, until {@link #estimateDemand}. It must be 0 or more. */
  public void setDemand(double demand) {
    node.setDemand(demand);
  }

  /**
   * Estimates the demand from the calls of the limiter, as a new agent does. Before the first call
   * it is the member's own demand.
   */
  public void estimateDemand() {
    node.estimateDemand();
  }

  /**
   * Returns when this agent first holds anything. It cannot know what it lent before a restart, so
   * it sits out the lease in which it starts and the next.
   */
  public Instant readyAt() {
    return instant(node.readyAt());
  }

  /** Returns the ids of the neighbours whose messages this agent is now taking. */
  public List<String> linked() {
    return node.linked();
  }

  /** Returns this agent's metrics, in Prometheus's text format. */
  public String metrics() {
    return metrics.text();
  }

  /** Returns the HOST:PORT of the HTTP routes, if they are served. */
  public Optional<String> httpAddress() {
    return Optional.ofNullable(http).map(server -> Addresses.text(server.address()));
  }

  /** Stops the agent and frees its ports. Shares that it has promised stay good until they end. */
  @Override
  public void close() {
    if (http != null) {
      http.close();
    }
    node.close();
  }

  private static Instant instant(long nanos) {
    return Instant.ofEpochSecond(0, nanos);
  }

  private static long systemClock() {
    Instant now = Instant.now();
    return now.getEpochSecond() * Nanos.SECOND + now.getNano();
  }

  /** An agent's own settings. It needs {@link #tls} or {@link #plaintext}. */
  public static final class Builder {
    private final Cluster cluster;
    private final String id;
    private @Nullable Path tls;
    private boolean plaintext;
    private @Nullable String listen;
    private @Nullable String http;
    private boolean remoteHttp;
    private Duration burst = Duration.ofSeconds(1);
    private LongSupplier clock = Agent::systemClock;
    private Consumer<String> notes = this::log;

    private Builder(Cluster cluster, String id) {
      this.cluster = cluster;
      this.id = id;
    }

    /**
     * Uses mutual TLS, with the PEM files of a folder: {@code ca.crt}, and {@code ID.crt} and
     * {@code ID.key} or else {@code tls.crt} and {@code tls.key}. A certificate must have its
     * node's id as its common name or as a DNS name.
     */
    public Builder tls(Path folder) {
      tls = folder;
      plaintext = false;
      return this;
    }

    /** Uses no TLS. Whoever can reach the agent's port can then grant it more than the cap. */
    public Builder plaintext() {
      tls = null;
      plaintext = true;
      return this;
    }

    /** Listens for neighbours on this HOST:PORT, if the member's address is not this machine's. */
    public Builder listen(String hostAndPort) {
      listen = hostAndPort;
      return this;
    }

    /** Serves the HTTP routes on this HOST:PORT. The system chooses the port if it is 0. */
    public Builder http(String hostAndPort) {
      http = hostAndPort;
      return this;
    }

    /** Allows an HTTP address other than loopback, although the routes have no authentication. */
    public Builder allowRemoteHttp() {
      remoteHttp = true;
      return this;
    }

    /** Sets how much of its share the limiter may save up; by default a second's worth. */
    public Builder burst(Duration saved) {
      if (saved.isNegative() || saved.compareTo(Duration.ofDays(1)) > 0) {
        throw new InputException("the burst must be from 0 to 86400 s");
      }
      burst = saved;
      return this;
    }

    /**
     * Takes the notes on links and refusals, in place of the system's logger. They come from the
     * agent's thread, so the consumer must not block.
     */
    public Builder notes(Consumer<String> consumer) {
      notes = consumer;
      return this;
    }

    Builder clock(LongSupplier nanosSince1970) {
      clock = nanosSince1970;
      return this;
    }

    /** Checks the settings, takes the ports and starts the agent. */
    public Agent start() {
      InetSocketAddress own = address(id);
      InetSocketAddress httpAddress = httpAddress();
      if (tls == null && !plaintext) {
        throw new InputException("an agent needs a folder of certificates, or else plaintext()");
      }
      Credentials credentials = tls == null ? null : Credentials.read(tls, id, notes);
      InetSocketAddress bound =
          listen == null
              ? Addresses.resolve(own, "the address of node '" + id + "'")
              : local(listen, "the address to listen on");
      if (plaintext && !bound.getAddress().isLoopbackAddress()) {
        notes.accept(
            "without TLS, whoever can reach " + Addresses.text(bound) + " can break the cap");
      }
      // Debian gives a machine's own name a loopback address.
      if (listen == null
          && bound.getAddress().isLoopbackAddress()
          && !own.getHostString().matches("(?i)(.*\\.)?localhost|[\\d.:]+")) {
        notes.accept(
            "%s is a loopback address here, so other machines cannot connect; see --listen"
                .formatted(own.getHostString()));
      }
      Site site = new Site(id, cluster.terms().fingerprint(), bound, neighbours(), credentials);
      return new Agent(this, site, httpAddress);
    }

    private void log(String note) {
      System.getLogger(Agent.class.getName()).log(System.Logger.Level.INFO, id + ": " + note);
    }

    private @Nullable InetSocketAddress httpAddress() {
      InetSocketAddress address = http == null ? null : local(http, "the HTTP address");
      if (address != null && !remoteHttp && !address.getAddress().isLoopbackAddress()) {
        throw new InputException(
            "HTTP has no authentication, and "
                + http
                + " is not a loopback address; use 127.0.0.1, or insist with --allow-remote-http"
                + " (in Java, allowRemoteHttp)");
      }
      return address;
    }

    private static InetSocketAddress local(String text, String what) {
      return Addresses.resolve(Addresses.parse(text, what), what);
    }

    private Map<String, InetSocketAddress> neighbours() {
      Network network = cluster.network();
      int node = network.indexOf(id);
      Map<String, InetSocketAddress> addresses = new LinkedHashMap<>();
      for (int k = 0; k < network.degree(node); k++) {
        String other = network.id(network.neighbour(node, k));
        addresses.put(other, address(other));
      }
      return addresses;
    }

    private InetSocketAddress address(String node) {
      Optional<String> text = cluster.member(node).address();
      if (text.isEmpty()) {
        throw new InputException(
            "node '" + node + "' has no address; give the nodes a column 'address' of HOST:PORT");
      }
      return Addresses.parse(text.get(), "the address of node '" + node + "'");
    }
  }
}
