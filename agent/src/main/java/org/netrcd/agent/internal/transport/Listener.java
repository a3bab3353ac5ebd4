package org.netrcd.agent.internal.transport;

import io.grpc.Attributes;
import io.grpc.Codec;
import io.grpc.Context;
import io.grpc.DecompressorRegistry;
import io.grpc.HandlerRegistry;
import io.grpc.Metadata;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServerStreamTracer;
import io.grpc.ServerTransportFilter;
import io.grpc.Status;
import io.grpc.netty.NettyServerBuilder;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.sockets.Addresses;
import org.netrcd.agent.internal.sockets.ConnectionLimit;

/** The gRPC server, which takes the streams that neighbours open. */
final class Listener {
  private static final int SPARE_CONNECTIONS = 256;

  /** Unless a connection starts a stream within this time, it is closed. */
  private static final int IDLE_SECONDS = 5;

  private static final int KEEP_ALIVE_SECONDS = 30;
  private static final Context.Key<Ending> ENDING = Context.key("netrcd-ending");

  /** Whether a connection has opened a link. */
  private static final Attributes.Key<AtomicBoolean> CALLED = Attributes.Key.create("called");

  private final Endpoint endpoint;

  private Listener(Endpoint endpoint) {
    this.endpoint = endpoint;
  }

  static Server start(Endpoint endpoint, InetSocketAddress address) {
    try {
      return new Listener(endpoint).builder(address).build().start();
    } catch (IOException e) {
      throw Addresses.cannotListen("neighbours", address, e);
    }
  }

  private NettyServerBuilder builder(InetSocketAddress address) {
    int most = SPARE_CONNECTIONS + 2 * endpoint.neighbours.size();
    NettyServerBuilder builder =
        NettyServerBuilder.forAddress(address)
            .channelFactory(
                ConnectionLimit.of(
                    most,
                    () -> endpoint.refuseCaller(Fault.FLOOD, "too many connections are open")))
            .bossEventLoopGroup(endpoint.loop.executor())
            .workerEventLoopGroup(endpoint.loop.executor())
            .directExecutor()
            .maxConcurrentCallsPerConnection(1)
            .maxInboundMessageSize(Wire.LARGEST_FRAME)
            .flowControlWindow(Wire.WINDOW)
            .decompressorRegistry(
                DecompressorRegistry.emptyInstance().with(Codec.Identity.NONE, false))
            .handshakeTimeout(Endpoint.HANDSHAKE_SECONDS, TimeUnit.SECONDS)
            .maxConnectionIdle(IDLE_SECONDS, TimeUnit.SECONDS)
            .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
            .addTransportFilter(new FailedHandshakes())
            .addStreamTracerFactory(new Endings())
            .fallbackHandlerRegistry(new OtherVersions())
            .addService(
                ServerServiceDefinition.builder(Wire.service())
                    .addMethod(Wire.LINK, (call, headers) -> accept(call))
                    .build());
    return endpoint.tls == null ? builder : builder.sslContext(endpoint.tls.listening());
  }

  private ServerCall.Listener<byte[]> accept(ServerCall<byte[], byte[]> call) {
    Objects.requireNonNull(call.getAttributes().get(CALLED)).set(true);
    Incoming incoming = new Incoming(call, ENDING.get());
    call.sendHeaders(new Metadata());
    call.request(1);
    incoming.session.start();
    return incoming;
  }

  /** Joins a call to its session. */
  private final class Incoming extends ServerCall.Listener<byte[]> implements Session.Call {
    private final ServerCall<byte[], byte[]> call;
    private final Ending ending;
    private final Session session = new Session(endpoint, this, null);

    Incoming(ServerCall<byte[], byte[]> call, Ending ending) {
      this.call = call;
      this.ending = ending;
    }

    @Override
    public void onMessage(byte[] frame) {
      session.receive(frame);
      call.request(1);
    }

    @Override
    public void onHalfClose() {
      session.end("it closed the stream");
    }

    @Override
    public void onCancel() {
      if (!session.hasEnded() && !session.refuseUnreadable(ending.status)) {
        session.end("the connection closed");
      }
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
      if (!call.isCancelled()) {
        Status status = refused ? Status.PERMISSION_DENIED : Status.UNAVAILABLE;
        call.close(status.withDescription(why), new Metadata());
      }
    }
  }

  /** Keeps the status with which gRPC ended a stream, since a call's listener is not told. */
  private static final class Ending extends ServerStreamTracer {
    private volatile Status status = Status.CANCELLED;

    @Override
    public Context filterContext(Context context) {
      return context.withValue(ENDING, this);
    }

    @Override
    public void streamClosed(Status status) {
      this.status = status;
    }
  }

  private static final class Endings extends ServerStreamTracer.Factory {
    @Override
    public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
      return new Ending();
    }
  }

  private final class FailedHandshakes extends ServerTransportFilter {
    @Override
    public Attributes transportReady(Attributes attributes) {
      return attributes.toBuilder().set(CALLED, new AtomicBoolean()).build();
    }

    /** gRPC passes no attributes for a connection that never became ready. */
    @Override
    public void transportTerminated(@Nullable Attributes attributes) {
      if (attributes == null) {
        endpoint.refuseCaller(
            Fault.HANDSHAKE,
            endpoint.tls == null
                ? "it did not start gRPC in plain text; does it use TLS?"
                : "it did not finish the TLS handshake; it may use plain text, or a certificate"
                    + " was refused");
      } else if (!Objects.requireNonNull(attributes.get(CALLED)).get()) {
        endpoint.refuseCaller(Fault.HANDSHAKE, "it connected, but opened no link");
      }
    }
  }

  private final class OtherVersions extends HandlerRegistry {
    @Override
    public @Nullable ServerMethodDefinition<?, ?> lookupMethod(
        String method, @Nullable String authority) {
      endpoint.refuseCaller(
          Fault.SETTINGS,
          "it calls " + Notes.printable(method) + ", but this agent speaks " + Wire.service());
      return null;
    }
  }
}
