package org.netrcd.agent.internal.http;

import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.netrcd.agent.internal.monitor.Fault;
import org.netrcd.agent.internal.monitor.Metrics;

/** Answers one client's requests, and drops a client that is too slow or sends too much. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing follows the closing of a connection.
final class HttpConnection extends SimpleChannelInboundHandler<HttpObject> {
  static final int LARGEST_BODY = 1024;

  private final Function<Request, Answer> routes;
  private final Metrics metrics;
  private final long patienceNanos;
  private final StringBuilder body = new StringBuilder();
  private @Nullable HttpRequest head;
  private @Nullable Future<?> timer;
  private long lastAnswer = System.nanoTime();
  private boolean closing;

  HttpConnection(Function<Request, Answer> routes, Metrics metrics, Duration patience) {
    this.routes = routes;
    this.metrics = metrics;
    this.patienceNanos = patience.toNanos();
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    checkPace(context);
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    if (timer != null) {
      timer.cancel(false);
    }
  }

  /** Only a whole request restarts the wait, so a trickle of bytes keeps no connection open. */
  private void checkPace(ChannelHandlerContext context) {
    long left = lastAnswer + patienceNanos - System.nanoTime();
    if (left > 0) {
      timer = context.executor().schedule(() -> checkPace(context), left, TimeUnit.NANOSECONDS);
      return;
    }
    if (head != null) {
      metrics.count(Fault.REQUEST);
    }
    context.close();
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
    if (closing) {
      return;
    }
    if (!context.channel().isWritable()) {
      // The client sends requests and reads no answers, which would pile up here.
      metrics.count(Fault.FLOOD);
      closing = true;
      context.close();
    } else if (part.decoderResult().isFailure()) {
      refuse(context, Fault.REQUEST, Answer.error(400, "the request is malformed or too long"));
    } else if (isOversized(part)) {
      String why = "a body may have at most " + LARGEST_BODY + " bytes";
      refuse(context, Fault.OVERSIZED, Answer.error(413, why));
    } else {
      collect(context, part);
    }
  }

  private boolean isOversized(HttpObject part) {
    return (part instanceof HttpRequest request
            && HttpUtil.getContentLength(request, 0L) > LARGEST_BODY)
        || (part instanceof HttpContent piece
            && body.length() + piece.content().readableBytes() > LARGEST_BODY);
  }

  private void collect(ChannelHandlerContext context, HttpObject part) {
    if (part instanceof HttpRequest request) {
      head = request;
    }
    if (part instanceof HttpContent piece) {
      body.append(piece.content().toString(StandardCharsets.ISO_8859_1));
    }
    HttpRequest whole = head;
    if (part instanceof LastHttpContent && whole != null) {
      Request request;
      try {
        QueryStringDecoder target = new QueryStringDecoder(whole.uri());
        request =
            new Request(whole.method().name(), target.path(), target.parameters(), body.toString());
      } catch (IllegalArgumentException e) {
        refuse(context, Fault.REQUEST, Answer.error(400, "the request's target is malformed"));
        return;
      }
      head = null;
      body.setLength(0);
      send(context, routes.apply(request), whole.protocolVersion(), HttpUtil.isKeepAlive(whole));
    }
  }

  private void refuse(ChannelHandlerContext context, Fault reason, Answer answer) {
    metrics.count(reason);
    send(context, answer, HttpVersion.HTTP_1_1, false);
  }

  private void send(
      ChannelHandlerContext context, Answer answer, HttpVersion version, boolean keepAlive) {
    FullHttpResponse response =
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1,
            HttpResponseStatus.valueOf(answer.status()),
            Unpooled.wrappedBuffer(answer.body().getBytes(StandardCharsets.UTF_8)));
    answer.headers().forEach(response.headers()::set);
    response.headers().set(HttpHeaderNames.CACHE_CONTROL, "no-store");
    HttpUtil.setContentLength(response, response.content().readableBytes());
    if (!keepAlive || !version.isKeepAliveDefault()) {
      response.headers().set(HttpHeaderNames.CONNECTION, keepAlive ? "keep-alive" : "close");
    }
    lastAnswer = System.nanoTime();
    ChannelFuture written = context.writeAndFlush(response);
    if (!keepAlive) {
      closing = true;
      written.addListener(ChannelFutureListener.CLOSE);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    context.close();
    if (!(cause instanceof IOException)) {
      context.fireExceptionCaught(cause);
    }
  }
}
