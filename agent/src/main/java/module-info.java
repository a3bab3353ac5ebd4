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
  requires io.netty.common;
  requires io.netty.handler;
  requires io.netty.transport;
  requires io.prometheus.metrics.core;
  requires io.prometheus.metrics.model;
  requires io.prometheus.writer.text;
  requires java.naming;
  requires org.apache.commons.rng.api;
  requires org.apache.commons.rng.core;
  // gRPC and its Guava need these two, and have no descriptors in which to say so.
  requires com.google.common.util.concurrent.internal;
  requires io.netty.codec.http2;

  exports org.netrcd.agent;
}
