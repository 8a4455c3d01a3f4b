package org.casement.room.api;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** This process in a room. */
public interface LocalParticipant extends Participant {
  @Override
  List<LocalPublication> publications();

  /** Fails with a {@link RefusedException} if the source does not open or the host refuses. */
  CompletableFuture<LocalPublication> publish(TrackRequest request);

  void askToPublish();
}
