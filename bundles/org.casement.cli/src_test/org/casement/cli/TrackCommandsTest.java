package org.casement.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.imageio.ImageIO;
import org.casement.capture.Frame;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.LocalPublication;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.RemotePublication;
import org.casement.room.api.RemoteTrack;
import org.casement.room.api.Room;
import org.casement.room.model.Problem;
import org.casement.room.model.RoomException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The participant g1 publishes g1.t1, subscribes to host.t1, and does not receive host.t2. */
class TrackCommandsTest {
  private final Stubs stubs = new Stubs();
  private final Terminal terminal = new Terminal();

  private void execute(String text) throws Exception {
    var picture = new Frame(2, 1, new int[] {0x123456, 0xabcdef});
    var video =
        stubs.of(RemoteTrack.Video.class, Map.of("isExact", true, "picture", Optional.of(picture)));
    var own = List.of(stubs.of(LocalPublication.class, Map.of("id", "g1.t1")));
    var others =
        List.of(remote("host.t1", Optional.of(video)), remote("host.t2", Optional.empty()));
    var self = stubs.of(LocalParticipant.class, Map.of("id", "g1", "publications", own));
    var host = stubs.of(RemoteParticipant.class, Map.of("publications", others));
    var room =
        stubs.of(Room.class, Map.of("localParticipant", self, "participants", List.of(host)));
    PromptLine line = PromptLine.parse(text);
    new TrackCommands(room, terminal.output(false)).execute(line.command(), line.argument());
  }

  private RemotePublication remote(String id, Optional<RemoteTrack> track) {
    return stubs.of(RemotePublication.class, Map.of("id", id, "isEnabled", true, "track", track));
  }

  @ParameterizedTest
  @CsvSource({
    "unpublish g1.t1, unpublish",
    "enable g1.t1, setEnabled[true]",
    "disable g1.t1, setEnabled[false]",
    "subscribe host.t2, subscribe",
    "unsubscribe host.t1, unsubscribe",
    "priority g1.t1 high, setPriority[HIGH]",
    "priority host.t1 low, setPriority[LOW]"
  })
  void aCommandReachesItsTrack(String line, String call) throws Exception {
    execute(line);

    assertThat(stubs.calls).containsExactly(call);
  }

  @ParameterizedTest
  @CsvSource({
    "unpublish host.t1, UNKNOWN_TRACK, You publish no track",
    "subscribe g1.t1, UNKNOWN_TRACK, Nobody else publishes",
    "priority host.t2 low, UNKNOWN_TRACK, Subscribe to host.t2 first",
    "priority g1.t1 urgent, USAGE, standard or high",
    "snapshot host.t1, USAGE, FILE.png",
    "snapshot host.t1 no/such/folder/a.png, STORAGE, cannot be written"
  })
  void aWrongCommandChangesNothing(String line, Problem problem, String message) {
    assertThatExceptionOfType(RoomException.class)
        .isThrownBy(() -> execute(line))
        .withMessageContaining(message)
        .extracting(RoomException::problem)
        .isEqualTo(problem);
    assertThat(stubs.calls).isEmpty();
  }

  @Test
  void aSnapshotHasTheExactPixels(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("two words.png");

    execute("snapshot host.t1 " + file);

    assertThat(ImageIO.read(file.toFile()).getRGB(0, 0, 2, 1, null, 0, 2))
        .containsExactly(0xff123456, 0xffabcdef);
    assertThat(terminal.out()).containsExactly("Saved " + file + ".");
  }
}
