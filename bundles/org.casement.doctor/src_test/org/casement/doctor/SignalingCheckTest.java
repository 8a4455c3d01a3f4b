package org.casement.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.casement.doctor.Finding.Status;
import org.casement.room.model.RoomOptions;
import org.casement.signaling.Dialer;
import org.casement.signaling.Entrance;
import org.casement.signaling.Rendezvous;
import org.casement.signaling.RendezvousListener;
import org.casement.signaling.RendezvousRequest;
import org.casement.signaling.SignalingBackend;
import org.casement.signaling.SignalingException;
import org.casement.signaling.Wire;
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

  @ParameterizedTest
  @CsvSource({"true, OK, accepts rooms", "false, FAILED, but guests cannot get in. No way."})
  void aServerIsAlsoTriedAsAGuest(boolean reachable, Status status, String message)
      throws Exception {
    var backend = new FakeBackend("ws");
    var dialer =
        new Dialer() {
          @Override
          public boolean dials(String via) {
            return true;
          }

          @Override
          public Wire dial(Entrance entrance, String room, Wire.Listener listener)
              throws SignalingException {
            if (!reachable) {
              throw new SignalingException("No way.");
            }
            return new Wire() {
              @Override
              public void send(byte[] frame) {
                backend.host.received("guest", "", frame);
              }

              @Override
              public void close() {}
            };
          }
        };
    Finding finding =
        new SignalingCheck(List.of(backend), List.of(dialer))
            .run(RoomOptions.of("", Map.of(RoomOptions.SIGNALING, "ws://h")));

    assertThat(finding.status()).isEqualTo(status);
    assertThat(finding.message()).contains(message);
    assertThat(openRooms).isZero();
  }

  private final class FakeBackend implements SignalingBackend, Rendezvous {
    private final String name;
    private RendezvousListener host;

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
      host = listener;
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
