package org.casement.room.protocol;

import java.util.Optional;
import org.casement.transport.Ice;

/**
 * Tells one end of a subscription how to connect to the other.
 *
 * @param tunnel whether to go through the signaling channel instead of a transport
 * @param ice the servers for a transport to use
 * @param forwarded whether the other end is a media server
 * @param audio whether a forwarded track is audio
 * @param serverEnd present if the receiver is the media server. That is driven from the host's own
 *     process, so this is never encoded
 */
public record ConnectionParameters(
    int id,
    boolean tunnel,
    Optional<Ice> ice,
    boolean forwarded,
    boolean audio,
    Optional<ServerEnd> serverEnd) {
  /**
   * What a media server needs to know of a connection.
   *
   * @param participant who is at the other end
   * @param sourceId for a subscriber, the id of the publisher's connection to the server
   */
  public record ServerEnd(String participant, int sourceId) {}

  /** For a connection that already exists, and for a data track, which has none. */
  public static ConnectionParameters idOnly(int id) {
    return new ConnectionParameters(id, false, Optional.empty(), false, false, Optional.empty());
  }

  public static ConnectionParameters tunnelled(int id) {
    return new ConnectionParameters(id, true, Optional.empty(), false, false, Optional.empty());
  }

  public static ConnectionParameters direct(int id, Ice ice) {
    return new ConnectionParameters(id, false, Optional.of(ice), false, false, Optional.empty());
  }

  public static ConnectionParameters toServer(int id, Ice ice, boolean audio) {
    return new ConnectionParameters(id, false, Optional.of(ice), true, audio, Optional.empty());
  }

  public static ConnectionParameters atServer(int id, ServerEnd end) {
    return new ConnectionParameters(id, false, Optional.empty(), false, false, Optional.of(end));
  }

  /** For a stream, whose sender chooses among the routes that it is given. */
  public static ConnectionParameters ofStream(int id, Optional<Ice> ice, boolean tunnel) {
    return new ConnectionParameters(id, tunnel, ice, false, false, Optional.empty());
  }
}
