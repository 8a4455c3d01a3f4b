package org.casement.room.media;

import java.util.Optional;
import org.casement.picture.Demand;
import org.casement.room.protocol.Message;
import org.casement.transport.Connection;

/**
 * Supplies a local track's media, on the room's thread. The defaults suit a data track, which has
 * none.
 */
public interface TrackSource {
  TrackSource DATA = new TrackSource() {};

  /** The source's stream to one subscriber. */
  interface Output {
    /**
     * Caps the stream, in kbit/s. 0 stops it, and {@link Message.Serve#UNLIMITED} lifts the cap.
     */
    void setRate(int rate);

    /** Takes a message from the subscriber, on the transport's thread. */
    default void received(byte[] message) {}

    /** Takes a probe from the subscriber, on the transport's thread. */
    default void probed(byte[] probe) {}

    /** How much the stream has to send, for measuring the network's quality. */
    default Demand demand() {
      return Demand.NONE;
    }

    /** The total time spent encoding so far. */
    default long busyMillis() {
      return 0;
    }

    void close();
  }

  default String title() {
    return "Data";
  }

  default void start() {}

  /** Starts a stream over a subscriber's connection. */
  default Output attach(Connection connection) {
    throw new IllegalStateException("A data track has no connections.");
  }

  /** Starts a stream to a media server, which takes video only. */
  default Output attachMediaServer(Connection connection) {
    return attach(connection);
  }

  default void setEnabled(boolean enabled) {}

  /** Whether there is nothing to show for now. */
  default boolean isHidden() {
    return false;
  }

  /** A sentence for the user, once the source has stopped for good. */
  default Optional<String> endedBecause() {
    return Optional.empty();
  }

  default void close() {}
}
