package org.netrcd.core;

/**
 * A setting that a message may advise. The library calls it by its method's name; a program with
 * its own names for the settings gives those to {@link ProblemReader#settingNames}. Later releases
 * may add settings.
 */
public enum Setting {
  /** The nodes file. */
  NODES("nodes"),
  /** The graph file's format. */
  FORMAT("format"),
  /** The columns of a link's two ends. */
  ENDS("ends"),
  /** The attribute that names a node. */
  NODE_KEY("nodeKey"),
  /** The roles of a nodes file's columns. */
  COLUMNS("columns"),
  /** Whether a graph in pieces is cut down to its largest. */
  LARGEST_COMPONENT("largestComponent"),
  /** The column or attribute of a link's cost. */
  LINK_COST("linkCost"),
  /** The column or attribute of a link's reliability. */
  LINK_RELIABILITY("linkReliability"),
  /** A total in place of a MATPOWER case's load. */
  TOTAL("caseLoad(false) and Problem.withTotal"),
  /** The value that stands for no link. */
  NO_LINK("noLink"),
  /** Whether a link that probabilities use and the network lacks is down. */
  MISSING_DOWN("DownLinks.read"),
  /** The column or attribute of a link's capacity. */
  LINK_CAPACITY("linkCapacity");

  /** How messages spell the settings. */
  @FunctionalInterface
  public interface Names {
    /** Spells a setting with a value, or alone if the value is empty. */
    String of(Setting setting, String value);
  }

  private final String method;

  Setting(String method) {
    this.method = method;
  }

  /** Spells this setting as the library does, with a value unless that is empty. */
  public String spelled(String value) {
    return "the setting " + method + (value.isEmpty() ? "" : " = " + value);
  }
}
