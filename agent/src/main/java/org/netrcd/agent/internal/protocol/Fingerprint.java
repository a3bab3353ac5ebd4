package org.netrcd.agent.internal.protocol;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.StringJoiner;
import org.netrcd.core.Member;
import org.netrcd.core.Network;
import org.netrcd.core.internal.problem.Require;

/**
 * The settings that all nodes must share, with the long ones as digests. The order of the rows in
 * the files does not change it, and nor do addresses and demands.
 *
 * @param lease in nanoseconds, as are the skew and the period
 * @param network a digest of the ids, the links and their capacities
 * @param sharing a digest of the weights or costs, and of the bounds
 */
public record Fingerprint(
    double cap, long lease, long skew, long period, long network, long bases, long sharing) {
  static Fingerprint of(Terms terms) {
    Network network = terms.network();
    Digest links = new Digest();
    Digest bases = new Digest();
    Digest sharing = new Digest();
    for (int node = 0; node < network.size(); node++) {
      links.add(network.id(node)).add(network.degree(node));
      for (int k = 0; k < network.degree(node); k++) {
        int other = network.neighbour(node, k);
        links.add(other).add(network.linkCapacity(node, other));
      }
      bases.add((double) terms.baseUnits(node) * terms.unit());
      Member member = terms.member(node);
      sharing.add(member.weight()).add(member.min()).add(member.max());
      // A cost may be the user's own class, so it is known only by its values.
      for (int k = 0; k <= 4 && member.cost().isPresent(); k++) {
        sharing.add(member.cost().get().gradient(terms.cap() * k * k / 16));
      }
    }
    return new Fingerprint(
        terms.cap(),
        terms.lease(),
        terms.skew(),
        terms.period(),
        links.value(),
        bases.value(),
        sharing.value());
  }

  /** Names what differs in another node's settings; empty if nothing does. */
  public String differences(Fingerprint other) {
    StringJoiner found = new StringJoiner("; ");
    boolean sameCap = Double.compare(cap, other.cap) == 0;
    if (!sameCap) {
      found.add("its cap is " + Require.text(other.cap) + ", not " + Require.text(cap));
    }
    compare(found, "lease", lease, other.lease);
    compare(found, "skew", skew, other.skew);
    compare(found, "period", period, other.period);
    if (network != other.network) {
      found.add("its network differs, in a node, a link or a capacity");
    } else if (sameCap) {
      // Another cap or other nodes change these digests too, so they would tell nothing more.
      if (bases != other.bases) {
        found.add("its bases differ");
      }
      if (sharing != other.sharing) {
        found.add("its weights, costs or bounds differ");
      }
    }
    return found.toString();
  }

  private static void compare(StringJoiner found, String name, long own, long other) {
    if (own != other) {
      found.add("its " + name + " is " + Nanos.text(other) + ", not " + Nanos.text(own));
    }
  }

  /** The first 64 bits of SHA-256. It guards against mistakes; peers are trusted. */
  private static final class Digest {
    private final MessageDigest sha;
    private final ByteBuffer number = ByteBuffer.allocate(Double.BYTES);

    Digest() {
      try {
        sha = MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new IllegalStateException("every Java platform has SHA-256", e);
      }
    }

    Digest add(double value) {
      // Adding 0 makes -0 the same as 0.
      sha.update(number.putDouble(0, value + 0.0).array());
      return this;
    }

    Digest add(String text) {
      add(text.length());
      sha.update(text.getBytes(StandardCharsets.UTF_8));
      return this;
    }

    long value() {
      return ByteBuffer.wrap(sha.digest()).getLong();
    }
  }
}
