package org.casement.room.api;

import java.util.List;
import java.util.Optional;

/** A room that this process is in. It is an OSGi service from admission until it is left. */
public interface Room {
  LocalParticipant localParticipant();

  /**
   * The others, in order of arrival. Of a crowd, a guest knows only the first 30 and those who take
   * part.
   */
  List<RemoteParticipant> participants();

  /**
   * How many are in the room, this participant included. In a crowd, a guest's count can be 5% off.
   */
  int size();

  /** The name of the media server that tracks pass through, which can see them. */
  Optional<String> mediaServer();

  void addListener(RoomListener listener);

  void removeListener(RoomListener listener);

  void setBandwidthProfile(BandwidthProfile profile);

  void setNetworkQualityVerbosity(Verbosity verbosity);

  /** Leaves the room. For its host, that ends it. */
  void disconnect();
}
