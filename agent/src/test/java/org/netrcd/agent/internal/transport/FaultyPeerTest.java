package org.netrcd.agent.internal.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.File;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.netrcd.agent.Agent;
import org.netrcd.agent.Cluster;
import org.netrcd.agent.Loopback;
import org.netrcd.agent.TestAuthority;
import org.netrcd.agent.internal.protocol.Message;

/** A real agent, and in its neighbour's place a gRPC client or server that breaks the rules. */
class FaultyPeerTest {
  private final Loopback net = new Loopback();
  private final Cluster cluster = net.path("a", "b");
  private final List<ManagedChannel> channels = new ArrayList<>();
  private final AtomicInteger calls = new AtomicInteger();
  private Server server;
  @TempDir Path folder;

  @AfterEach
  void stop() {
    net.close();
    channels.forEach(ManagedChannel::shutdownNow);
    if (server != null) {
      server.shutdownNow();
    }
  }

  private byte[] hello(String from, String to) {
    return Wire.hello(from, to, Loopback.fingerprint(cluster));
  }

  private byte[] update(double flow) {
    long now = System.currentTimeMillis() * 1_000_000;
    long lease = now / Loopback.QUICK.lease().toNanos();
    List<Message.Entry> entries = List.of(new Message.Entry(lease, 0, flow, 0.5, 0));
    return Wire.update(new Message("a", "b", Loopback.fingerprint(cluster), now, 0, entries));
  }

