package org.netrcd.agent.internal.monitor;

import io.prometheus.metrics.core.datapoints.CounterDataPoint;
import io.prometheus.metrics.core.datapoints.GaugeDataPoint;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.CounterWithCallback;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.core.metrics.GaugeWithCallback;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.DoubleSupplier;

/** One agent's Prometheus metrics. They have a registry of their own, so agents can share a JVM. */
public final class Metrics {
  public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

  private final PrometheusRegistry registry = new PrometheusRegistry();
  private final Counter refused =
      Counter.builder()
          .name("netrcd_refused")
          .help("Peers, messages and HTTP requests that were refused as faulty.")
          .labelNames("reason")
          .withoutExemplars()
          .register(registry);
  private final Gauge linked =
      Gauge.builder()
          .name("netrcd_neighbour_up")
          .help("1 while the link to this neighbour works.")
          .labelNames("neighbour")
          .withoutExemplars()
          .register(registry);

  public Metrics() {
    for (Fault reason : Fault.values()) {
      refused.initLabelValues(reason.label());
    }
  }

  /** Counts a refusal. */
  public void count(Fault reason) {
    refused.labelValues(reason.label()).inc();
  }

  /** Returns the gauge that says whether the link to a neighbour works. */
  public GaugeDataPoint neighbourUp(String neighbour) {
    return linked.labelValues(neighbour);
  }

  /** Adds a counter. */
  public CounterDataPoint counter(String name, String help) {
    return Counter.builder().name(name).help(help).withoutExemplars().register(registry);
  }

  /** Adds a counter that is kept elsewhere. */
  public void counter(String name, String help, DoubleSupplier value) {
    CounterWithCallback.builder()
        .name(name)
        .help(help)
        .callback(sample -> sample.call(value.getAsDouble()))
        .register(registry);
  }

  /** Adds a gauge. */
  public void gauge(String name, String help, DoubleSupplier value) {
    GaugeWithCallback.builder()
        .name(name)
        .help(help)
        .callback(sample -> sample.call(value.getAsDouble()))
        .register(registry);
  }

  /** Returns all metrics in Prometheus's text format. */
  public String text() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      PrometheusTextFormatWriter.create().write(out, registry.scrape());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
