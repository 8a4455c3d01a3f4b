package org.casement.encryption;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.casement.encryption.Conversation.RANDOM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecureChannelTest {
  private final Identity host = Identity.generate(RANDOM);
  private final Invitation invitation = Invitation.to("room", host, RANDOM);

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private Conversation talk(boolean byLink) {
    return new Conversation(host, invitation, invitation, byLink);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bothEndsSeeTheSameDigitsAndTheBackendReadsNothing(boolean byLink) {
    Conversation talk = talk(byLink).run(250);
    talk.guest.send("my name is Zoë".getBytes(UTF_8), talk.now);
    talk.host.send("a=fingerprint".getBytes(UTF_8), talk.now);
    talk.run(250);

    assertThat(talk.atHost.peer.digits()).matches("\\d{6}").isEqualTo(talk.atGuest.peer.digits());
    assertThat(talk.atHost.peer.knowsSecret()).isEqualTo(byLink);
    assertThat(talk.atHost.messages).containsExactly("my name is Zoë");
    assertThat(talk.atGuest.messages).containsExactly("a=fingerprint");
    List<byte[]> seen = new ArrayList<>(talk.atHost.sent);
    seen.addAll(talk.atGuest.sent);
    for (byte[] frame : seen) {
      assertThat(new String(frame, ISO_8859_1))
          .doesNotContain("my name", "fingerprint")
          .doesNotContain(new String(invitation.secret(), ISO_8859_1))
          .doesNotContain(new String(invitation.hostKey(), ISO_8859_1));
    }
  }

  @Test
  void aWrongSecretIsRefusedBeforeAnythingIsSealedForIt() {
    var talk = new Conversation(host, invitation, invitation.renewed(RANDOM), true).run(1000);

    assertThat(talk.atHost.peer).isNull();
    assertThat(talk.atGuest.alive).isFalse();
    assertThat(talk.atHost.sent)
        .extracting(frame -> frame[1])
        .containsExactly(Frames.WELCOME, Frames.REFUSED);
  }

  @Test
  void aHostWithAnotherKeyCannotAnswerTheLink() {
    var talk = new Conversation(Identity.generate(RANDOM), invitation, invitation, true).run(1000);

    assertThat(talk.atHost.peer).isNull();
    assertThat(talk.atGuest.peer).isNull();
  }

  @Test
  void aBackendThatAnswersTheShortCodeItselfShowsOtherDigits() {
    var withImpostor = new Conversation(Identity.generate(RANDOM), invitation, invitation, false);

    assertThat(withImpostor.run(250).atGuest.peer.digits())
        .isNotEqualTo(talk(false).run(250).atHost.peer.digits());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRecordedGuestCannotBePlayedAgain(boolean byLink) {
    Conversation again = talk(byLink);

    talk(byLink).run(250).atGuest.sent.forEach(frame -> again.host.receive(frame, 0));

    assertThat(again.atHost.peer).isNull();
    assertThat(again.host.tick(0)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void noAlteredHandshakeIsAccepted(boolean byLink) {
    for (byte type : new byte[] {1, 2, Frames.WELCOME, Frames.FINISH}) {
      for (int position = 0; position < 100 && type != (byLink ? 2 : 1); position++) {
        int at = position;
        Conversation talk = talk(byLink);
        talk.backend = frame -> List.of(frame[1] == type ? flipped(frame, at) : frame);

        assertThat(talk.run(2000).atHost.peer).as("frame %s, byte %s", type, at).isNull();
      }
    }
  }

  @Test
  void aLostHandshakeFrameIsSentAgain() {
    for (int lost = 0; lost < 6; lost++) {
      int[] untilLoss = {lost};
      Conversation talk = talk(true);
      talk.backend = frame -> untilLoss[0]-- == 0 ? List.of() : List.of(frame);

      assertThat(talk.run(3000).atHost.peer).as("losing frame %s", lost).isNotNull();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void messagesArriveOnceAndInOrderWhateverTheBackendDoes(int seed) {
    var random = new Random(seed);
    Conversation talk = talk(true).run(250);
    List<byte[]> recorded = new ArrayList<>(talk.atGuest.sent);
    talk.backend =
        frame -> {
          recorded.add(frame);
          byte[] old = recorded.get(random.nextInt(recorded.size()));
          return switch (random.nextInt(8)) {
            case 0 -> List.of();
            case 1 -> List.of(frame, frame);
            case 2 -> List.of(flipped(frame, random.nextInt(frame.length)));
            case 3 -> List.of(Arrays.copyOf(frame, random.nextInt(frame.length)));
            case 4 -> List.of(old, frame);
            case 5 -> List.of(HostChannel.busyFrame(), frame);
            default -> List.of(frame);
          };
        };
    List<String> expected = IntStream.range(0, 20).mapToObj(i -> "message " + i).toList();
    for (String message : expected) {
      talk.host.send(message.getBytes(UTF_8), talk.now);
      talk.guest.send(message.getBytes(UTF_8), talk.now);
      talk.run(250);
    }
    talk.run(120_000);

    assertThat(talk.atHost.messages).isEqualTo(expected);
    assertThat(talk.atGuest.messages).isEqualTo(expected);
  }

  @Test
  void aQuietChannelLivesAndASeveredOneTimesOut() {
    Conversation talk = talk(true).run(600_000);
    assertThat(talk.atHost.alive && talk.atGuest.alive).isTrue();

    talk.backend = frame -> List.of();

    assertThat(talk.run(46_000).atHost.alive || talk.atGuest.alive).isFalse();
  }

  @Test
  void anotherVersionIsToldSo() {
    Conversation talk = talk(true);

    talk.host.receive(new byte[] {2, 1, 0}, 0);

    assertThat(talk.atHost.sent).containsExactly(Frames.of(Frames.REFUSED, Frames.REFUSED_VERSION));
  }

  private static byte[] flipped(byte[] frame, int position) {
    byte[] altered = frame.clone();
    altered[position % frame.length] ^= 0x10;
    return altered;
  }
}
