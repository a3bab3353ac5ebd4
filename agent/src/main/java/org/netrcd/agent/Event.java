package org.netrcd.agent;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.netrcd.agent.internal.simulation.EventsFile;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.problem.Require;

/**
 * Something that happens to a cluster in a {@link Simulation}.
 *
 * @param time in seconds from the start
 * @param other the other end of a link that is cut or healed; else empty
 * @param value the new demand; else 0
 */
public record Event(double time, Kind kind, String node, String other, double value) {
  /** What happens. */
  public enum Kind {
    /** A node's demand changes, whether it is up or down. */
    DEMAND,
    /** A node stops, and loses its memory. */
    CRASH,
    /** A node starts afresh. If it was up, it crashes first. */
    RESTART,
    /** A link loses every message from now on. */
    CUT,
    /** A link works again. */
    HEAL
  }

  /** Refuses a time or a demand that is negative or NaN with an {@link InputException}. */
  public Event {
    Require.notNegative("time", time);
    Require.check(value >= 0, "a demand", "0 or more", value);
  }

  /** Returns a change of a node's demand. */
  public static Event demand(double time, String node, double value) {
    return new Event(time, Kind.DEMAND, node, "", value);
  }

  /** Returns the crash of a node. */
  public static Event crash(double time, String node) {
    return new Event(time, Kind.CRASH, node, "", 0);
  }

  /** Returns the restart of a node. */
  public static Event restart(double time, String node) {
    return new Event(time, Kind.RESTART, node, "", 0);
  }

  /** Returns the cut of the link between two nodes. */
  public static Event cut(double time, String node, String other) {
    return new Event(time, Kind.CUT, node, other, 0);
  }

  /** Returns the repair of the link between two nodes. */
  public static Event heal(double time, String node, String other) {
    return new Event(time, Kind.HEAL, node, other, 0);
  }

  /**
   * Reads a table {@code time,event,node,other,value}, whose rows may be in any order of time.
   *
   * @param notes takes a note for whatever is skipped or assumed
   */
  public static List<Event> read(Path file, Network network, Consumer<String> notes) {
    return EventsFile.read(file, network, notes);
  }
}
