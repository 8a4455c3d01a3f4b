package org.casement.picture;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.casement.capture.Frame;
import org.casement.capture.Rect;
import org.casement.picture.codec.PictureDecoder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordedPictureTest {
  @ParameterizedTest
  @CsvSource({"version-1/conversation, 42569725", "history, 3968732190"})
  void releasedRecordsStillGiveTheirPicture(String folder, long checksum) throws Exception {
    List<Frame> shown = new ArrayList<>();
    Path file =
        Path.of(System.getProperty("casement.root"), "releng/fixtures", folder, "picture.bin");

    new PictureDecoder(update -> shown.add(update.picture())).receive(Files.readAllBytes(file));

    assertThat(SimulatedViewer.checksum(shown.get(shown.size() - 1), Rect.EMPTY))
        .isEqualTo(checksum);
  }
}
