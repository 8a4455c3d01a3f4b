package org.casement.encryption;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.casement.storage.DataFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdentityTest {
  @TempDir Path folder;

  @Test
  void isKeptForItsOwnerAlone() throws Exception {
    Path file = folder.resolve("identity.json");
    Identity first = Identity.stored(new DataFolder(folder));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");

    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));

    assertThat(Identity.stored(new DataFolder(folder)).publicKey()).isEqualTo(first.publicKey());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void aDamagedKeyIsNotReplaced() throws Exception {
    Path file = Files.writeString(folder.resolve("identity.json"), "{\"privateKey\": \"abc\"}");

    assertThatThrownBy(() -> Identity.stored(new DataFolder(folder)))
        .hasMessageContaining("holds no key");
    assertThat(file).hasContent("{\"privateKey\": \"abc\"}");
  }
}
