/** Live agents that share a cap with no coordinator. */
module org.netrcd.agent {
  requires transitive org.netrcd.core;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  requires org.netrcd.experiments;

  exports org.netrcd.agent;
}
