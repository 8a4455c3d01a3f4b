package org.casement.signaling;

import java.util.List;

/**
 * One room's presence on a backend. A room calls it from one thread at a time, and gives it up if a
 * call throws or takes five seconds. While guests move from one to another, a room can have two on
 * the same backend; newcomers belong to the later one.
 */
public interface Rendezvous extends AutoCloseable {
  int LARGEST_MESSAGE = 60 * 1024;

  /**
   * The ways by which guests can come in right now, best first. Never empty. Where there are both
   * http and https pages, the user chooses.
   */
  List<Entrance> entrances();

  /** Other ways, which guests try in turn when they have lost theirs. Asked once. */
  default List<Entrance> fallbacks() {
    return List.of();
  }

  /**
   * The SHA-256 of the certificate behind this backend's own https entrances, for the host to read
   * out; else empty. It may take seconds, and is asked on a worker thread, only if the user wants
   * https.
   */
  default String fingerprint() throws SignalingException {
    return "";
  }

  /** Whether megabits a second are welcome, for guests to whom a picture finds no other path. */
  default boolean carriesPictures() {
    return false;
  }

  /** Lets guests find the room by these six digits, in place of any earlier ones. */
  void advertise(String shortCode);

  /** Sends up to {@link #LARGEST_MESSAGE} bytes, which nobody changes any more, or drops them. */
  void send(String guest, byte[] message);

  /** Frees what is held for a guest, after messages already sent have left. */
  void disconnect(String guest);

  @Override
  void close();
}
