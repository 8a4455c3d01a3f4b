package org.casement.room.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SendQueueTest {
  private final SendQueue queue = new SendQueue();
  private int inFlight;

  private void add(byte kind, int count) {
    for (int i = 0; i < count; i++) {
      queue.add(new Message.Packet(1, new byte[] {kind}));
    }
  }

  /** Returns the kinds of the packets that were sent. */
  private List<Byte> flush() {
    List<Byte> kinds = new ArrayList<>();
    queue.flush(
        () -> inFlight,
        bytes -> {
          inFlight++;
          kinds.add(bytes[bytes.length - 1]);
        });
    return kinds;
  }

  @Test
  void soundAndCreditsOvertakeAPictureThatFillsTheChannel() {
    add(TunnelPackets.PART, 40);
    assertThat(flush()).hasSize(16);
    add(TunnelPackets.SOUND, 1);
    add(TunnelPackets.CREDIT, 1);
    assertThat(flush()).containsExactly(TunnelPackets.SOUND, TunnelPackets.CREDIT);
    inFlight -= 3;
    assertThat(flush()).hasSize(3).containsOnly(TunnelPackets.PART);
  }

  @Test
  void soundIsLimitedTooAndTakesNoRoomFromTheRest() {
    add(TunnelPackets.SOUND, 100);
    assertThat(flush()).hasSize(64);
    add(TunnelPackets.PART, 40);
    assertThat(flush()).hasSize(16).containsOnly(TunnelPackets.PART);
    inFlight -= 5;
    assertThat(flush()).hasSize(5).containsOnly(TunnelPackets.SOUND);
  }
}
