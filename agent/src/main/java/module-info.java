/** Live agents that share a cap with no coordinator. */
module org.netrcd.agent {
  requires transitive org.netrcd.core;
  requires com.fasterxml.jackson.core;
  requires com.google.protobuf;
  requires io.github.bucket4j.core;
  requires io.grpc;
  requires io.grpc.netty;
  requires io.netty.buffer;
  requires io.netty.codec;
  requires io.netty.codec.http;
  // gRPC needs this, and has no descriptor in which to say so.
  requires io.netty.codec.http2;
  requires io.netty.common;
  requires io.netty.handler;
  requires io.netty.transport;
  requires io.prometheus.metrics.core;
  requires io.prometheus.metrics.model;
  requires io.prometheus.writer.text;
  requires java.naming;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;

  exports org.netrcd.agent;
}
