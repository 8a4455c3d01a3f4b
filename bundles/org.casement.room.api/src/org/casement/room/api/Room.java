package org.casement.room.api;

import java.util.List;

/** A room that this process is in. It is an OSGi service from admission until it is left. */
public interface Room {
  LocalParticipant localParticipant();

  /** The others, in order of arrival. */
  List<RemoteParticipant> participants();

  void addListener(RoomListener listener);

  void removeListener(RoomListener listener);

  void setBandwidthProfile(BandwidthProfile profile);

  void setNetworkQualityVerbosity(Verbosity verbosity);

  /** Leaves the room. For its host, that ends it. */
  void disconnect();
}
