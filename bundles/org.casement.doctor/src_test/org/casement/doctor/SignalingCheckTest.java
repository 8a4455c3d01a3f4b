package org.casement.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.casement.doctor.Finding.Status;
import org.casement.room.model.RoomOptions;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalingCheckTest {
  private int openRooms;

  @ParameterizedTest
  @CsvSource({
    "lan, OK, allow TCP port 7420",
    "ws://s3cr3t@h, OK, The ws backend accepts rooms",
    "mqtt://s3cr3t@h, FAILED, install its plug-in"
  })
  void theChosenBackendIsTriedAndItsRoomClosed(String location, Status status, String message)
      throws Exception {
    Finding finding =
        new SignalingCheck(List.of(new FakeBackend("lan"), new FakeBackend("ws")), List.of())
            .run(RoomOptions.of("", Map.of(RoomOptions.SIGNALING, location)));

    assertThat(finding.status()).isEqualTo(status);
    assertThat(finding.message()).contains(message).doesNotContain("s3cr3t");
    assertThat(openRooms).isZero();
  }

  private final class FakeBackend implements SignalingBackend, Rendezvous {
    private final String name;

    FakeBackend(String name) {
      this.name = name;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public boolean accepts(String location) {
      return location.startsWith(name);
    }

    @Override
    public Rendezvous host(RendezvousRequest request, RendezvousListener listener) {
      openRooms++;
      return this;
    }

    @Override
    public List<Entrance> entrances() {
      return List.of(new Entrance(URI.create("http://h:7420/"), ""));
    }

    @Override
    public void advertise(String shortCode) {}

    @Override
    public void send(String guest, byte[] message) {}

    @Override
    public void disconnect(String guest) {}

    @Override
    public void close() {
      openRooms--;
    }
  }
}
