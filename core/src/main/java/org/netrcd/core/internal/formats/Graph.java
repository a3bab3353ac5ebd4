package org.netrcd.core.internal.formats;

import java.io.Reader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.GraphFile;
import org.netrcd.core.GraphFormat;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Cells;
import org.netrcd.core.internal.io.Ids;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Limits;
import org.netrcd.core.internal.io.Lines;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Sample;
import org.netrcd.core.internal.io.TextRows;
import org.netrcd.core.internal.power.PowerCase;

/** A graph as a file gives it, with repeats and loops, and the line where each node first shows. */
public final class Graph implements GraphFile {
  /** The least that a node and a link take in memory while the network is built. */
  private static final double NODE_BYTES = Ids.BYTES_EACH + 12;

  private static final double LINK_BYTES = 24;

  private final InputFile file;
  private final GraphSettings settings;
  private final boolean onTrial;
  private final long nodeLimit = Limits.NODES.value();
  private final long linkLimit = Limits.LINKS.value();
  private @Nullable Sample sample;
  private LinkAttributes attributes;
  private NodeNames names;
  private Ids ids = new Ids();
  private int[] lines = new int[16];
  private int[] ends = new int[16];
  private int endCount;
  private int seen;
  private String format = "";
  private String hint = "";
  private boolean confirmed;
  private boolean numbered;
  private @Nullable PowerCase powerCase;

  Graph(InputFile file, GraphSettings settings) {
    this(file, settings, null, false);
  }

  Graph(InputFile file, GraphSettings settings, @Nullable Sample sample, boolean onTrial) {
    this.file = file;
    this.settings = settings;
    this.sample = sample;
    this.onTrial = onTrial;
    attributes = new LinkAttributes(file, settings);
    names = new NodeNames(file, settings.nodeKey());
  }

  Graph readAs(GraphFormat chosen) {
    format = chosen.name();
    chosen.read(this);
    return this;
  }

  /** Forgets all that was read of a marked file, to read it in another way. */
  void restart() {
    file.rewind();
    attributes = new LinkAttributes(file, settings);
    names = new NodeNames(file, settings.nodeKey());
    ids = new Ids();
    endCount = 0;
    seen = 0;
    hint = "";
  }

  /** Ends the reading that was chosen: only now do the user's settings count against a file. */
  void finish() {
    BitSet dropped = attributes.finish(this);
    int kept = dropped.isEmpty() ? links() : dropped.nextSetBit(0);
    for (int link = dropped.nextClearBit(kept);
        link < links();
        link = dropped.nextClearBit(link + 1)) {
      System.arraycopy(ends, 2 * link, ends, 2 * kept, 2);
      attributes.move(link, kept++);
    }
    endCount = 2 * kept;
    ids = names.settle(ids, lines, numbered);
  }

  @Override
  public Reader text() {
    return file.asReader();
  }

  @Override
  public void addNode(String id, Map<String, String> values, long line) {
    int node = node(id, line);
    values.forEach((key, value) -> names.offer(node, key, value));
  }

  @Override
  public void addLink(String source, String target, Map<String, String> values, long line) {
    values.forEach((key, value) -> attributes.offer(key, value, line));
    link(node(source, line), node(target, line), line);
  }

  @Override
  public void note(String text) {
    file.note(text);
  }

  @Override
  public InputException error(long line, String cause) {
    return file.error(line, cause);
  }

  public InputFile file() {
    return file;
  }

  GraphSettings settings() {
    return settings;
  }

  Sample sample() {
    if (sample == null) {
      sample = Sample.of(file);
    }
    return sample;
  }

  /** Returns the file's rows, cut as those of its sample are. */
  TextRows rows() {
    return new TextRows(new Lines(file), new Cells(sample().separator(), true), "#%");
  }

  /** Returns whether the format is being tried, with neither the user nor the name to vouch. */
  boolean isOnTrial() {
    return onTrial;
  }

  /**
   * Records that the file checks itself under this reading, beyond what chance would give. No other
   * reading is then tried, even if this one ends in a refusal.
   */
  void confirm() {
    confirmed = true;
  }

  boolean isConfirmed() {
    return confirmed;
  }

  public String format() {
    return format;
  }

  public boolean isEdgeTable() {
    return format.equals(EdgeListFormat.PLAIN.name())
        || format.equals(EdgeListFormat.COUNTED.name());
  }

  void format(String name) {
    format = name;
  }

  LinkAttributes attributes() {
    return attributes;
  }

  /** Returns each column or link attribute, with what it was read as. */
  public Map<String, String> roles() {
    return attributes.roles();
  }

  NodeNames names() {
    return names;
  }

  public Ids ids() {
    return ids;
  }

  /** Gives the nodes other ids, in the same order. */
  public void rename(Ids others) {
    ids = others;
  }

  public int lineOf(int node) {
    return lines[node];
  }

  /** Returns what to add to a message about pieces or strangers, if a misreading is likely. */
  public String hint() {
    return hint;
  }

  public void hint(String text) {
    hint = text;
  }

  /** Returns the case that the graph came from, if it is a power grid's. */
  public @Nullable PowerCase powerCase() {
    return powerCase;
  }

