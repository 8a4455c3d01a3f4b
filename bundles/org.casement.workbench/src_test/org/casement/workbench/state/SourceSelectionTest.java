package org.casement.workbench.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.casement.capture.SourceInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceSelectionTest {
  private static final SourceInfo CAMERA = source("camera:0", "serial-1");

  private final Fixture fixture = new Fixture();
  private final List<String> hosted = new ArrayList<>();
  private boolean settingsReadable = true;
  private final SourceSelection selection =
      new SourceSelection(fixture.room, fixture.observers, () -> settingsReadable, hosted::add);

  @ParameterizedTest
  @CsvSource({
    "camera:0, a, camera:1, a, true",
    "camera:0, a, camera:0, b, false",
    "camera:0, a, screen:0, a, false",
    "window:7, '', window:7, '', true",
    "window:7, '', window:8, '', false"
  })
  void aSourceIsRecognisedByItsIdentityBeforeItsId(
      String id, String identity, String laterId, String laterIdentity, boolean same) {
    selection.select(source(id, identity));

    assertThat(selection.isSelected(source(laterId, laterIdentity))).isEqualTo(same);
  }

  @Test
  void sharingOutsideARoomOpensOneWithTheStableId() {
    selection.shareSelected();
    assertThat(hosted).isEmpty();

    selection.select(CAMERA);
    selection.shareSelected();
    assertThat(hosted).containsExactly(CAMERA.stableId());
  }

  @Test
  void noRoomOpensWhileTheSettingsCannotBeRead() {
    settingsReadable = false;
    selection.share("screen");

    assertThat(hosted).isEmpty();
  }

  @Test
  void nothingCanBeSharedWhileARoomIsStarting() {
    selection.select(CAMERA);
    fixture.open();
    selection.share("screen");

    assertThat(selection.canShare()).isFalse();
    assertThat(hosted).isEmpty();
  }

  @Test
  void aSharedSourceCannotBeSharedAgainUnderANewId() {
    fixture.open(Fixture.sharing(CAMERA));

    selection.select(source("camera:1", "serial-1"));
    assertThat(selection.canShare()).isFalse();

    selection.select(source("camera:0", "serial-2"));
    assertThat(selection.canShare()).isTrue();
  }

  private static SourceInfo source(String id, String identity) {
    return new SourceInfo(id, "Title", 640, 480, true, identity);
  }
}
