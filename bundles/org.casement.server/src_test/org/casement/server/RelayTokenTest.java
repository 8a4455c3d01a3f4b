package org.casement.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelayTokenTest {
  @TempDir Path folder;

  @Test
  void aTokenLastsAndAnEmptyOneNeverOpensTheRelay() throws Exception {
    String first = RelayToken.stored(new DataFolder(folder));
    assertThat(RelayToken.stored(new DataFolder(folder))).isEqualTo(first).hasSize(32);

    Files.writeString(folder.resolve("relay.json"), "{\"token\": \"\"}");
    assertThat(RelayToken.stored(new DataFolder(folder))).isNotEqualTo(first).hasSize(32);
    assertThat(folder.resolve("relay.json.damaged")).exists();
  }
}
