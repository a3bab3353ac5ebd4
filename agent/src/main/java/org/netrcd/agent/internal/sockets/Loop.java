package org.netrcd.agent.internal.sockets;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;

/** One daemon thread that serves sockets and timers, so that their state needs no locks. */
public final class Loop implements AutoCloseable {
  /** The longest wait for a loop that should have finished. */
  public static final long PATIENCE_SECONDS = 5;

  private final EventLoopGroup group;
  private final EventLoop thread;

  public Loop(String name) {
    group =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory(name, true), NioIoHandler.newFactory());
    thread = group.next();
  }

  /** Returns the loop as Netty and gRPC take it. */
  public EventLoop executor() {
    return thread;
  }

  /**
   * Runs a task on the loop after some seconds, unless it is cancelled or the loop closes first.
   */
  public Timer after(double seconds, Runnable task) {
    try {
      long nanos = (long) Math.ceil(seconds * 1e9);
      Future<?> scheduled = thread.schedule(() -> report(task), nanos, TimeUnit.NANOSECONDS);
      return () -> scheduled.cancel(false);
    } catch (RejectedExecutionException closed) {
      return Timer.NONE;
    }
  }

  /** A task that is waiting for its time. */
  public interface Timer {
    Timer NONE = () -> {};

    void cancel();
  }

  /** Runs a task, and shows any failure, which Netty would keep in a future that nobody reads. */
  private static void report(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      Thread current = Thread.currentThread();
      current.getUncaughtExceptionHandler().uncaughtException(current, e);
    }
  }

  /** Runs a task on the loop, and waits for it. */
  public void runAndWait(Runnable task) {
    if (thread.inEventLoop()) {
      task.run();
    } else {
      thread.submit(task).awaitUninterruptibly(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
  }

  /** Closes the loop's sockets and ends its thread. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // It is the termination future.
  public void close() {
    group.shutdownGracefully(0, PATIENCE_SECONDS, TimeUnit.SECONDS);
    if (!thread.inEventLoop()) {
      group.terminationFuture().awaitUninterruptibly(PATIENCE_SECONDS, TimeUnit.SECONDS);
    }
  }
}
