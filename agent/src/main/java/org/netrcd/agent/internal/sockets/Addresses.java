package org.netrcd.agent.internal.sockets;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.netrcd.agent.internal.monitor.Notes;
import org.netrcd.core.InputException;

/** Addresses of the form HOST:PORT, and the messages for those that cannot be used. */
public final class Addresses {
  private static final Pattern FORM =
      Pattern.compile("(?:\\[([\\p{XDigit}:.]+(?:%[\\w.-]+)?)]|([\\w.-]+)):(\\d{1,5})");
  private static final int LAST_PORT = 65_535;

  private Addresses() {}

  /** Reads an address without looking up its host. {@code what} names it in a refusal. */
  public static InetSocketAddress parse(String text, String what) {
    Matcher parts = FORM.matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(3)) > LAST_PORT) {
      throw new InputException(
          "%s must be HOST:PORT, such as 127.0.0.1:7000 or [::1]:7000, but it is '%s'"
              .formatted(what, Notes.printable(text)));
    }
    return InetSocketAddress.createUnresolved(
        parts.group(parts.group(1) == null ? 2 : 1), Integer.parseInt(parts.group(3)));
  }

  /** Looks up the host of an address to listen on. */
  public static InetSocketAddress resolve(InetSocketAddress address, String what) {
    try {
      return new InetSocketAddress(
          InetAddress.getByName(address.getHostString()), address.getPort());
    } catch (UnknownHostException e) {
      throw new InputException(what + " is " + text(address) + ", but that host is unknown", e);
    }
  }

  /** Writes an address as HOST:PORT. */
  public static String text(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }

  /** Explains why a server could not start. {@code whom} is what it was to listen for. */
  public static InputException cannotListen(
      String whom, InetSocketAddress address, Throwable failure) {
    String cause = rootMessage(failure);
    String lower = cause.toLowerCase(Locale.ROOT);
    if (lower.contains("in use")) {
      cause = "the port is in use, perhaps by another agent";
    } else if (lower.contains("assign requested address")) {
      cause = "that is not an address of this machine";
      cause += whom.equals("neighbours") ? "; behind a NAT or in a container, see --listen" : "";
    }
    return new InputException(
        "cannot listen for " + whom + " on " + text(address) + ": " + cause, failure);
  }

  /** Returns the message of the innermost cause, which is the system's own. */
  public static String rootMessage(Throwable failure) {
    Throwable cause = failure.getCause();
    if (cause != null) {
      return rootMessage(cause);
    }
    String message = failure.getMessage();
    return message == null ? failure.getClass().getSimpleName() : Notes.printable(message);
  }
}
