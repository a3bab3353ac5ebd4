package org.netrcd.agent.internal.transport;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Attributes;
import io.grpc.Grpc;
import io.grpc.Status;
import java.security.cert.X509Certificate;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.agent.internal.protocol.Refusal;
import org.netrcd.agent.internal.sockets.Loop;
import org.netrcd.agent.internal.wire.Frame;
import org.netrcd.agent.internal.wire.Hello;

/**
 * One gRPC stream, at either end. The peer's first frame says who it is; once that is checked, its
 * updates go to the protocol. All of it runs on the transport's loop.
 */
final class Session {
  /** What a session needs of a gRPC call, whichever end made it. */
  interface Call {
    /** Returns whether a frame would leave now, and not wait in a queue. */
    boolean isReady();

    void send(byte[] frame);

    Attributes attributes();

    /** Ends the call. With {@code refused}, the peer is told why, and waits before it redials. */
    void close(boolean refused, String why);
  }

  private final Endpoint endpoint;
  private final Call call;

  /** The neighbour that was dialled; null if the peer called us. */
  private final @Nullable Neighbour dialled;

  private @Nullable Neighbour neighbour;
  private Hello hello = Hello.getDefaultInstance();
  private long heardAt = System.nanoTime();
  private Loop.Timer handshake = Loop.Timer.NONE;
  private boolean ended;

  Session(Endpoint endpoint, Call call, @Nullable Neighbour dialled) {
    this.endpoint = endpoint;
    this.call = call;
    this.dialled = dialled;
  }

  /** Starts the wait for the peer, and speaks first if this end dialled. */
  void start() {
    if (dialled != null) {
      greet(dialled);
    }
    // The first wait includes TLS's handshake, which is slow in a JVM that has just started.
    handshake = endpoint.loop.after(Endpoint.HANDSHAKE_SECONDS, this::checkHandshake);
  }

  /** Returns whether the peer has said who it is, and was believed. */
  boolean wasIdentified() {
    return neighbour != null;
  }

  boolean hasEnded() {
    return ended;
  }

  /** Sends a frame, or drops it if the peer is not keeping up: the next one replaces it anyway. */
  void send(byte[] frame) {
    if (!ended && call.isReady()) {
      call.send(frame);
      endpoint.countSent(frame.length);
    }
  }

  void receive(byte[] bytes) {
    if (ended) {
      return;
    }
    heardAt = System.nanoTime();
    Frame frame;
    try {
      frame = Frame.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      frame = Frame.getDefaultInstance();
    }
    Neighbour known = neighbour;
    if (known == null) {
      if (frame.hasHello()) {
        identify(frame.getHello());
      } else {
        refuse(Fault.MALFORMED, "its first frame is no Hello");
      }
    } else if (!known.admitsFrame()) {
      refuse(Fault.FLOOD, "it sends far more messages than the period asks for");
    } else if (!frame.hasUpdate()) {
      known.refuse(Fault.MALFORMED, "it sent a frame that is no Update");
    } else {
      endpoint.countReceived();
      Optional<Refusal> refusal = endpoint.inbox.apply(Wire.message(hello, frame.getUpdate()));
      // The stream stays open after a refusal, so the peer sees our settings and can say why too.
      refusal.ifPresentOrElse(why -> report(known, why), known::messageTaken);
    }
  }

  private void report(Neighbour known, Refusal refusal) {
    switch (refusal.reason()) {
      case STRANGER -> known.refuse(Fault.STRANGER, refusal.detail());
      case SETTINGS -> known.refuse(Fault.SETTINGS, refusal.detail());
      case CLOCK -> known.refuse(Fault.CLOCK, refusal.detail());
      case MALFORMED -> known.refuse(Fault.MALFORMED, refusal.detail());
      case STALE -> endpoint.metrics.count(Fault.STALE);
    }
  }

  private void identify(Hello first) {
    String claimed = "'" + Notes.printable(first.getSender()) + "'";
    Optional<X509Certificate> certificate = certificate();
    Neighbour found = endpoint.neighbours.get(first.getSender());
    if (endpoint.tls != null
        && certificate.filter(own -> PeerTrust.names(own).contains(first.getSender())).isEmpty()) {
      String names = certificate.map(PeerTrust::quotedNames).orElse("nobody");
      refuse(
          Fault.CERTIFICATE, "it claims to be " + claimed + ", but its certificate names " + names);
    } else if (dialled != null && found != dialled) {
      refuse(Fault.STRANGER, "the agent at its address is " + claimed);
    } else if (!first.getReceiver().equals(endpoint.id)) {
      refuse(
          Fault.STRANGER,
          "%s wants '%s', but the agent at this address is '%s'"
              .formatted(claimed, Notes.printable(first.getReceiver()), endpoint.id));
    } else if (found == null) {
      refuse(
          Fault.STRANGER,
          claimed + " is no neighbour of '" + endpoint.id + "'; do both have the same network?");
    } else if (!found.admitsFrame()) {
      refuse(Fault.FLOOD, claimed + " sends far more messages than the period asks for");
    } else {
      hello = first;
      neighbour = found;
      found.attach(this);
      if (dialled == null) {
        greet(found);
      }
    }
  }

  private void greet(Neighbour peer) {
    call.send(Wire.hello(endpoint.id, peer.id, endpoint.fingerprint));
  }

  private Optional<X509Certificate> certificate() {
    SSLSession tls = call.attributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION);
    try {
      return tls == null
          ? Optional.empty()
          : Optional.of((X509Certificate) tls.getPeerCertificates()[0]);
    } catch (SSLPeerUnverifiedException e) {
      return Optional.empty();
    }
  }

  private void checkHandshake() {
    if (!ended && neighbour == null) {
      if (dialled == null) {
        endpoint.metrics.count(Fault.HANDSHAKE);
      }
      end("it did not say who it is");
    }
  }

  /** Ends the stream if the peer has long been silent. TCP alone would wait for minutes. */
  void checkSilence() {
    if (System.nanoTime() - heardAt > endpoint.silence.toNanos()) {
      end("it has been silent for " + endpoint.silence.toSeconds() + " s");
    }
  }

  /** Refuses the peer if gRPC ended the stream over a frame, and returns whether it did. */
  boolean refuseUnreadable(Status status) {
    switch (status.getCode()) {
      case RESOURCE_EXHAUSTED ->
          refuse(Fault.OVERSIZED, "a frame has more than " + Wire.LARGEST_FRAME + " bytes");
      case INTERNAL -> refuse(Fault.MALFORMED, "its stream is not valid gRPC");
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Counts a fault, says why, and ends the stream. */
  void refuse(Fault fault, String why) {
    Neighbour peer = neighbour == null ? dialled : neighbour;
    if (peer == null) {
      endpoint.refuseCaller(fault, why);
    } else {
      peer.refuse(fault, why);
    }
    finish(true, why);
  }

  /** Ends the stream, if it has not ended. */
  void end(String why) {
    finish(false, why);
  }

  private void finish(boolean refused, String why) {
    if (!ended) {
      ended = true;
      handshake.cancel();
      if (neighbour != null) {
        neighbour.detach(this, why);
      }
      call.close(refused, why);
    }
  }
}
