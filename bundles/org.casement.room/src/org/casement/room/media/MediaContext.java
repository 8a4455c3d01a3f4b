package org.casement.room.media;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.casement.room.loop.RoomLoop;
import org.casement.room.protocol.Message;

/**
 * The room's thread, hub and media devices, which all of a participant's tracks share.
 *
 * @param hub sends a message to the hub; only for the room's thread
 * @param endpoints this participant's open connections, by their ids
 */
public record MediaContext(
    RoomLoop loop,
    Consumer<Message> hub,
    MediaDevices devices,
    Map<Integer, PeerEndpoint> endpoints) {
  public MediaContext(RoomLoop loop, Consumer<Message> hub, MediaDevices devices) {
    this(loop, hub, devices, new HashMap<>());
  }

  /** Sends a message to the hub from any thread. */
  public void post(Message message) {
    loop.post(() -> hub.accept(message));
  }
}
