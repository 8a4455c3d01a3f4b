package org.casement.quality.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.casement.room.api.LocalParticipant;
import org.casement.room.api.NetworkQuality;
import org.casement.room.api.Room;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private final History history = new History();

  @AfterEach
  void deactivate() {
    history.deactivate();
  }

  @Test
  void aRoomIsSampledAndItsSamplesOutliveIt() {
    var quality = new NetworkQuality(5, Map.of(), NetworkQuality.Cause.NONE, Map.of());
    LocalParticipant self =
        stub(
            LocalParticipant.class,
            Map.of("id", "host", "name", "Ada", "networkQuality", Optional.of(quality)));
    Room room = stub(Room.class, Map.of("localParticipant", self, "participants", List.of()));

    history.addRoom(room);
    await().atMost(Duration.ofMinutes(1)).until(() -> !history.latest().isEmpty());
    assertThat(history.latest()).extracting(Sample::name).containsExactly("Ada");

    history.removeRoom(room);
    assertThat(history.latest()).isEmpty();
    assertThat(history.seconds()).isNotEmpty();
  }

  /** Implements an interface with a fixed result for each method name. */
  private static <T> T stub(Class<T> type, Map<String, Object> results) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, args) ->
                method.getName().equals("equals")
                    ? proxy == args[0]
                    : results.get(method.getName())));
  }
}
