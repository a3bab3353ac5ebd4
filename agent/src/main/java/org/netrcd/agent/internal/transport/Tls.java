package org.netrcd.agent.internal.transport;

import io.grpc.netty.GrpcSslContexts;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;
import org.netrcd.agent.internal.sockets.Addresses;
import org.netrcd.core.InputException;

/** Mutual TLS 1.3 for the two ends of a link, by the JDK's own provider. */
record Tls(SslContext listening, SslContext dialling) {
  /** {@code onRefusal} is told why a caller's certificate was not accepted. */
  static Tls of(Credentials own, Consumer<String> onRefusal) {
    try {
      return new Tls(
          build(
              SslContextBuilder.forServer(own.key(), own.chain())
                  .clientAuth(ClientAuth.REQUIRE)
                  .trustManager(new PeerTrust(own.authorities(), onRefusal))),
          build(
              SslContextBuilder.forClient()
                  .keyManager(own.key(), own.chain())
                  .trustManager(new PeerTrust(own.authorities(), unused -> {}))));
    } catch (SSLException e) {
      throw new InputException("TLS cannot use " + own + ": " + Addresses.rootMessage(e), e);
    }
  }

  private static SslContext build(SslContextBuilder builder) throws SSLException {
    return GrpcSslContexts.configure(builder, SslProvider.JDK)
        .protocols("TLSv1.3")
        // A resumed session skips the check of the certificate, which may have expired since.
        .sessionTimeout(1)
        .build();
  }
}
