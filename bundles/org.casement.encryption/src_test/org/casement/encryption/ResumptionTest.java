package org.casement.encryption;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ResumptionTest {
  private final Identity host = Identity.generate(Conversation.RANDOM);
  private final Invitation invitation = Invitation.to("room", host, Conversation.RANDOM);
  private final Conversation call = new Conversation(host, invitation, invitation, true).run(1_000);
  private int moves;

  private boolean resume(byte[] frame) {
    return call.host.resume(frame, () -> moves++, call.now);
  }

  @Test
  void aFrameMovesTheChannelOnce() {
    byte[] frame = call.guest.resumption();
    assertThat(List.of(resume(frame), resume(frame))).containsExactly(true, false);
    assertThat(moves).isEqualTo(1);
    call.guest.send("still here".getBytes(UTF_8), call.now);
    assertThat(call.run(500).atHost.messages).containsExactly("still here");
  }

  @Test
  void anAlteredFrameOrAnotherGuestsMovesNothing() {
    byte[] frame = call.guest.resumption();
    for (int i = 0; i < frame.length; i++) {
      byte[] altered = frame.clone();
      altered[i] ^= 1;
      resume(altered);
      resume(Arrays.copyOf(frame, i));
    }
    resume(new Conversation(host, invitation, invitation, true).run(1_000).guest.resumption());
    assertThat(moves).isZero();
    assertThat(resume(frame)).isTrue();
  }
}
