package org.casement.room.api;

import java.util.List;

/** Someone else in the room. */
public interface RemoteParticipant extends Participant {
  @Override
  List<RemotePublication> publications();

  void addListener(ParticipantListener listener);

  void removeListener(ParticipantListener listener);
}
