package org.casement.room.media;

import java.util.concurrent.CompletableFuture;
import org.casement.room.api.TrackRequest;
import org.casement.room.model.RoomException;
import org.casement.transport.Connection;
import org.casement.transport.ConnectionListener;
import org.casement.transport.Ice;
import org.casement.transport.Role;

/** Opens a participant's sources, connections and audio output. Tests replace it with fakes. */
public interface MediaDevices {
  /** Opens the source of a video or audio track. Fails with a {@link RoomException}. */
  CompletableFuture<TrackSource> open(TrackRequest request);

  Connection connect(Role role, Ice ice, ConnectionListener listener);

  /** Starts a player for one remote audio track. The caller closes it. */
  AudioPlayer newAudioPlayer();
}
