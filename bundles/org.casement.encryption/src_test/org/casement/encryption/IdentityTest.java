package org.casement.encryption;

import static org.assertj.core.api.Assertions.assertThat;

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
  void aDamagedKeyIsSetAside() throws Exception {
    Files.writeString(folder.resolve("identity.json"), "{\"privateKey\": \"abc\"}");

    String key = Identity.stored(new DataFolder(folder)).key();

    assertThat(Identity.stored(new DataFolder(folder)).key()).isEqualTo(key);
    assertThat(folder.resolve("identity.json.damaged")).hasContent("{\"privateKey\": \"abc\"}");
  }
}
