package org.casement.signaling;

import java.util.List;

/**
 * A room's signaling endpoint on one backend. Like a server socket, it is where guests find the
 * host; it sends to each guest, and reports what they send to a {@link RendezvousListener}.
 *
 * <p>The room calls it from one thread at a time, and abandons it if a call throws or takes five
 * seconds. The room closes it, once.
 *
 * <p>While guests migrate from one rendezvous to another, a room can have two on the same backend.
 * New guests must then go to the newer one.
 */
public interface Rendezvous extends AutoCloseable {
  /** The maximum size of a signaling message, in bytes. */
  int LARGEST_MESSAGE = 60 * 1024;

  /**
   * Returns the addresses at which guests can reach the room at this moment, best first. The list
   * is never empty. If it has both http and https pages, the user chooses.
   */
  List<Entrance> entrances();

  /**
   * Returns other addresses, which a guest tries in turn after losing its connection. Casement
   * calls this once.
   */
  default List<Entrance> fallbacks() {
    return List.of();
  }

  /**
   * Returns the SHA-256 fingerprint of the certificate with which this backend itself serves https,
   * or else an empty string. The host reads it out for guests to compare. Casement calls this on a
   * worker thread, and only if the user wants https, so it may take seconds.
   */
  default String fingerprint() throws SignalingException {
    return "";
  }

  /**
   * Returns whether this backend can carry megabits a second. If so, media is tunnelled through it
   * for guests who have no direct or TURN route.
   */
  default boolean carriesPictures() {
    return false;
  }

  /**
   * Returns whether the viewer at the entrances is known to read compact links. If not, people are
   * shown the longer form, which every viewer reads.
   *
   * @since 1.1
   */
  default boolean readsCompactLinks() {
    return false;
  }

  /**
   * Returns whether the viewer at the entrances is a set of files on a static site, which has no
   * page at the path of a short code. Short links then have the code in their fragment.
   *
   * @since 1.2
   */
  default boolean hasStaticPage() {
    return false;
  }

  /** Lets guests find the room by this six-digit code, which replaces any earlier code. */
  void advertise(String shortCode);

  /**
   * Sends a message to one guest. The backend may drop it.
   *
   * @param guest an id that was given to {@link RendezvousListener#received}
   * @param message at most {@link #LARGEST_MESSAGE} bytes; neither side changes the array
   *     afterwards
   */
  void send(String guest, byte[] message);

  /**
   * Closes a guest's connection and frees its resources, after flushing what has been sent to it.
   */
  void disconnect(String guest);

  @Override
  void close();
}
