import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.netrcd.agent.Agent;
import org.netrcd.agent.Cluster;
import org.netrcd.agent.Timing;
import org.netrcd.core.Member;
import org.netrcd.core.Network;

/** Embeds two agents, given their certificates. The one with callers must borrow from the other. */
public class TwoAgents {
  public static void main(String[] args) throws Exception {
    Network pair = Network.of(List.of("a", "b"), 0, 1);
    Cluster cluster =
        Cluster.of(pair, List.of(member(), member()), 100, Timing.ofSeconds(0.05, 0.5, 0.01));
    try (Agent a = Agent.of(cluster, "a").tls(Path.of(args[0])).http("127.0.0.1:0").start();
        Agent b = Agent.of(cluster, "b").tls(Path.of(args[0])).start()) {
      for (int call = 0; !a.limiter().tryAcquire() || a.share().amount() < 90; call++) {
        if (call > 60_000) {
          throw new AssertionError(a.metrics() + b.metrics());
        }
        Thread.sleep(1);
      }
      URI metrics = URI.create("http://" + a.httpAddress().orElseThrow() + "/metrics");
      byte[] text = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream().readAllBytes();
      if (!new String(text, "UTF-8").contains("netrcd_neighbour_up{neighbour=\"b\"} 1")) {
        throw new AssertionError(a.metrics());
      }
    }
  }

  private static Member member() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      return Member.PLAIN.withAddress("127.0.0.1:" + free.getLocalPort());
    }
  }
}
