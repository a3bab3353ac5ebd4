package org.netrcd.bench;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/** A caller at each agent of a fleet, and the record of what they were admitted and promised. */
final class AgentCallers {
  private static final double POLL_SECONDS = 0.25;

  private final AgentFleet fleet;
  private final List<Thread> threads = new ArrayList<>();
  private final Queue<Admission> admissions = new ConcurrentLinkedQueue<>();
  private final Queue<Promise> promises = new ConcurrentLinkedQueue<>();
  private volatile double[] rates;
  private volatile boolean stopped;

  /** A call was admitted at some instant between these times. */
  private record Admission(double sent, double answered) {}

  private record Promise(int node, double share, double from, double until) {}

  /** Starts calls at random times, at these rates a second. */
  AgentCallers(AgentFleet fleet, double[] rates) {
    this.fleet = fleet;
    this.rates = rates;
    for (int node = 0; node < rates.length; node++) {
      int own = node;
      Thread thread = new Thread(() -> keepCalling(own));
      thread.setDaemon(true);
      thread.start();
      threads.add(thread);
    }
  }

  /** Returns Unix seconds, by the clock that the agents use too. */
  static double now() {
    Instant now = Instant.now();
    return (double) now.getEpochSecond() + now.getNano() / 1e9;
  }

  void setRates(double[] rates) {
    this.rates = rates;
  }

  private void keepCalling(int node) {
    SplittableRandom random = new SplittableRandom(node);
    while (!stopped) {
      try (AgentClient client = fleet.connect(node)) {
        call(node, client, random);
      } catch (IOException down) {
        LockSupport.parkNanos(100_000_000);
      }
    }
  }

  private void call(int node, AgentClient client, SplittableRandom random) throws IOException {
    double nextCall = now();
    double nextPoll = nextCall;
    while (!stopped) {
      double sent = now();
      if (sent >= nextPoll) {
        Map<String, Object> answer = client.get("/share?seconds=" + 2 * POLL_SECONDS);
        double share = AgentClient.number(answer, "share");
        promises.add(new Promise(node, share, now(), AgentClient.number(answer, "until")));
        nextPoll = sent + POLL_SECONDS;
      } else if (sent >= nextCall) {
        if (client.acquire()) {
          admissions.add(new Admission(sent, now()));
        }
        nextCall += random.nextExponential() / rates[node];
      } else {
        LockSupport.parkNanos((long) (1e9 * (Math.min(nextCall, nextPoll) - sent)));
      }
    }
  }

  void stop() throws InterruptedException {
    stopped = true;
    for (Thread thread : threads) {
      thread.join();
    }
  }

  /** Returns the calls admitted a second, since a time. */
  double admittedSince(double start) {
    return (double) admissions.stream().filter(call -> call.sent >= start).count()
        / (now() - start);
  }

  /**
   * Returns the most by which the calls admitted within any window passed the cap for that window.
   */
  double worstExcess(double cap) {
    Admission[] calls = admissions.toArray(Admission[]::new);
    Arrays.sort(calls, Comparator.comparingDouble(Admission::answered));
    double worst = 0;
    for (Admission first : calls) {
      int within = 0;
      for (Admission last : calls) {
        if (last.sent >= first.sent) {
          worst = Math.max(worst, ++within - cap * (last.answered - first.sent));
        }
      }
    }
    return worst;
  }

  /** Returns the largest sum, at any instant, of each agent's largest unexpired promise. */
  double mostPromised() {
    Promise[] all = promises.toArray(Promise[]::new);
    double most = 0;
    for (Promise latest : all) {
      double[] held = new double[rates.length];
      for (Promise promise : all) {
        if (promise.from <= latest.from && latest.from < promise.until) {
          held[promise.node] = Math.max(held[promise.node], promise.share);
        }
      }
      most = Math.max(most, Arrays.stream(held).sum());
    }
    return most;
  }
}
