package org.casement.encryption;

import java.util.Arrays;
import java.util.List;

/**
 * The first byte picks a frame of a real conversation, and how the rest is slipped in before it.
 * Nothing may throw, and nothing that was not sent may arrive.
 */
public final class HandshakeFuzzer {
  private static final Identity HOST = Identity.generate(Conversation.RANDOM);
  private static final Invitation INVITATION = Invitation.to("room", HOST, Conversation.RANDOM);

  private HandshakeFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    if (input.length == 0) {
      return;
    }
    var talk = new Conversation(HOST, INVITATION, INVITATION, (input[0] & 8) == 0);
    int[] turn = {input[0] & 7};
    talk.backend =
        frame -> {
          if (turn[0]-- != 0) {
            return List.of(frame);
          }
          byte[] forged = Arrays.copyOfRange(input, 1, input.length);
          for (int i = 0; (input[0] & 16) == 0 && i < Math.min(forged.length, frame.length); i++) {
            forged[i] ^= frame[i];
          }
          HostChannel.ticketOf(forged);
          talk.host.resume(forged, () -> {}, talk.now);
          return List.of(forged, frame);
        };
    talk.run(1_000);
    if (!talk.atHost.messages.isEmpty() || !talk.atGuest.messages.isEmpty()) {
      throw new AssertionError("A forged message arrived.");
    }
    if (talk.atHost.peer != null
        && talk.atGuest.peer != null
        && !talk.atHost.peer.digits().equals(talk.atGuest.peer.digits())) {
      throw new AssertionError("The ends disagree.");
    }
  }
}
