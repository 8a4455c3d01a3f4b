package org.casement.room;

import java.util.Optional;
import org.casement.picture.Demand;
import org.casement.transport.Connection;

/**
 * What stands behind a local track. By itself it is a data track. It belongs to the room's thread.
 */
interface Feeder {
  Feeder DATA = new Feeder() {};

  /** One subscriber's share. */
  interface Tap {
    /** In kbit/s: 0 for nothing, or {@link Allocator#UNLIMITED}. */
    void allow(int rate);

    /** From the transport's thread. */
    default void received(byte[] message) {}

    default Demand demand() {
      return Demand.NONE;
    }

    /** For how long the feeder has been encoding so far. */
    default long busyMillis() {
      return 0;
    }

    void close();
  }

  default String title() {
    return "Data";
  }

  default void start() {}

  default Tap attach(Connection connection) {
    throw new IllegalStateException("A data track has no lines.");
  }

  default Tap attachServer(Connection connection) {
    return attach(connection);
  }

  default void setEnabled(boolean enabled) {}

  /** Whether there is nothing to show for now. */
  default boolean isHidden() {
    return false;
  }

  /** A sentence, once the source has stopped. */
  default Optional<String> endedBecause() {
    return Optional.empty();
  }

  default void close() {}
}
