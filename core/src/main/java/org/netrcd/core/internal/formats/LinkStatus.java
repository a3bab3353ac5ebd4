package org.netrcd.core.internal.formats;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.netrcd.core.Setting;
import org.netrcd.core.internal.formats.ServiceFlag.Reading;
import org.netrcd.core.internal.io.InputFile;
import org.netrcd.core.internal.io.Messages;

/** Reads whether links are in service, and counts those that are not. */
final class LinkStatus {
  /** That the next link is open or closed, and how its attribute says so. */
  private record Position(LinkGroup group, String name, String text) {}

  private final InputFile file;
  private final NoLink given;
  private final Map<String, ServiceFlag> flags = new HashMap<>();
  private final LinkGroup open = new LinkGroup();
  private final LinkGroup closed = new LinkGroup();
  private @Nullable Position position;
  private boolean givenIsSeen;
  private boolean off;
  private long leftOut;
  private String firstLeftOut = "";
  private long unclear;
  private String firstUnclear = "";

  LinkStatus(InputFile file, NoLink given) {
    this.file = file;
    this.given = given;
  }

  /** Records an attribute's name, and returns whether it can put a link out of service. */
  boolean wants(String name) {
    if (given.isOf(name)) {
      givenIsSeen = true;
      if (given.isNone()) {
        return false;
      }
    }
    return flags.computeIfAbsent(name, ServiceFlag::named) != null || given.isOf(name);
  }

  /** Offers an attribute of the next link, whose name {@link #wants} has seen. */
  void offer(String name, String text, long line) {
    ServiceFlag flag = flags.get(name);
    boolean named = given.isOf(name);
    Reading reading =
        named && given.matches(text) ? Reading.OFF : flag == null ? Reading.ON : flag.read(text);
    if (reading == Reading.OFF) {
      firstLeftOut = leftOut == 0 && !off ? LinkGroup.place(name, text, line) : firstLeftOut;
      off = true;
    } else if (reading == Reading.UNCLEAR) {
      if (unclear++ == 0) {
        firstUnclear =
            LinkGroup.place(name, text, line)
                + "; to leave such links out, give "
                + leavingOut(name, text);
      }
    } else if (reading != Reading.ON && !(named && settlesPositions(flag))) {
      position = new Position(reading == Reading.OPEN ? open : closed, name, text);
    }
  }

  /** Returns whether the user has said which of open and closed is out of service. */
  private boolean settlesPositions(@Nullable ServiceFlag flag) {
    Reading reading = flag == null ? Reading.UNCLEAR : flag.read(given.value());
    return reading == Reading.OPEN || reading == Reading.CLOSED;
  }

  /** Returns whether the link is in service as far as is known yet, and moves on to the next. */
  boolean take(int link, long line) {
    boolean on = !off;
    if (on && position != null) {
      position.group().add(link, position.name(), position.text(), line);
    }
    leftOut += off ? 1 : 0;
    off = false;
    position = null;
    return on;
  }

  /** Returns whether the user named an attribute that no link has. */
  boolean lacksGiven() {
    return !given.attribute().isEmpty() && !givenIsSeen;
  }

  /** Notes what was left out, and adds to the dropped links those that are open, or closed. */
  void finish(int links, BitSet dropped) {
    if (leftOut > 0) {
      noteLeftOut(leftOut, firstLeftOut);
    }
    if (unclear > 0) {
      file.note(
          "kept "
              + Messages.count(unclear, "link")
              + " whose status is neither on nor off: "
              + firstUnclear);
    }
    boolean likeRoads = closedIsOff(links);
    LinkGroup out = likeRoads ? closed : open;
    LinkGroup in = likeRoads ? open : closed;
    if (out.size() > 0) {
      out.addTo(dropped);
      noteLeftOut(
          out.size(),
          out.place() + (in.size() == 0 ? "" : "; for the opposite, give " + leavingOut(in)));
    }
  }

  /**
   * A closed switch conducts, and a closed road does not. Most of a network is in service, so what
   * two thirds of the links are is taken for that. Failing that, a status is read as a switch's.
   */
  private boolean closedIsOff(int links) {
    ServiceFlag flag = flags.get(closed.attribute());
    boolean byName = flag == ServiceFlag.CLOSED || flag == ServiceFlag.OPEN;
    if (3L * open.size() >= 2L * links) {
      return true;
    }
    if (3L * closed.size() >= 2L * links || !byName) {
      return false;
    }
    if (open.size() == 0) {
      return true;
    }
    throw file.error(
        closed.line(),
        Messages.quoted(closed.attribute())
            + " does not tell which links are in service: a closed switch is, and a closed road is"
            + " not; give "
            + leavingOut(open)
            + " or "
            + leavingOut(closed));
  }

  private String leavingOut(LinkGroup group) {
    return leavingOut(group.attribute(), group.value());
  }

  private String leavingOut(String name, String text) {
    return file.setting(Setting.NO_LINK, Messages.shown(name + "=" + text));
  }

  private void noteLeftOut(long count, String place) {
    file.note("left out " + Messages.count(count, "link") + " not in service: " + place);
  }
}
