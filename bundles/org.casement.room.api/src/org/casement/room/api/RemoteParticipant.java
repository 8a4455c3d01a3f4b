package org.casement.room.api;

import java.util.List;

/** A participant other than this process. */
public interface RemoteParticipant extends Participant {
  @Override
  List<RemotePublication> publications();

  void addListener(ParticipantListener listener);

  void removeListener(ParticipantListener listener);
}
