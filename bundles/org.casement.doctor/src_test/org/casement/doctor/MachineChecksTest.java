package org.casement.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.casement.capture.CaptureException;
import org.casement.capture.Sound;
import org.casement.doctor.Finding.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineChecksTest {
  @TempDir Path folder;

  @Test
  void aWritableDataFolderPassesAndIsLeftAsItWas() {
    assertThat(MachineChecks.dataFolder(folder).status()).isEqualTo(Status.OK);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDataFolderThatCannotBeWrittenToFails() {
    Finding finding = MachineChecks.dataFolder(folder.resolve("missing"));

    assertThat(finding.status()).isEqualTo(Status.FAILED);
    assertThat(finding.message()).contains("missing", "--data");
  }

  @Test
  void missingOrBrokenAudioIsOnlyAWarning() {
    var broken =
        new Sound() {
          @Override
          public Input record(String source) throws CaptureException {
            throw new CaptureException("No microphone.");
          }

          @Override
          public Output play() throws CaptureException {
            throw new CaptureException("No speaker.");
          }
        };

    assertThat(MachineChecks.audio(List.of()).status()).isEqualTo(Status.WARNING);
    assertThat(MachineChecks.audio(List.of(broken)))
        .isEqualTo(Finding.warning("sound", "No speaker."));
  }
}
