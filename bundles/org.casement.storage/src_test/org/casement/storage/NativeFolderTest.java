package org.casement.storage;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NativeFolderTest {
  @Test
  void theCheckLeavesNothingBehind(@TempDir Path folder) {
    NativeFolder.whyUnusable(folder);

    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMissingFolderIsNamed(@TempDir Path folder) {
    Path missing = folder.resolve("missing");

    assertThat(NativeFolder.whyUnusable(missing).orElseThrow())
        .contains(missing + " cannot be written to");
  }
}
