package org.casement.transport.webrtc;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Keeps extra connections from using up the UDP ports that subscriptions need. They exist only
 * while all connections together take at most half of the range. It runs on the engine's thread.
 */
final class PortBudget {
  /** Each extra connection also costs memory, keep-alives and perhaps a TURN allocation. */
  static final int MAX_EXTRAS = 100;

  /** Closes an extra connection. */
  interface Extra {
    void close();
  }

  private final Deque<Extra> extras = new ArrayDeque<>();
  private int subscriptions;

  /** Counts a subscription's own connection, and closes extra ones to make room for it. */
  void addSubscription(PortRange ports) {
    subscriptions++;
    while (!extras.isEmpty() && room(ports) < 0) {
      extras.removeLast().close();
    }
  }

  void removeSubscription() {
    subscriptions--;
  }

  boolean hasRoom(PortRange ports) {
    return extras.size() < MAX_EXTRAS && room(ports) > 0;
  }

  /**
   * Whether a stream may have a connection. Pictures and sound keep the other half of the range.
   */
  boolean hasRoomForData(PortRange ports) {
    return ports.first() == 0 || subscriptions < half(ports);
  }

  void add(Extra extra) {
    extras.add(extra);
  }

  void remove(Extra extra) {
    extras.remove(extra);
  }

  private int room(PortRange ports) {
    return ports.first() == 0 ? Integer.MAX_VALUE : half(ports) - subscriptions - extras.size();
  }

  private static int half(PortRange ports) {
    return (ports.last() - ports.first() + 1) / 2;
  }
}
