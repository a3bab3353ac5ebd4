package org.netrcd.agent.internal.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.netrcd.agent.internal.protocol.Message.Entry;
import org.netrcd.agent.internal.protocol.Refusal.Reason;
import org.netrcd.core.Costs;
import org.netrcd.core.InputException;
import org.netrcd.core.Member;
import org.netrcd.core.Network;

/** Two or three nodes on a path a - b - c, driven by hand. */
class NodeTest {
  private static final long SECOND = Nanos.SECOND;
  private static final long PERIOD = SECOND / 10;
  private static final long LEASE = 5 * SECOND;
  private static final long SKEW = SECOND / 20;

  /** The start of a lease, in the year 2027. */
  private static final long START = 360_000_000 * LEASE;

  private static final Network PATH = Network.of(List.of("a", "b", "c"), 0, 1, 1, 2);
  private static final List<Member> MEMBERS =
      List.of(Member.PLAIN, Member.PLAIN.withDemand(96), Member.PLAIN);
  private static final Terms TERMS = terms(PATH, MEMBERS);

  private long now = START + SECOND;
  private Node a = Node.neverRunBefore(TERMS, "a", now);
  private Node b = Node.neverRunBefore(TERMS, "b", now);

  private static Terms terms(Network network, List<Member> members) {
    return new Terms(network, members, 96, PERIOD, LEASE, SKEW);
  }

  /** Lets a and b talk for a time, while c is down. */
  private void talk(long time) {
    for (long end = now + time; now < end; now += PERIOD / 4) {
      a.tick(now, message -> b.receive(message, now));
      b.tick(now, message -> a.receive(message, now));
    }
  }

  private Message fromA(Entry... entries) {
    return new Message("a", "b", TERMS.fingerprint(), now, 0, List.of(entries));
  }

  private void assertRefused(Message message, Reason reason, String words) {
    double before = b.share(now);
    Refusal refusal = b.receive(message, now).orElseThrow();
    assertEquals(reason, refusal.reason(), refusal.detail());
    assertTrue(refusal.detail().contains(words), refusal.detail());
    assertEquals(before, b.share(now));
  }

  @Test
  void aNeighbourLendsItsBaseButTheBaseOfOneThatIsDownGoesUnused() {
    talk(20 * SECOND);
    assertEquals(64, b.share(now), 1e-6);
    assertEquals(0, a.share(now), 1e-6);
  }

  @Test
  void thePriceIsTheScarcityOrTheMarginalCost() {
    talk(20 * SECOND);
    assertEquals(32.0 / 64, a.price(), 1e-6);
    b.demand(1);
    talk(20 * SECOND);
    assertEquals(0, a.price());
    Member steep = Member.PLAIN.withCost(Costs.quadratic(3, 5, 0));
    Terms costs =
        terms(PATH, List.of(steep, Member.PLAIN.withCost(Costs.quadratic(1, 5, 0)), steep));
    a = Node.neverRunBefore(costs, "a", now);
    b = Node.neverRunBefore(costs, "b", now);
    talk(30 * SECOND);
    assertEquals(2 * 3 * 16 + 5, b.price(), 1e-3);
  }

  @Test
  void aLoanEndsWithinTwoLeasesOfTheLastMessage() {
    talk(20 * SECOND);
    assertEquals(64, b.share(START + 6 * LEASE - SKEW - 1), 1e-3);
    assertEquals(32, b.share(START + 6 * LEASE - SKEW));
  }

  @Test
  void nothingIsLentInALeaseThatTheNeighbourHasNotSpokenOf() {
    talk(4 * LEASE - SECOND);
    for (long end = now + 2 * SECOND; now < end; now += PERIOD) {
      a.tick(now, lost -> {});
    }
    assertEquals(32, a.share(START + 5 * LEASE + SECOND));
  }

  @Test
  void aNodeThatStartsHoldsNothingInThisLeaseAndTheNext() {
    Node node = Node.start(TERMS, "b", START + LEASE - 2 * SKEW - 1);
    assertEquals(START + 2 * LEASE + SKEW, node.readyAt());
    assertEquals(0, node.promise(node.readyAt() - 1, SECOND).share());
    assertEquals(0, node.share(node.readyAt() - 1));
    assertEquals(32, node.share(node.readyAt()));
    assertEquals(
        START + 3 * LEASE + SKEW, Node.start(TERMS, "b", START + LEASE - 2 * SKEW).readyAt());
  }

  @Test
  void aPromiseIsKeptUntilItEndsAndNoLonger() {
    a.demand(96);
    talk(20 * SECOND);
    Promise promise = a.promise(now, 2 * SECOND);
    assertEquals(32, promise.share(), 1e-6);
    assertEquals(now + 2 * SECOND, promise.until());
    a.demand(0);
    talk(2 * SECOND);
    assertTrue(a.share(now) >= promise.share());
    talk(SECOND / 2);
    assertEquals(0, a.share(now), 0.1);
  }

