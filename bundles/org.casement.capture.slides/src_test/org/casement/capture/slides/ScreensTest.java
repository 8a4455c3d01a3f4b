package org.casement.capture.slides;

import static org.assertj.core.api.Assertions.assertThat;
import static org.casement.capture.slides.Audience.sizeOf;

import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.casement.capture.Frame;
import org.casement.room.api.RemoteParticipant;
import org.casement.room.api.Room;
import org.casement.room.api.RoomListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScreensTest {
  @RegisterExtension final Audience audience = new Audience();
  @TempDir Path folder;

  private final List<RemoteParticipant> guests = new ArrayList<>();
  private final List<RoomListener> listeners = new ArrayList<>();
  private final Room room =
      stub(
          Room.class,
          (method, arguments) ->
              switch (method) {
                case "addListener" -> listeners.add((RoomListener) arguments[0]);
                case "removeListener" -> listeners.remove(arguments[0]);
                case "hashCode" -> 0;
                default -> guests;
              });

  @ParameterizedTest
  @CsvSource({
    "'', 160, 90, 1920x1080",
    "800x600, 160, 90, 1920x1080",
    "1366x768 2560x1440, 160, 90, 2560x1440",
    "2560x1440 1170x2532, 100, 150, 1170x1755",
    "3440x1440, 160, 90, 2560x1440",
    "7680x4320, 160, 90, 3840x2160",
    "4320x7680, 90, 160, 2160x3840",
    "999999x999999, 100, 100, 2160x2160",
    "0x0 -5x9 wide 99999999999x9, 160, 90, 1920x1080"
  })
  void aPageFitsTheScreenThatShowsItLargest(String screens, int width, int height, String size) {
    double scale = Screens.of(Stream.of(screens.split(" "))).scaleFor(width, height);
    Size drawn = new Size(width, height).scaled(scale);
    assertThat(drawn.width() + "x" + drawn.height()).isEqualTo(size);
  }

  @Test
  void aPageIsDrawnAgainForALargerScreen_andOnlyThen() throws Exception {
    audience.provider.addRoom(room);
    audience.open(Pdfs.save(Pdfs.coloured(1, 2), folder.resolve("talk.pdf")));
    Frame first = audience.picture();
    join("1280x720");
    join("1930x1090");
    assertThat(audience.picture()).isSameAs(first);

    int changes = audience.changes;
    RemoteParticipant large = join("2560x1440");
    assertThat(audience.changes).isGreaterThan(changes);
    assertThat(sizeOf(audience.picture())).isEqualTo("2560x1440");

    guests.clear();
    listeners.get(0).participantDisconnected(large);
    assertThat(sizeOf(audience.picture())).isEqualTo("2560x1440");
    audience.show.perform("next");
    assertThat(sizeOf(audience.picture())).isEqualTo("1920x1080");

    audience.provider.removeRoom(room);
    assertThat(listeners).isEmpty();
  }

  private RemoteParticipant join(String screen) {
    var guest = stub(RemoteParticipant.class, (method, arguments) -> Map.of("screen", screen));
    guests.add(guest);
    listeners.get(0).attributesChanged(guest);
    return guest;
  }

  private static <T> T stub(Class<T> type, BiFunction<String, Object[], Object> answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> answer.apply(method.getName(), arguments)));
  }
}