  void powerCase(PowerCase power) {
    powerCase = power;
  }

  /** Refuses so many nodes and links, if they are past a limit or could never fit in memory. */
  void requireRoom(long nodes, long links, long line) {
    if (nodes > nodeLimit || links > linkLimit) {
      Limits passed = nodes > nodeLimit ? Limits.NODES : Limits.LINKS;
      throw file.error(line, passed.passed("at least " + (nodes > nodeLimit ? nodes : links)));
    }
    double bytes = (double) nodes * NODE_BYTES + (double) links * LINK_BYTES;
    if (!Limits.fitsInMemory(bytes)) {
      throw file.error(line, Limits.memory(nodes + " nodes and " + links + " links", bytes));
    }
  }

  /** Makes 1 to n the nodes, in a format that only counts them. */
  void numberNodes(long n, long line) {
    requireRoom(n, links(), line);
    numbered = true;
    ids = Ids.counting((int) n);
    lines = new int[Math.max(16, ids.size())];
    seen = ids.size();
    Arrays.fill(lines, (int) Math.min(line, Integer.MAX_VALUE));
  }

  /** Returns whether the file only counts its nodes. */
  public boolean isNumbered() {
    return numbered;
  }

  /** Returns an id's number, adding the node if it is new. */
  int node(String id, long line) {
    return seen(ids.intern(id), line);
  }

  /** Records where a node that was just looked up in {@link #ids} shows. */
  int seen(int node, long line) {
    if (node == seen) {
      requireRoom(seen + 1L, links(), line);
      if (seen == lines.length) {
        lines = Arrays.copyOf(lines, seen + seen / 2);
      }
      lines[seen++] = (int) Math.min(line, Integer.MAX_VALUE);
    }
    return node;
  }

  /** Adds a link with the attributes just offered, unless they put it out of service. */
  void link(int a, int b, long line) {
    if (!attributes.accept(links(), a == b, line)) {
      return;
    }
    requireRoom(seen, links() + 1L, line);
    if (endCount == ends.length) {
      ends = Arrays.copyOf(ends, (int) Math.min(2 * linkLimit, endCount + 2L * (endCount / 4)));
    }
    ends[endCount++] = a;
    ends[endCount++] = b;
  }

  /** Returns the number of links so far, repeats and loops included. */
  public int links() {
    return endCount / 2;
  }

  public int end(int link, int side) {
    return ends[2 * link + side];
  }

  int loops() {
    int loops = 0;
    for (int k = 0; k < endCount; k += 2) {
      loops += ends[k] == ends[k + 1] ? 1 : 0;
    }
    return loops;
  }

  /** Gives node i the number {@code numbers[i]} among new ids; -1 drops a node with no link. */
  void renumber(int[] numbers, Ids others) {
    int[] moved = new int[Math.max(16, others.size())];
    for (int node = seen - 1; node >= 0; node--) {
      if (numbers[node] >= 0) {
        moved[numbers[node]] = lines[node];
      }
    }
    for (int k = 0; k < endCount; k++) {
      ends[k] = numbers[ends[k]];
    }
    names.renumber(numbers);
    lines = moved;
    ids = others;
    seen = others.size();
  }

  /** Returns the links so far, merged, with no notes and no attributes. */
  Network merged() {
    return Network.of(ids, Arrays.copyOf(ends, endCount));
  }

  boolean hasSameLinks(Graph other) {
    Network theirs = other.merged();
    if (ids.size() != theirs.size()
        || ids.countIn(other.ids) < ids.size()
        || merged().links() != theirs.links()) {
      return false;
    }
    for (int k = 0; k < endCount; k += 2) {
      if (ends[k] != ends[k + 1]
          && !theirs.linked(other.ids.find(ids, ends[k]), other.ids.find(ids, ends[k + 1]))) {
        return false;
      }
    }
    return true;
  }

  /** Builds the network, numbered as the file has it. */
  public Network toNetwork() {
    return toNetwork(ids, null);
  }

  /** Builds the network on other ids, among which node i is {@code numbers[i]}. */
  public Network toNetwork(List<String> others, int @Nullable [] numbers) {
    if (others.isEmpty()) {
      throw new InputException(file.name() + ": the file has no nodes and no links");
    }
    int[] renumbered = Arrays.copyOf(ends, endCount);
    for (int k = 0; numbers != null && k < endCount; k++) {
      renumbered[k] = numbers[ends[k]];
    }
    Network network = attributes.onto(Network.of(others, renumbered), renumbered);
    int loops = loops();
    long repeats = links() - loops - network.links();
    StringJoiner changes = new StringJoiner(" and ");
    if (repeats > 0 && (!confirmed || repeats != network.links())) {
      changes.add(
          "merged "
              + Messages.count(repeats, "repeated link")
              + (attributes.isNamed() ? ", keeping the least cost over reliability" : ""));
    }
    if (loops > 0) {
      changes.add("dropped " + Messages.count(loops, "self-loop"));
    }
    if (changes.length() > 0) {
      file.note(changes.toString());
    }
    return network;
  }
}
