package org.casement.room.hub;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.casement.room.api.ConnectOptions;
import org.casement.room.api.Priority;
import org.casement.room.api.TrackKind;
import org.casement.room.model.ParticipantInfo;
import org.casement.room.model.TrackInfo;
import org.casement.room.model.TrackState;
import org.casement.room.participant.RoomModel;
import org.casement.room.protocol.Message;
import org.casement.room.protocol.MessageCodec;

/**
 * Sends each line of the input to the hub, as a guest without permission to publish, and to a
 * guest's model, as the host. Nothing may throw, and the guest must gain nothing.
 */
public final class MessageFuzzer {
  private MessageFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    var room = new SimulatedRoom(1);
    Message.Join join = Message.Join.of(new ConnectOptions("Someone"), "");
    room.hub.join(ParticipantInfo.HOST, "Host", true, join);
    room.hub.receive(
        ParticipantInfo.HOST,
        new Message.Publish(
            new TrackInfo(
                "host.t1", TrackKind.VIDEO, "Track", Priority.STANDARD, TrackState.LIVE, false, ""),
            true));
    room.hub.join("g1", "Guest", false, join);
    RoomModel model = room.join("g2", false, new ConnectOptions("Other")).model;
    for (String line : new String(input, ISO_8859_1).split("\n", 0)) {
      for (Message message : MessageCodec.decode(line.getBytes(ISO_8859_1))) {
        room.hub.receive("g1", message);
        room.hub.reviewRoutes();
        model.receive(message);
      }
    }
    room.hub.tick();
    model.tick(false);
    model.close("left");
    List<ParticipantInfo> members = room.hub.participants();
    if (members.get(0).tracks().size() != 1
        || members.get(1).mayPublish()
        || !members.get(1).tracks().stream().allMatch(TrackInfo::isChat)) {
      throw new AssertionError(members);
    }
  }
}