  /** Calls b, sends the frames, and returns how the call ends. */
  private CompletableFuture<Status> call(
      MethodDescriptor<byte[], byte[]> method, SslContext tls, List<byte[]> frames) {
    NettyChannelBuilder builder =
        NettyChannelBuilder.forAddress(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), net.port("b")));
    ManagedChannel channel =
        (tls == null ? builder.usePlaintext() : builder.sslContext(tls)).build();
    channels.add(channel);
    CompletableFuture<Status> ending = new CompletableFuture<>();
    ClientCall<byte[], byte[]> call = channel.newCall(method, CallOptions.DEFAULT);
    call.start(
        new ClientCall.Listener<>() {
          @Override
          public void onClose(Status status, Metadata trailers) {
            ending.complete(status);
          }
        },
        new Metadata());
    call.request(Integer.MAX_VALUE);
    frames.forEach(call::sendMessage);
    return ending.orTimeout(45, TimeUnit.SECONDS);
  }

  private Status ending(byte[]... frames) {
    return call(Wire.LINK, null, List.of(frames)).join();
  }

  /** Listens in b's place, and answers each call with the frames. */
  private void serve(SslContext tls, byte[]... frames) throws Exception {
    ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(Wire.service());
    service.addMethod(
        Wire.LINK,
        (call, headers) -> {
          calls.incrementAndGet();
          call.sendHeaders(new Metadata());
          List.of(frames).forEach(call::sendMessage);
          return new ServerCall.Listener<>() {};
        });
    server =
        NettyServerBuilder.forAddress(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), net.port("b")))
            .sslContext(tls)
            .addService(service.build())
            .build()
            .start();
  }

  /** The real neighbour can still link, and gets what the agent does not want. */
  private void assertGoesOn(Agent b) {
    b.setDemand(0);
    Agent a = net.start(cluster, "a");
    a.setDemand(1000);
    net.await("a grant", () -> a.share().amount() > 0.9 * Loopback.CAP);
  }

  @Test
  void badFramesAreRefusedAndCountedAndTheAgentGoesOn() {
    Agent b = net.start(cluster, "b");
    byte[] noise = {-1, -1, -1, 7};
    assertEquals("its first frame is no Hello", ending(noise).getDescription());
    assertEquals(Status.Code.PERMISSION_DENIED, ending(update(0)).getCode());
    assertEquals(2, Loopback.refused(b, "malformed"));

    byte[] hello = hello("a", "b");
    byte[] huge = new byte[Wire.LARGEST_FRAME + 1];
    assertFalse(ending(hello, noise, hello, update(Double.NaN), huge).isOk());
    net.awaitRefusals(b, "oversized", 1);
    assertEquals(5, Loopback.refused(b, "malformed"));
    assertEquals(1, net.notes("b: refusing 'a': a frame has more than 16384 bytes"));

    assertTrue(ending(hello("z\nforged line", "b")).getDescription().contains("no neighbour"));
    assertEquals(1, net.notes("b: refusing a caller: 'z\\?forged line' is no neighbour"));
    assertEquals(1, Loopback.refused(b, "stranger"));

    var newer = Wire.LINK.toBuilder().setFullMethodName("netrcd.agent.v2.Agent/Link").build();
    assertEquals(Status.Code.UNIMPLEMENTED, call(newer, null, List.of(hello)).join().getCode());
    assertEquals(1, net.notes("b: .* calls netrcd.agent.v2.*speaks netrcd.agent.v1"));
    assertGoesOn(b);
  }

  @Test
  void garbageAfterTheStartOfHttp2IsCounted() throws Exception {
    Agent b = net.start(cluster, "b");
    String preface = "PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n";
    String settings = "\0\0\0\4\0\0\0\0\0";
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), net.port("b"))) {
      socket
          .getOutputStream()
          .write((preface + settings + "x".repeat(99)).getBytes(StandardCharsets.US_ASCII));
    }
    net.awaitRefusals(b, "handshake", 1);
    assertGoesOn(b);
  }

  @Test
  void aFloodIsCutOff() {
    Agent b = net.start(cluster, "b");
    List<byte[]> frames = new ArrayList<>(List.of(hello("a", "b")));
    while (frames.size() < 30_000) {
      frames.add(update(0));
    }
    assertTrue(call(Wire.LINK, null, frames).join().getDescription().contains("far more messages"));
    assertEquals(1, Loopback.refused(b, "flood"));
    assertGoesOn(b);
  }

  @Test
  void aDiallerRefusesAnOversizedAnswer() throws Exception {
    serve(null, hello("b", "a"), new byte[Wire.LARGEST_FRAME + 1]);
    net.awaitRefusals(net.start(cluster, "a"), "oversized", 1);
  }

  @Test
  @Tag("slow")
  void aSilentStreamIsReplaced() throws Exception {
    serve(null, hello("b", "a"));
    net.start(cluster, "a");
    net.await("a second call", () -> calls.get() > 1);
  }

  @ParameterizedTest
  @CsvSource({
    "other,but its certificate names 'other'",
    "expired,expired on",
    "foreign,is not signed by the authority"
  })
  void aWrongCertificateIsRefusedInBothDirections(String fault, String words) throws Exception {
    TestAuthority ours = new TestAuthority(folder.resolve("ours"));
    Path tls = ours.issue("a", "b");
    TestAuthority signer = fault.equals("foreign") ? new TestAuthority(folder.resolve("x")) : ours;
    int lastDay = fault.equals("expired") ? -1 : 100;

    Path forged = signer.issue("peer", fault.equals("other") ? fault : "a", -2, lastDay);
    File certificate = forged.resolve("peer.crt").toFile();
    File key = forged.resolve("peer.key").toFile();
    Agent b = net.start(cluster, "b", agent -> agent.tls(tls));
    SslContext caller = trusting().keyManager(certificate, key).build();
    assertFalse(call(Wire.LINK, caller, List.of(hello("a", "b"), update(0))).join().isOk());
    net.awaitNote("b: refusing a caller: .*" + words);
    assertNothingTaken(b);
    b.close();

    signer.issue("peer", fault.equals("other") ? fault : "b", -2, lastDay);
    serve(GrpcSslContexts.forServer(certificate, key).build(), hello("b", "a"), update(0));
    Agent a = net.start(cluster, "a", agent -> agent.tls(tls));
    net.awaitNote("a: refusing 'b': .*" + words);
    assertNothingTaken(a);
  }

  @Test
  void aCallerWithNoCertificateIsRefused() throws Exception {
    Path tls = new TestAuthority(folder).issue("b");
    Agent b = net.start(cluster, "b", agent -> agent.tls(tls));
    assertFalse(
        call(Wire.LINK, trusting().build(), List.of(hello("a", "b"), update(0))).join().isOk());
    net.awaitRefusals(b, "handshake", 1);
    assertEquals(0, Loopback.metric(b.metrics(), "netrcd_messages_received_total"));
  }

  private static SslContextBuilder trusting() {
    return GrpcSslContexts.forClient().trustManager(InsecureTrustManagerFactory.INSTANCE);
  }

  private static void assertNothingTaken(Agent agent) {
    assertTrue(Loopback.refused(agent, "certificate") > 0);
    assertEquals(0, Loopback.metric(agent.metrics(), "netrcd_messages_received_total"));
  }
}
