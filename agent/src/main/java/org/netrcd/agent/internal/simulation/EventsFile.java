package org.netrcd.agent.internal.simulation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.netrcd.agent.Event;
import org.netrcd.agent.Event.Kind;
import org.netrcd.core.InputException;
import org.netrcd.core.Network;
import org.netrcd.core.internal.io.Messages;
import org.netrcd.core.internal.io.Table;

/** Reads a table {@code time,event,node,other,value}. The last two columns may be absent. */
public final class EventsFile {
  private static final List<String> COLUMNS = List.of("time", "event", "node", "other", "value");

  private static final Pattern SHEET_ERROR = Pattern.compile("#N/A|#[A-Z/0]+[!?]");

  private final Table table;
  private final Network network;
  private final int time;
  private final int event;
  private final int node;
  private final int other;
  private final int value;

  private EventsFile(Table table, Network network) {
    this.table = table;
    this.network = network;
    time = table.column("time");
    event = table.column("event");
    node = table.column("node");
    other = table.column("other");
    value = table.column("value");
  }

  public static List<Event> read(Path file, Network network, Consumer<String> notes) {
    try (Table table = Table.open(file, notes, "time", "event", "node")) {
      List<String> ignored = new ArrayList<>(table.header().spelled());
      ignored.removeIf(name -> name.isEmpty() || COLUMNS.contains(name.toLowerCase(Locale.ROOT)));
      if (!ignored.isEmpty()) {
        table.file().note("ignored the columns " + Messages.listed(ignored));
      }
      // A row that starts with a spreadsheet's error, or with an id such as #7, is no comment.
      table.keepMarkedRows(
          row -> SHEET_ERROR.matcher(row.text(0)).matches() || network.indexOf(row.text(0)) >= 0);
      EventsFile rows = new EventsFile(table, network);
      List<Event> events = new ArrayList<>();
      while (table.next()) {
        events.add(rows.row());
      }
      return List.copyOf(events);
    }
  }

  private Event row() {
    Kind kind = kind();
    boolean ofLink = kind == Kind.CUT || kind == Kind.HEAL;
    requireCell(other, "other", ofLink);
    requireCell(value, "value", kind == Kind.DEMAND);
    double when = table.number(time);
    String first = id(node);
    String second = ofLink ? id(other) : "";
    double demand = kind == Kind.DEMAND ? table.number(value) : 0;
    try {
      return checked(new Event(when, kind, first, second, demand), network);
    } catch (InputException e) {
      throw table.error(String.valueOf(e.getMessage()));
    }
  }

  private Kind kind() {
    for (Kind kind : Kind.values()) {
      if (table.holds(event, kind.name())) {
        return kind;
      }
    }
    throw table.error(
        event,
        Messages.quoted(table.text(event)) + " is not one of demand, crash, restart, cut and heal");
  }

  private void requireCell(int column, String name, boolean needed) {
    String subject = "the event " + Messages.quoted(table.text(event));
    if (needed && column < 0) {
      throw table.error(subject + " needs the column " + name);
    }
    if (!needed && column >= 0 && !table.isEmpty(column) && !isMissing(column)) {
      throw table.error(column, subject + " takes no " + name + "; leave the cell empty");
    }
  }

  /** R and NumPy write these words for an empty cell. */
  private boolean isMissing(int column) {
    return table.holds(column, "NA") || table.holds(column, "NaN");
  }

  /** pandas writes whole ids as 7.0 in a column that has empty cells. */
  private String id(int column) {
    String id = table.text(column);
    String whole = id.replaceFirst("^(-?\\d+)[.,]0+$", "$1");
    return network.indexOf(id) < 0 && network.indexOf(whole) >= 0 ? whole : id;
  }

  /** Refuses an event at a node or a link that the network does not have. */
  public static Event checked(Event event, Network network) {
    int first = find(event.node(), network);
    if ((event.kind() == Kind.CUT || event.kind() == Kind.HEAL)
        && !network.linked(first, find(event.other(), network))) {
      throw new InputException(
          "no link joins "
              + Messages.quoted(event.node())
              + " and "
              + Messages.quoted(event.other()));
    }
    return event;
  }

  private static int find(String id, Network network) {
    int node = network.indexOf(id);
    if (node < 0) {
      throw new InputException("node " + Messages.quoted(id) + " is not in the network");
    }
    return node;
  }
}
