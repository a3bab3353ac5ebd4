package org.netrcd.agent.internal.sockets;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ServerChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;

/** Closes new connections while a server has too many, which bounds its memory and open files. */
public final class ConnectionLimit extends ChannelInboundHandlerAdapter {
  private final int most;
  private final Runnable onRefusal;
  private int open;

  private ConnectionLimit(int most, Runnable onRefusal) {
    this.most = most;
    this.onRefusal = onRefusal;
  }

  /** Returns a source of limited listening sockets, for a server that has a single thread. */
  public static ChannelFactory<ServerChannel> of(int most, Runnable onRefusal) {
    return () -> {
      ServerChannel listening = new NioServerSocketChannel();
      listening.pipeline().addLast(new ConnectionLimit(most, onRefusal));
      return listening;
    };
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // Netty returns the same future, for chaining.
  public void channelRead(ChannelHandlerContext context, Object accepted) {
    Channel connection = (Channel) accepted;
    if (open >= most) {
      onRefusal.run();
      // It belongs to no event loop yet, so close() would fail.
      connection.unsafe().closeForcibly();
      return;
    }
    open++;
    connection.closeFuture().addListener(closed -> open--);
    context.fireChannelRead(connection);
  }
}
