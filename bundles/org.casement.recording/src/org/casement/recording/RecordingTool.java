package org.casement.recording;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.casement.room.api.Participant;
import org.casement.room.api.RemoteParticipant;
import org.casement.tool.Desk;
import org.casement.tool.Tool;
import org.osgi.service.component.annotations.Component;

/** Browsers offer to record only where the host has this, so that the host is sure to be shown. */
@Component
public final class RecordingTool implements Tool {
  @Override
  public Session open(Desk desk) {
    return new Watch(desk);
  }

  private static final class Watch implements Session {
    private final Desk desk;
    private final Set<Participant> recording = new LinkedHashSet<>();

    Watch(Desk desk) {
      this.desk = desk;
      allow(desk.door().isPresent() ? "on" : "");
    }

    @Override
    public void participantConnected(RemoteParticipant participant) {
      attributesChanged(participant);
    }

    @Override
    public void attributesChanged(Participant participant) {
      note(participant, participant.attributes().containsKey("recording"));
    }

    @Override
    public void participantDisconnected(RemoteParticipant participant) {
      note(participant, false);
    }

    @Override
    public void close() {
      allow("");
    }

    private void allow(String value) {
      desk.room().localParticipant().setAttribute("recording.allowed", value);
    }

    private void note(Participant who, boolean records) {
      if (records ? recording.add(who) : recording.remove(who)) {
        desk.announce(
            records ? "recordingStarted" : "recordingStopped",
            Map.of("participant", who.id(), "name", who.name()),
            who.name() + (records ? " is recording." : " has stopped recording."));
        desk.sign(
            recording.isEmpty()
                ? ""
                : "RECORDING: "
                    + recording.stream().map(Participant::name).collect(Collectors.joining(", ")));
      }
    }
  }
}
