/** Networks, costs, path distributions, the descent and the file formats. */
module org.netrcd.core {
  requires transitive org.jspecify;
  requires com.fasterxml.jackson.core;
  requires java.xml;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.apache.commons.numbers.core;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.apache.commons.rng.sampling;
  requires org.apache.commons.text;
  requires org.dhatim.fastexcel.reader;

  exports org.netrcd.core;
  exports org.netrcd.core.internal to
      org.netrcd.agent,
      org.netrcd.sdp,
      org.netrcd.experiments;
  exports org.netrcd.core.internal.admm to
      org.netrcd.agent,
      org.netrcd.sdp;
  exports org.netrcd.core.internal.descent to
      org.netrcd.sdp,
      org.netrcd.experiments;
  exports org.netrcd.core.internal.formats to
      org.netrcd.experiments;
  exports org.netrcd.core.internal.graphs to
      org.netrcd.agent,
      org.netrcd.sdp,
      org.netrcd.experiments;
  exports org.netrcd.core.internal.io to
      org.netrcd.agent,
      org.netrcd.sdp,
      org.netrcd.experiments;
  exports org.netrcd.core.internal.optimality to
      org.netrcd.agent,
      org.netrcd.experiments;
  exports org.netrcd.core.internal.paths to
      org.netrcd.sdp,
      org.netrcd.experiments;
  exports org.netrcd.core.internal.problem to
      org.netrcd.agent,
      org.netrcd.experiments;
}
