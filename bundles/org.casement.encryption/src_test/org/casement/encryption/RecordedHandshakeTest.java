package org.casement.encryption;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each end still understands the frames that the first release's other end sent. */
class RecordedHandshakeTest {
  private static final Identity HOST = Identity.generate(always(1));
  private static final Invitation INVITATION = Invitation.to("room", HOST, always(2));

  private final Conversation.End end = new Conversation.End();

  @ParameterizedTest
  @CsvSource({"link, 510716", "code, 328842"})
  void aHostTakesTheGuestsFrames(String way, String digits) throws Exception {
    var host = new HostChannel(HOST, INVITATION, always(3), end::transmit, end, 0);

    recorded(way, "guest").forEach(frame -> host.receive(frame, 0));

    assertThat(end.peer.digits()).isEqualTo(digits);
    assertThat(end.messages).containsExactly("{\"type\":\"join\"}");
  }

  @ParameterizedTest
  @CsvSource({"link, 510716", "code, 328842"})
  void aGuestTakesTheHostsFrames(String way, String digits) throws Exception {
    var guest =
        new GuestChannel(
            Identity.generate(always(4)),
            INVITATION,
            way.equals("link"),
            always(5),
            end::transmit,
            end);

    recorded(way, "host").forEach(frame -> guest.receive(frame, 0));

    assertThat(end.peer.digits()).isEqualTo(digits);
    assertThat(end.messages).containsExactly("{\"type\":\"waiting\"}");
  }

  @ParameterizedTest
  @CsvSource({"1, OTHER_VERSION", "2, INVITATION", "3, BUSY", "9, INVITATION"})
  void aRefusalIsUnderstoodFromAnyVersion(byte code, GuestChannel.Refusal expected) {
    var guest = new GuestChannel(HOST, INVITATION, true, always(5), end::transmit, end);

    guest.receive(new byte[] {2, Frames.REFUSED, code}, 0);

    assertThat(guest.refusal()).contains(expected);
  }

  private static Stream<byte[]> recorded(String way, String sender) throws IOException {
    Path file =
        Path.of(
            System.getProperty("casement.root"),
            "releng/fixtures/version-1/conversation/handshakes.txt");
    return Files.readAllLines(file).stream()
        .map(line -> line.split(" "))
        .filter(words -> words[0].equals(way) && words[1].equals(sender))
        .map(words -> HexFormat.of().parseHex(words[2]));
  }

  /** Gives the same bytes at every draw, so that the order of draws does not matter. */
  static SecureRandom always(int value) {
    return new SecureRandom() {
      @Override
      public void nextBytes(byte[] bytes) {
        Arrays.fill(bytes, (byte) value);
      }
    };
  }
}
