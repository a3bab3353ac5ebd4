package org.netrcd.agent.internal.http;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.HttpServerExpectContinueHandler;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.function.Function;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Metrics;
import org.netrcd.agent.internal.sockets.Addresses;
import org.netrcd.agent.internal.sockets.ConnectionLimit;
import org.netrcd.agent.internal.sockets.Loop;

/**
 * A small HTTP/1.1 server on Netty, which gRPC brings anyway. It never blocks, so a slow client
 * holds up no other, and its thread is its own, so callers never hold up the protocol.
 */
public final class HttpServer implements AutoCloseable {
  private static final int MOST_CONNECTIONS = 4096;

  /** Longer than client libraries keep an idle connection, so they seldom meet a closing one. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Loop loop = new Loop("netrcd-http");
  private final InetSocketAddress address;

  /** Starts to serve the routes. */
  public HttpServer(InetSocketAddress address, Routes routes, Metrics metrics) {
    this(address, routes::answer, metrics, MOST_CONNECTIONS, PATIENCE);
  }

  HttpServer(
      InetSocketAddress address,
      Function<Request, Answer> routes,
      Metrics metrics,
      int mostConnections,
      Duration patience) {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loop.executor())
            .channelFactory(ConnectionLimit.of(mostConnections, () -> metrics.count(Fault.FLOOD)))
            .childOption(ChannelOption.TCP_NODELAY, true)
            .childHandler(
                new ChannelInitializer<Channel>() {
                  @Override
                  protected void initChannel(Channel channel) {
                    channel
                        .pipeline()
                        .addLast(
                            new HttpServerCodec(),
                            new HttpServerExpectContinueHandler(),
                            new HttpConnection(routes, metrics, patience));
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      loop.close();
      throw Addresses.cannotListen("HTTP", address, bound.cause());
    }
    this.address = (InetSocketAddress) bound.channel().localAddress();
  }

  /** Returns the address, with the port that the system chose if port 0 was asked for. */
  public InetSocketAddress address() {
    return address;
  }

  @Override
  public void close() {
    loop.close();
  }
}
