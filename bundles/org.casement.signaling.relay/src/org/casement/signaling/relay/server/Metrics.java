package org.casement.signaling.relay.server;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;

/** Counts a relay's traffic, and writes its metrics in Prometheus's text format. */
final class Metrics {
  private final LongAdder frames = new LongAdder();
  private final LongAdder bytes = new LongAdder();

  void forwarded(byte[] frame) {
    frames.increment();
    bytes.add(frame.length);
  }

  String text(int rooms, int connections, boolean draining, Optional<Boolean> brokerConnected) {
    Runtime runtime = Runtime.getRuntime();
    return metric("casement_relay_rooms", "Rooms whose host is on this node.", rooms)
        + metric(
            "casement_relay_connections",
            "Open WebSockets of hosts, guests and lobbies.",
            connections)
        + metric(
            "casement_relay_frames_total", "Frames to and from this node's hosts.", frames.sum())
        + metric("casement_relay_frame_bytes_total", "The size of those frames.", bytes.sum())
        + metric(
            "casement_relay_draining", "1 while it is sending its clients away.", draining ? 1 : 0)
        + brokerConnected
            .map(
                up ->
                    metric(
                        "casement_relay_broker_connected",
                        "1 while it has its broker.",
                        up ? 1 : 0))
            .orElse("")
        + metric(
            "casement_relay_heap_bytes",
            "Java heap in use.",
            runtime.totalMemory() - runtime.freeMemory())
        + metric(
            "process_cpu_seconds_total",
            "User and system CPU time.",
            ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis()
                / 1_000.0);
  }

  private static String metric(String name, String help, Number value) {
    return "# HELP %1$s %2$s\n# TYPE %1$s %3$s\n%1$s %4$s\n"
        .formatted(name, help, name.endsWith("_total") ? "counter" : "gauge", value);
  }
}