  @Test
  void aPromiseEndsWithTheNextLease() {
    assertEquals(START + 2 * LEASE - SKEW - 1, a.promise(now, Long.MAX_VALUE).until());
  }

  @Test
  void aRepeatedOrOvertakenGrantCountsOnce() {
    long lease = now / LEASE;
    long eight = TERMS.units(8);
    Message first = fromA(new Entry(lease, eight, 0, 0, 0));
    now++;
    Message second = fromA(new Entry(lease, 2 * eight, 0, 0, 0));
    assertEquals(Optional.empty(), b.receive(second, now));
    assertRefused(second, Reason.STALE, "repeat");
    assertRefused(first, Reason.STALE, "later one");
    now++;
    assertEquals(Optional.empty(), b.receive(fromA(new Entry(lease, eight, 0, 0, 0)), now));
    assertEquals(48, b.share(now));
    Message old = new Message("c", "b", TERMS.fingerprint(), now - 2 * LEASE, 0, List.of());
    assertRefused(old, Reason.STALE, "lease old");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1e300})
  void aWildNumberIsRefused(double number) {
    long lease = now / LEASE;
    Entry good = new Entry(lease, 1000, 0, 0, 0);
    assertRefused(fromA(good, new Entry(lease + 1, 0, number, 0, 0)), Reason.MALFORMED, "flow");
    assertRefused(fromA(good, new Entry(lease + 1, 0, 0, number, 0)), Reason.MALFORMED, "price");
    assertRefused(
        fromA(good, new Entry(lease + 1, 0, 0, 0, number)), Reason.MALFORMED, "saturation");
    assertEquals(Optional.empty(), b.receive(fromA(good), now));
  }

  @Test
  void anImpossibleGrantOrLeaseIsRefused() {
    long lease = now / LEASE;
    Entry good = new Entry(lease, 0, 0, 0, 0);
    assertRefused(fromA(new Entry(lease, -1, 0, 0, 0)), Reason.MALFORMED, "negative");
    assertRefused(fromA(new Entry(lease, TERMS.units(96) + 1, 0, 0, 0)), Reason.MALFORMED, "above");
    assertRefused(fromA(new Entry(lease, Long.MAX_VALUE, 0, 0, 0)), Reason.MALFORMED, "above");
    assertRefused(fromA(good, good), Reason.MALFORMED, "out of turn");
    for (long other : List.of(lease - 1, lease + 2, Long.MAX_VALUE, Long.MIN_VALUE)) {
      assertRefused(fromA(new Entry(other, 0, 0, 0, 0)), Reason.MALFORMED, "out of turn");
    }
  }

  @Test
  void theLargestNumbersThatAreTakenDoNoLastingHarm() {
    talk(20 * SECOND);
    long lease = now / LEASE;
    Message wild =
        fromA(new Entry(lease, 0, 9e10, -1e9, 0), new Entry(lease + 1, 0, 9e10, -1e9, 0));
    assertEquals(Optional.empty(), b.receive(wild, now));
    a.demand(16);
    talk(4 * LEASE);
    assertEquals(48, b.share(now), 0.01);
  }

  @Test
  void aStrangerIsRefused() {
    Fingerprint same = TERMS.fingerprint();
    assertRefused(new Message("z", "b", same, now, 0, List.of()), Reason.STRANGER, "no neighbour");
    assertRefused(new Message("b", "b", same, now, 0, List.of()), Reason.STRANGER, "no neighbour");
    assertRefused(new Message("a", "c", same, now, 0, List.of()), Reason.STRANGER, "is for 'c'");
  }

  @Test
  void eachSettingThatDiffersIsNamed() {
    List<Member> based =
        List.of(Member.PLAIN.withBase(96), Member.PLAIN.withBase(0), Member.PLAIN.withBase(0));
    Map.of(
            "its cap is 100, not 96",
            new Terms(PATH, MEMBERS, 100, PERIOD, LEASE, SKEW),
            "its lease is 2.5 s, not 5 s",
            new Terms(PATH, MEMBERS, 96, PERIOD, LEASE / 2, SKEW),
            "its skew is 0 s, not 0.05 s",
            new Terms(PATH, MEMBERS, 96, PERIOD, LEASE, 0),
            "its period is 1 s, not 0.1 s",
            new Terms(PATH, MEMBERS, 96, SECOND, LEASE, SKEW),
            "its bases differ",
            terms(PATH, based),
            "its network differs",
            terms(Network.complete(PATH.ids()), MEMBERS),
            "or a capacity",
            terms(PATH.withLinkCapacities((i, j) -> 5), MEMBERS),
            "its weights",
            terms(PATH, List.of(Member.PLAIN.withWeight(2), Member.PLAIN, Member.PLAIN)))
        .forEach(
            (words, other) ->
                assertRefused(
                    new Message("a", "b", other.fingerprint(), now, 0, List.of()),
                    Reason.SETTINGS,
                    words));
  }

  @Test
  void basesCanBeChangedOneNodeAtATimeIfThoseThatFallGoFirst() {
    assertEquals(96, peakWhileRestarting("a", "b", "c"));
    assertTrue(peakWhileRestarting("c", "b", "a") > 96);
  }

  /** Moves from equal bases to 8, 24 and 64. The last node waits until the others hold theirs. */
  private double peakWhileRestarting(String... order) {
    Member greedy = Member.PLAIN.withDemand(96);
    Terms changed =
        terms(PATH, List.of(Member.PLAIN.withBase(8), greedy.withBase(24), greedy.withBase(64)));
    Map<String, Node> nodes = new TreeMap<>();
    PATH.ids().forEach(id -> nodes.put(id, Node.neverRunBefore(TERMS, id, now)));
    List<Integer> steps = List.of(200, 210, 800);
    double peak = 0;
    for (int step = 0; step < 1400; step++, now += PERIOD / 4) {
      if (steps.contains(step)) {
        String id = order[steps.indexOf(step)];
        nodes.put(id, Node.start(changed, id, now));
      }
      nodes
          .values()
          .forEach(node -> node.tick(now, sent -> nodes.get(sent.to()).receive(sent, now)));
      peak = Math.max(peak, nodes.values().stream().mapToDouble(node -> node.share(now)).sum());
    }
    return peak;
  }

  @Test
  void theOrderOfRowsAndDemandsAndAddressesAreNoSettings() {
    Network shuffled = Network.of(List.of("b", "c", "a"), 1, 0, 2, 0);
    List<Member> others =
        List.of(Member.PLAIN.withAddress("b:1"), Member.PLAIN.withDemand(7), Member.PLAIN);
    assertEquals(TERMS.fingerprint(), terms(shuffled, others).fingerprint());
  }

  @Test
  void clocksThatAreTooFarApartAreRefusedAtBothEndsUntilOneIsSet() {
    long ahead = 3600 * SECOND;
    a = Node.neverRunBefore(TERMS, "a", now + ahead);
    a.tick(now + ahead, message -> assertRefused(message, Reason.CLOCK, "3600 s ahead of"));
    List<String> told = new ArrayList<>();
    b.tick(now, message -> told.add(a.receive(message, now + ahead).orElseThrow().detail()));
    assertTrue(told.get(0).contains("clock is at least 3600 s behind"), told.get(0));
    assertEquals(0, a.share(now), "a clock that is set back counts as a restart");
    talk(4 * LEASE);
    assertEquals(64, b.share(now), 0.01);
  }

  @Test
  void clocksWithinTheSkewAreNotRefused() {
    Message early = new Message("a", "b", TERMS.fingerprint(), now + 2 * SKEW, 0, List.of());
    assertEquals(Optional.empty(), b.receive(early, now));
    for (long sentAt : List.of(now + 2 * SKEW + 1, Long.MAX_VALUE)) {
      Message message = new Message("a", "b", TERMS.fingerprint(), sentAt, 0, List.of());
      assertRefused(message, Reason.CLOCK, "ahead");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, -1, Double.NEGATIVE_INFINITY})
  void aBadDemandIsRefusedAndTheOldOneKept(double demand) {
    assertThrows(InputException.class, () -> b.demand(demand));
    assertEquals(96, b.demand());
  }

  @Test
  void aLinkCarriesAtMostOneMessageAPeriodHoweverDemandSwings() {
    int[] sent = {0};
    for (int step = 0; step < 10_000; step++, now += PERIOD / 10) {
      a.demand(step % 7 * 16);
      a.tick(now, message -> sent[0] += b.receive(message, now).isEmpty() ? 1 : 0);
      b.tick(now, message -> a.receive(message, now));
    }
    assertTrue(sent[0] > 900 && sent[0] <= 1001, "sent " + sent[0]);
  }

  @Test
  void memoryDoesNotGrow() throws IllegalAccessException {
    talk(4 * LEASE);
    long before = size(b, new IdentityHashMap<>());
    for (int step = 0; step < 1000; step++) {
      b.demand(step % 50);
      b.promise(now, step * SECOND / 100);
      b.receive(new Message("z" + step, "b", TERMS.fingerprint(), now, 0, List.of()), now);
      talk(SECOND);
    }
    assertEquals(before, size(b, new IdentityHashMap<>()));
  }

  /** Counts the objects and array elements that can be reached from a root. */
  private static long size(Object root, Map<Object, Object> seen) throws IllegalAccessException {
    if (root == null || seen.put(root, root) != null) {
      return 0;
    }
    List<Object> parts = new ArrayList<>();
    if (root instanceof Object[] array) {
      parts.addAll(Arrays.asList(array));
    } else if (root.getClass().isArray()) {
      return Array.getLength(root);
    } else if (root instanceof Map<?, ?> map) {
      parts.addAll(map.values());
    } else if (root instanceof Iterable<?> items) {
      items.forEach(parts::add);
    } else if (root.getClass().getName().startsWith("org.netrcd.")) {
      for (Field field : root.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          field.setAccessible(true);
          parts.add(field.get(root));
        }
      }
    }
    long size = 1;
    for (Object part : parts) {
      size += size(part, seen);
    }
    return size;
  }
}
