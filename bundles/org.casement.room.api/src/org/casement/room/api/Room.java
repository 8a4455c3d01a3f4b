package org.casement.room.api;

import java.util.List;
import java.util.Optional;

/**
 * A room that this process hosts or has joined. It is registered as an OSGi service from admission
 * until this process leaves.
 */
public interface Room {
  LocalParticipant localParticipant();

  /**
   * Returns the other participants, in order of arrival. In a large room, a guest sees only the
   * first 30 and those who take an active part, as by publishing.
   */
  List<RemoteParticipant> participants();

  /**
   * Returns the number of participants, including the local one. In a large room, a guest's count
   * can be off by 5%.
   */
  int size();

  /**
   * Returns the name of the media server (SFU) that tracks pass through, if any. That server can
   * see and hear them.
   */
  Optional<String> mediaServer();

  void addListener(RoomListener listener);

  void removeListener(RoomListener listener);

  void setBandwidthProfile(BandwidthProfile profile);

  void setNetworkQualityVerbosity(Verbosity verbosity);

  /** Leaves the room. If this process is the host, the room ends for everyone. */
  void disconnect();

  /**
   * Returns the other participants' offers, oldest first.
   *
   * @since 1.2
   */
  default List<RemoteOffer> offers() {
    return List.of();
  }
}
