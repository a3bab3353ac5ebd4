package org.netrcd.agent.internal.transport;

import io.grpc.Attributes;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Codec;
import io.grpc.DecompressorRegistry;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.sockets.Addresses;

/**
 * Keeps a stream open to one neighbour. Each attempt has a channel of its own, because a gRPC
 * channel waits up to two minutes between its own attempts, and keeps a dead connection.
 */
final class Dialler {
  private static final double FIRST_WAIT = 0.1;
  private static final double LONGEST_WAIT = 1;

  /** A refusal lasts until somebody mends a file, and each attempt costs a TLS handshake. */
  private static final double WAIT_AFTER_REFUSAL = 3;

  private static final int CONNECT_MILLIS = 2000;
  private static final Executor LOOKUPS =
      Executors.newCachedThreadPool(new DefaultThreadFactory("netrcd-lookup", true));

  private final Endpoint endpoint;
  private final Neighbour neighbour;
  private final InetSocketAddress address;
  private double wait = FIRST_WAIT;
  private @Nullable Attempt attempt;
  private int attempts;
  private boolean stopped;

  Dialler(Endpoint endpoint, Neighbour neighbour, InetSocketAddress address) {
    this.endpoint = endpoint;
    this.neighbour = neighbour;
    this.address = address;
  }

  /** Looks the host up, off the loop since that blocks, and then calls its addresses in turn. */
  void dial() {
    LOOKUPS.execute(
        () -> {
          try {
            InetAddress[] found = InetAddress.getAllByName(address.getHostString());
            endpoint.loop.after(0, () -> call(found[Math.floorMod(attempts++, found.length)]));
          } catch (UnknownHostException e) {
            endpoint.loop.after(0, () -> noteUnreachable("the host is unknown", ""));
            endpoint.loop.after(LONGEST_WAIT, this::dial);
          }
        });
  }

  private void call(InetAddress host) {
    if (!stopped) {
      attempt = new Attempt(channel(new InetSocketAddress(host, address.getPort())));
      attempt.start();
    }
  }

  private void noteUnreachable(String detail, String hint) {
    neighbour.down(
        "unreachable" + hint,
        "waiting for '%s' at %s (%s)%s"
            .formatted(neighbour.id, Addresses.text(address), detail, hint));
  }

  void stop() {
    stopped = true;
    if (attempt != null) {
      attempt.session.end("this agent is stopping");
    }
  }

  private ManagedChannel channel(InetSocketAddress target) {
    NettyChannelBuilder builder =
        NettyChannelBuilder.forAddress(target)
            // TLS and HTTP/2 get a fixed name: not every host's name is one that they accept.
            .overrideAuthority("netrcd-agent")
            .channelType(NioSocketChannel.class)
            .eventLoopGroup(endpoint.loop.executor())
            .executor(endpoint.loop.executor())
            .withOption(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
            .disableRetry()
            .maxInboundMessageSize(Wire.LARGEST_FRAME)
            .flowControlWindow(Wire.WINDOW)
            .decompressorRegistry(
                DecompressorRegistry.emptyInstance().with(Codec.Identity.NONE, false));
    Tls tls = endpoint.tls;
    return (tls == null ? builder.usePlaintext() : builder.sslContext(tls.dialling())).build();
  }

  private static @Nullable Throwable find(@Nullable Throwable failure, Class<?> kind) {
    return failure == null || kind.isInstance(failure) ? failure : find(failure.getCause(), kind);
  }

  /** One call, joined to its session. */
  private final class Attempt extends ClientCall.Listener<byte[]> implements Session.Call {
    private final ManagedChannel channel;
    private final ClientCall<byte[], byte[]> call;
    private final Session session = new Session(endpoint, this, neighbour);

    Attempt(ManagedChannel channel) {
      this.channel = channel;
      call = channel.newCall(Wire.LINK, CallOptions.DEFAULT);
    }

    void start() {
      call.start(this, new Metadata());
      call.request(1);
      session.start();
    }

    @Override
    public void onMessage(byte[] frame) {
      wait = FIRST_WAIT;
      session.receive(frame);
      call.request(1);
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      if (session.hasEnded()) {
        return;
      }
      String told = Notes.printable(Objects.requireNonNullElse(status.getDescription(), ""));
      Throwable cause = status.getCause();
      String detail = cause == null ? told : Addresses.rootMessage(cause);
      Throwable certificate = find(cause, CertificateException.class);
      if (certificate != null) {
        session.refuse(Fault.CERTIFICATE, String.valueOf(certificate.getMessage()));
      } else if (find(cause, NotSslRecordException.class) != null) {
        session.refuse(Fault.HANDSHAKE, "it does not use TLS, and this agent does");
      } else if (status.getCode() == Status.Code.UNIMPLEMENTED) {
        session.refuse(Fault.SETTINGS, "it does not speak " + Wire.service());
      } else if (status.getCode() == Status.Code.PERMISSION_DENIED) {
        refusedBy(told);
      } else if (detail.contains("Received fatal alert")) {
        refusedBy("it does not accept this agent's certificate (" + detail + ")");
      } else if (!session.wasIdentified()) {
        unreachable(detail);
      } else if (!session.refuseUnreadable(status)) {
        session.end("the connection closed");
      }
    }

    private void refusedBy(String why) {
      neighbour.down(why, "'" + neighbour.id + "' refuses this agent: " + why);
      wait = WAIT_AFTER_REFUSAL;
      session.end(why);
    }

    private void unreachable(String detail) {
      String hint = endpoint.tls == null && detail.contains("closed") ? "; does it use TLS?" : "";
      noteUnreachable(detail, hint);
      session.end(detail);
    }

    @Override
    public boolean isReady() {
      return call.isReady();
    }

    @Override
    public void send(byte[] frame) {
      call.sendMessage(frame);
    }

    @Override
    public Attributes attributes() {
      return call.getAttributes();
    }

    @Override
    public void close(boolean refused, String why) {
      call.cancel(why, null);
      channel.shutdownNow();
      double pause = refused ? WAIT_AFTER_REFUSAL : wait;
      wait = Math.min(LONGEST_WAIT, 2 * wait);
      // The neighbours of an agent that restarts should not all call in the same instant.
      endpoint.loop.after(
          pause * ThreadLocalRandom.current().nextDouble(0.5, 1), Dialler.this::dial);
    }
  }
}
