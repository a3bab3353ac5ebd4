package org.netrcd.bench;

import io.github.bucket4j.Bucket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.netrcd.agent.Agent;
import org.netrcd.agent.Cluster;
import org.netrcd.agent.Limiter;
import org.netrcd.agent.Timing;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** JMH benchmarks of an embedded agent's limiter, and of a Bucket4j bucket with a fixed rate. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH fills the fields.
public class AcquireBenchmark {
  /** Nearly every call is denied at the first rate, and admitted at the second. */
  @Param({"100", "1000000000"})
  public long cap;

  private Agent agent;
  private Limiter limiter;
  private Bucket bucket;

  /** Leaves the set-up to JMH. */
  public AcquireBenchmark() {}

  @Setup
  public void start() throws InterruptedException {
    // With no neighbours, nobody uses the address.
    List<Member> alone = List.of(Member.PLAIN.withAddress("127.0.0.1:1"));
    Timing timing = Timing.ofSeconds(0.1, 0.5, 0.05);
    Cluster cluster = Cluster.of(Network.of(List.of("a")), alone, (double) cap, timing);
    agent = Agent.of(cluster, "a").plaintext().listen("127.0.0.1:0").start();
    limiter = agent.limiter();
    while (!limiter.tryAcquire()) {
      Thread.sleep(10);
    }
    bucket =
        Bucket.builder()
            .addLimit(limit -> limit.capacity(cap).refillGreedy(cap, Duration.ofSeconds(1)))
            .build();
  }

  @TearDown
  public void stop() {
    agent.close();
  }

  @Benchmark
  public boolean agent() {
    return limiter.tryAcquire();
  }

  @Benchmark
  public boolean bucket() {
    return bucket.tryConsume(1);
  }
}
