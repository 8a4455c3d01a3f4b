package org.casement.room.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.casement.capture.Capture;
import org.casement.capture.CaptureException;
import org.casement.capture.CaptureListener;
import org.casement.capture.CaptureProvider;
import org.casement.capture.Frame;
import org.casement.capture.SourceInfo;
import org.casement.room.model.RoomException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StableIdTest {
  private final Sources sources = new Sources();
  private final List<String> opened = new CopyOnWriteArrayList<>();
  private volatile List<String> plugged = List.of("front", "desk");

  /** Runs between listing and opening. */
  private volatile Runnable meanwhile = () -> {};

  private final class Cameras implements CaptureProvider {
    @Override
    public Set<String> schemes() {
      return Set.of("camera");
    }

    @Override
    public List<SourceInfo> sources() {
      return plugged.stream()
          .map(name -> new SourceInfo("camera:" + plugged.indexOf(name), name, 0, 0, false, name))
          .toList();
    }

    @Override
    public boolean opensSilently() {
      return false;
    }

    @Override
    public Capture open(String id, CaptureListener listener) throws CaptureException {
      meanwhile.run();
      SourceInfo info =
          sources().stream()
              .filter(each -> each.id().equals(id))
              .findFirst()
              .orElseThrow(() -> new CaptureException("There is no such camera."));
      opened.add(info.title());
      return new Capture() {
        @Override
        public SourceInfo info() {
          return info;
        }

        @Override
        public Optional<Frame> grab() {
          return Optional.empty();
        }

        @Override
        public void close() {}
      };
    }
  }

  private String choose(String id) throws RoomException {
    sources.addProvider(new Cameras(), Map.of());
    return sources.describe(id).stableId();
  }

  @ParameterizedTest
  @CsvSource({
    "camera, desk front, front",
    "camera:1, desk, desk",
    "camera:1, new front desk, desk"
  })
  void opensWhatWasChosenWhateverItsNumberHasBecome(String id, String later, String title)
      throws Exception {
    String stable = choose(id);
    plugged = List.of(later.split(" "));
    sources.open(stable, () -> {}).close();
    assertThat(opened).containsExactly(title);
  }

  @Test
  void anotherWithItsNumberIsNotEvenTurnedOn() throws Exception {
    String stable = choose("camera:0");
    plugged = List.of("desk");
    assertThatThrownBy(() -> sources.open(stable, () -> {}))
        .hasMessageContaining("camera:0 is not there");
    assertThat(opened).isEmpty();
  }

  @Test
  void anotherThatTakesItsNumberWhileItOpensIsRefused() throws Exception {
    String stable = choose("camera:0");
    meanwhile = () -> plugged = List.of("desk");
    assertThatThrownBy(() -> sources.open(stable, () -> {}))
        .hasMessageContaining("camera:0 is not there");
  }

  @Test
  void aStoredIdMeansTheSameInEveryRelease() {
    assertThat(new SourceInfo("screen:1", "", 0, 0, true, "HDMI-1 ").stableId())
        .isEqualTo("screen:1@0c712d88b6413604ad1308010aa95c8b");
  }
}
