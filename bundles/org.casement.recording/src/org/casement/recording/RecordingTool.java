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

/**
 * Lets browsers record, and shows the user who is recording.
 *
 * <p>A viewer offers its Record button only if the host has the attribute {@code
 * recording.allowed}. This tool sets it, so recording is on offer only where the host is sure to
 * see the indicator.
 */
@Component
public final class RecordingTool implements Tool {
  @Override
  public Session open(Desk desk) {
    return new RecordingSession(desk);
  }

  private static final class RecordingSession implements Session {
    private final Desk desk;
    private final Set<Participant> recording = new LinkedHashSet<>();

    RecordingSession(Desk desk) {
      this.desk = desk;
      setAllowed(desk.door().isPresent() ? "on" : "");
    }

    @Override
    public void participantConnected(RemoteParticipant participant) {
      attributesChanged(participant);
    }

    @Override
    public void attributesChanged(Participant participant) {
      update(participant, participant.attributes().containsKey("recording"));
    }

    @Override
    public void participantDisconnected(RemoteParticipant participant) {
      update(participant, false);
    }

    @Override
    public void close() {
      setAllowed("");
    }

    private void setAllowed(String value) {
      desk.room().localParticipant().setAttribute("recording.allowed", value);
    }

    private void update(Participant participant, boolean records) {
      if (records ? recording.add(participant) : recording.remove(participant)) {
        desk.announce(
            records ? "recordingStarted" : "recordingStopped",
            Map.of("participant", participant.id(), "name", participant.name()),
            participant.name() + (records ? " is recording." : " has stopped recording."));
        desk.sign(
            recording.isEmpty()
                ? ""
                : "RECORDING: "
                    + recording.stream().map(Participant::name).collect(Collectors.joining(", ")));
      }
    }
  }
}
